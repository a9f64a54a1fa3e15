// The sentences of the methods on the rules and their training.

import { ADAM_REFERENCE } from "../../../stages/kernel/optimizers.ts";
import type { Goal } from "../../../stages/learn/ascent/goal.ts";
import { accountOf, type RuleAccount } from "../../../stages/learn/rule_account.ts";
import { ruleNamed } from "../../../stages/learn/rules/rules.ts";
import { ATOMS } from "../../../stages/math/pid/atoms.ts";
import { MEASURE, MEASURES } from "../../../stages/math/pid/measures.ts";
import { texText } from "../../../stages/results/display/tex_text.ts";
import type { Cell } from "../../../stages/trial/cell.ts";
import { declaring } from "../../../stages/trial/declared.ts";
import { type CommonParameter, DEFAULT_SPEC, TRAINING_PARAMETERS } from "../../../stages/trial/parameters.ts";
import { listText, valuesText } from "../recorded_parameters.ts";
import { present, texName, texValue, type Wording } from "./wording.ts";

/** The most goals that are each spelt out. */
const MOST_GOALS = 4;

const ATOM_SYMBOLS = {
  red: "\\Pi_\\mathrm{red}",
  unq_r: "\\Pi_{\\mathrm{unq},R}",
  unq_t: "\\Pi_{\\mathrm{unq},T}",
  syn: "\\Pi_\\mathrm{syn}",
  res: "H_\\mathrm{res}",
};

/** One of a run's rules. */
interface UsedRule extends RuleAccount {
  readonly name: string;
  readonly isOwn: boolean;
}

/** The rules of a run. One that hopflow does not know is the user's, of which the record has an account or nothing. */
export function usedRules({ record, valuesOf }: Wording): UsedRule[] {
  const own = new Map(Object.entries(record.ownRules ?? {}));
  // What a built-in rule reads depends on nothing but whether it has hidden neurons.
  const marks = declaring({ parameters: ["hidden"], builtIn: ["hidden"], indices: [] });
  const trials = valuesOf("hidden", 0).map((hidden) => ({ ...DEFAULT_SPEC, hidden, ...marks }));
  return valuesOf("rule").map(String).map((name) => {
    const rule = own.has(name) ? undefined : ruleNamed(name);
    return { ...rule ? accountOf(rule, trials) : own.get(name), name, isOwn: !rule };
  });
}

function goalText(goal: Goal): string {
  const terms = ATOMS.filter((atom) => goal[atom]).map((atom) =>
    `${goal[atom]}\\,${ATOM_SYMBOLS[atom]}`.replace(/^(-?)1\\,/, "$1")
  );
  return `$G = ${terms.join(" + ").replaceAll("+ -", "- ") || 0}$`;
}

/** Many goals, by the values that each γ takes among them. */
function goalsText(rules: readonly UsedRule[], { cite }: Wording): string {
  const gammas = ATOMS.map((atom) => {
    const values = [...new Set(rules.map(({ goal }) => goal?.[atom] ?? 0))].sort((a, b) => a - b);
    return `${valuesText(values, texValue)} for $${ATOM_SYMBOLS[atom]}$`;
  });
  return `gradient ascent of each of ${rules.length} goals${cite(rules[0].reference)}, whose weights were ${
    gammas.join(", ")
  }`;
}

function ruleText({ name, isOwn, description, reference, goal }: UsedRule, { cite }: Wording): string {
  const what = description ? texText(description) : goal ? "gradient ascent in each neuron" : "";
  const words = present([isOwn && "a rule of our own", what]).join(": ") + cite(reference);
  return `${words}${goal ? `, on the goal ${goalText(goal)}` : ""}${
    name.includes("=") && !isOwn ? "" : ` (${texName(name)})`
  }`;
}

/** Some measures by their names, each with its citation. */
export function measuresText(names: readonly Cell[], { cite }: Wording): string {
  return listText(
    names.map((name) => MEASURES[MEASURE.parse(name)]).map(({ description, reference }) =>
      description + cite(reference)
    ),
  );
}

/** A phrase for each parameter of training, unless it is switched off. */
function trainingPhrases({ text, valuesOf, differs, cite }: Wording): Record<string, () => string | false> {
  const switched = (name: string, phrase: string) => (): string | false =>
    differs(name, false) && `${phrase}${differs(name, true) ? " or not" : ""}`;
  const optimizer = (name: Cell): string => name === "adam" ? `Adam${cite(ADAM_REFERENCE)}` : "plain gradient steps";
  return {
    epochs: () => `${text("epochs")} epochs`,
    stop_when_stored: switched("stop_when_stored", "an early stop once the patterns were stored"),
    optimizer: () => valuesText(valuesOf("optimizer"), optimizer),
    learning_rate: () => `the learning rate ${text("learning_rate")}`,
    target_weight: () => `the target weight $w_T$ = ${text("target_weight")}`,
    train_target_weight: switched("train_target_weight", "a $w_T$ that was learnt"),
    train_flips: () =>
      differs("train_flips", 0) && `cues in which each element was flipped with the probability ${text("train_flips")}`,
    binning: () => `${text("binning")} binning`,
    bins: () => `${text("bins")} bins`,
    gradient: () => `the ${text("gradient")} gradient`,
    kernel: () => `the kernel ${valuesText(valuesOf("kernel"), (name) => texName(`${name}`))}`,
  };
}

/** Which rules learnt the weights, and with which of the parameters of training. */
export function onLearning(wording: Wording): string[] {
  const rules = usedRules(wording), spelt = rules.filter(({ name, isOwn }) => !isOwn && name.includes("="));
  const pooled = spelt.length > MOST_GOALS ? spelt : [], phrases = trainingPhrases(wording);
  const texts = rules.filter((rule) => !pooled.includes(rule)).map((rule) => ruleText(rule, wording));
  if (pooled.length > 0) texts.push(goalsText(pooled, wording));
  const ways = texts.map((text, k) => `${k > 0 && k === texts.length - 1 ? "and " : ""}by ${text}`);
  const learning = `The weights were learnt ${ways.join(ways.length > 2 ? "; " : ", ")}.`;

  // Of a rule that does not say what it reads, only the epochs and what was chosen are worth naming.
  const isWorthNaming = (name: CommonParameter, { reads, readsEpochs }: UsedRule): boolean =>
    reads?.includes(name) ?? (name === "epochs" && readsEpochs || wording.differs(name, DEFAULT_SPEC[name]));
  const settingsOf = (rule: UsedRule): string =>
    listText(present(TRAINING_PARAMETERS.filter((name) => isWorthNaming(name, rule)).map((name) => phrases[name]())));
  const training = Array.from(Map.groupBy(rules, settingsOf), ([settings, alike]) => {
    const names = new Set(alike.map((rule) => pooled.includes(rule) ? "these goals" : texName(rule.name)));
    return settings &&
      `Training by ${listText([...names])} ${alike.every(({ reads }) => reads) ? "used" : "was given"} ${settings}.`;
  });
  const ascended = wording.valuesOf("train_measure", MEASURE.parse(undefined));
  const measure = rules.some(({ goal }) => goal) &&
    `The atoms of a goal were those of ${measuresText(ascended, wording)}.`;
  return present([learning, measure, ...training]);
}
