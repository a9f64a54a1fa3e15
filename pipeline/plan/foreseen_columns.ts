// A stream of CSV has its header before most of its rows, and some columns come only with certain trials.

import { howItLearns, type Rule } from "../../stages/learn/rule.ts";
import { ruleNamed } from "../../stages/learn/rules/rules.ts";
import { HIDDEN_ATOMS } from "../../stages/math/pid/atoms.ts";
import { MEMORY_SIZES } from "../../stages/networks/kinds.ts";
import { columnsOf } from "../../stages/results/aggregate/tabulate.ts";
import { builtInValues } from "../../stages/trial/declared.ts";
import type { Row } from "../../stages/trial/row.ts";

/** The values of each of a run's parameters. */
type Settings = Readonly<Record<string, unknown>>;

/** The columns of a row and these others, in the order of a table. */
const widened = (first: Row, columns: readonly string[]): string[] =>
  columnsOf([first, Object.fromEntries(columns.map((column) => [column, null]))]);

/** The atoms of hidden neurons, if the rows of a run with this first one may have any. */
function hiddenAtoms(first: Row, settings: Settings): readonly string[] {
  const given = builtInValues(first),
    valuesOf = (name: string): unknown[] => name in given ? [settings[name]].flat() : [undefined];
  const hasMeanAtoms = "red" in first && !("neuron" in first) &&
    valuesOf("atoms_from").some((from) => from !== "recall");
  return hasMeanAtoms && valuesOf("hidden").some(Boolean) ? HIDDEN_ATOMS : [];
}

/** The columns of a run's table `training`, from its first row. */
export const trainingColumns = (first: Row, settings: Settings): string[] =>
  widened(first, hiddenAtoms(first, settings));

/** The columns of a run's trials, from its first row, as far as hopflow's own stages give them. */
export function trialColumns(first: Row, settings: Settings, rules?: readonly Rule[]): string[] {
  const known = [settings.rule].flat().flatMap((name) => ruleNamed(`${name}`, rules) ?? []);
  const countsWeights = "accuracy_cos" in first && MEMORY_SIZES.some((name) => name in builtInValues(first));
  return widened(first, [
    ...hiddenAtoms(first, settings),
    ...countsWeights ? ["weights", "bits_per_weight"] : [],
    ...known.some((rule) => howItLearns(rule) === "online") ? ["learning_steps", "looks"] : [],
  ]);
}
