// The parameters that a run is given and that have no effect on some of its rules. Each is said once, and trials that
// differ in nothing else are computed once.

import { fittedRate } from "../../stages/learn/ascent/fitted_step.ts";
import { type Declarations, isReadBy, type Parameter, parameterTable } from "../../stages/learn/parameter_table.ts";
import { hasTargetInput, howItLearns, readsOf, type Rule } from "../../stages/learn/rule.ts";
import { ruleNamed, rulesInWords } from "../../stages/learn/rules/rules.ts";
import { builtInValues, type Schemas } from "../../stages/trial/declared.ts";
import { defaultOf, IGNORABLE_PARAMETERS } from "../../stages/trial/parameters.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { conditionsOf, type TrialSet } from "./trial_set.ts";

/** What is done with a run's networks after training. */
export interface Aftermath {
  /** Whether their atoms are estimated. Undefined if the stages are a user's, which may read any common parameter. */
  readonly hasAtoms?: boolean;
  readonly savesNetworks?: boolean;
}

/** What a parameter does in a trial. `atoms` means that the rule ignores it, but that it shapes the estimate of its atoms. */
type Effect = "read" | "atoms" | "none";

/** The parameters without effect in a run. */
export interface Unread {
  /** The warning for each such parameter that was given. */
  readonly notices: readonly { readonly parameter: string; readonly message: string }[];
  /** Whether this parameter's value is certain not to change this trial's result. */
  isUnread(name: string, trial: Trial): boolean;
}

const ATOM_PARAMETERS: readonly string[] = ["measure", "samples", "bins"];

const SHARED = " Rows that differ in nothing else share one computation.";
const NOT_SHARED = " Each value is computed all the same, since a later step may read it.";

function effectOf(line: Parameter, trial: Trial, rule: Rule | undefined, { hasAtoms = true }: Aftermath): Effect {
  if (!rule) return "read";
  if (line.owner === "rule") return isReadBy(rule, line) ? "read" : "none";
  const reads: readonly string[] | undefined = readsOf(rule, trial);
  const hasTwoEstimators = hasAtoms && hasTargetInput(rule);
  if (!reads || reads.includes(line.name) || hasAtoms && ATOM_PARAMETERS.includes(line.name)) return "read";
  if (line.name === "atoms_from") return hasTwoEstimators ? "read" : "none";
  const isOfTraining = hasTwoEstimators && builtInValues(trial).atoms_from !== "recall";
  return isOfTraining && ["binning", "kernel"].includes(line.name) ? "atoms" : "none";
}

/** Finds the parameters without effect. The rules of a bare function are taken for the built-in ones of their names. */
export function unreadParameters(jobs: TrialSet, { parameters }: Declarations<Schemas>, aftermath: Aftermath): Unread {
  const rules = new Map(jobs.rules.map((name) => [name, ruleNamed(name, jobs.ownRules)]));
  const ruleOf = ({ rule }: Trial): Rule | undefined => rules.get(rule) ?? ruleNamed(rule, jobs.ownRules);
  const valuesOf = ({ name }: Parameter): unknown[] => [jobs.settings[name] ?? []].flat();
  const common: readonly string[] = IGNORABLE_PARAMETERS, { declared, datasets: [dataset] } = jobs;
  const lines = parameterTable({ parameters, rules: jobs.ownRules }).filter(({ name, owner, isOwn }) =>
    common.includes(name) ||
    (owner === "rule" || name === "atoms_from" && !isOwn) && declared.parameters.includes(name) &&
      isOwn !== declared.builtIn.includes(name)
  );
  // A stage of the user's may read a common parameter, or one whose rule is not in the run. A network's file keeps its
  // w_T if `train_target_weight` is on, whatever the rule.
  const certain = lines.filter((line) =>
    line.owner === "rule"
      ? rules.values().some((rule) => rule && isReadBy(rule, line))
      : aftermath.hasAtoms !== undefined && !(aftermath.savesNetworks && line.name === "train_target_weight")
  );

  function isGiven(line: Parameter): boolean {
    const [value, ...more] = valuesOf(line), isFitted = line.name === "learning_rate" && dataset;
    return more.length > 0 || value !== defaultOf(line.schema) && !(isFitted && value === fittedRate(dataset.patterns));
  }

  function messagesOn(line: Parameter): string[] {
    const by: Record<Effect, Set<string>> = { read: new Set(), atoms: new Set(), none: new Set() };
    for (const job of conditionsOf(jobs)) by[effectOf(line, job, ruleOf(job), aftermath)].add(job.rule);
    const isAxis = valuesOf(line).length > 1;
    // If one value is meant for some rules, nobody expects it of a rule without epochs, or of one that does not own it.
    const surprises = (name: string): boolean => {
      const rule = rules.get(name);
      return isAxis || by.read.size === 0 ||
        line.owner !== "rule" && rule !== undefined && howItLearns(rule) !== "at once";
    };
    const [ignoring, estimating] = [by.none, by.atoms].map((names) => [...names].filter(surprises));
    const messages: string[] = [];
    if (ignoring.length > 0) {
      const extent = ignoring.some((name) => by.read.has(name)) ? "some trials of " : "";
      const sharing = !isAxis ? "" : certain.includes(line) ? SHARED : NOT_SHARED;
      messages.push(`${line.name} has no effect on ${extent}${rulesInWords(ignoring)}.${sharing}`);
    }
    if (estimating.length > 0) {
      const named = rulesInWords(estimating);
      messages.push(
        `${line.name} has no effect on training by ${named}, and only changes how the atoms are estimated.`,
      );
    }
    return messages;
  }

  return {
    notices: lines.filter(isGiven).flatMap((line) =>
      messagesOn(line).map((message) => ({ parameter: line.name, message }))
    ),
    isUnread: (name, trial) =>
      certain.some((line) => line.name === name && effectOf(line, trial, ruleOf(trial), aftermath) === "none"),
  };
}
