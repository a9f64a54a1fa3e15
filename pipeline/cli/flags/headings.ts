import { CONSTRAINT_NAMES } from "../../../stages/trial/optional_parameters.ts";
import type { Parameter } from "../../../stages/learn/parameter_table.ts";

/** The headings under which `--help` lists the flags, in its order. A flag without a heading is a common one. */
export const HEADINGS = [
  "Common flags",
  "Your pipeline",
  "The scan",
  "The search",
  "Random patterns",
  "Training",
  "The neuron",
  "Constraints",
  "Single rules",
  "Recall",
  "The atoms",
  "Reading a file",
  "Chance",
  "Where it runs",
  "Output",
  "For print",
] as const;

export type Heading = typeof HEADINGS[number];

/** The parameters of trials and stages that are no common flags. */
const PARAMETERS_UNDER: readonly (readonly [Heading, readonly string[]])[] = [
  ["Random patterns", ["bias", "persistence", "pattern_persistence"]],
  ["Training", ["pin_constant", "stop_when_stored", "optimizer", "learning_rate", "train_flips", "gradient", "kernel"]],
  ["The neuron", ["target_weight", "train_target_weight", "binning", "bins", "train_measure", "learn_bias", "hidden"]],
  ["Constraints", CONSTRAINT_NAMES],
  ["Recall", ["update", "mask", "clamp", "temperature", "criterion"]],
  ["The atoms", ["measure", "samples", "atoms_from"]],
];

/** The heading of a parameter's flag. */
export function headingOfParameter({ name, owner, isOwn }: Parameter): Heading | undefined {
  if (isOwn) return "Your pipeline";
  return owner === "rule" ? "Single rules" : PARAMETERS_UNDER.find(([, names]) => names.includes(name))?.[0];
}

/** These flags, all under one heading. */
export const under = <Flag extends object>(heading: Heading, flags: readonly Flag[]): Flag[] =>
  flags.map((flag) => ({ ...flag, heading }));
