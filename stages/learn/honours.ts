// Whether rules read the optional parameters that they are given.

import { ParameterError } from "../../datasets/base/parameter_error.ts";
import type { Cell } from "../trial/cell.ts";
import { builtInValues, type Schemas } from "../trial/declared.ts";
import type { Trial } from "../trial/trial.ts";
import { CONSTRAINT_NAMES } from "./changes/constraints.ts";
import { WORLD_PARAMETERS } from "./online/world.ts";
import { isOff, offValue } from "./optional_parameters.ts";
import type { Rule } from "./rule.ts";

/** The parameters that belong to some rules, each with the words for those. The other rules of a run pass them over. */
const OWNERS: ReadonlyMap<string, string> = new Map([
  ["order", "the rule dense"],
  ["beta", "the rule modern"],
  ...Object.keys(WORLD_PARAMETERS).map((name) => [name, "an online rule, such as online or diederich-opper,"] as const),
]);

/** Those of these parameters that a trial has switched on. */
function switchedOn(trial: Trial, names: readonly string[]): [string, Cell][] {
  return Object.entries(builtInValues(trial)).filter(([name, value]) => names.includes(name) && !isOff(name, value));
}

/** Refuses a constraint or hidden neurons that this rule would pass over. */
export function checkHonoured(trial: Trial, { name: rule, goal, honours = [] }: Rule): void {
  const constraints = switchedOn(trial, CONSTRAINT_NAMES), hidden = switchedOn(trial, ["hidden"]);
  for (const [name, value] of [...constraints, ...hidden]) {
    if (honours.includes(name)) continue;
    const able = name !== "hidden"
      ? "infomorphic and online rules"
      : `infomorphic rules${goal && honours.includes("dale") ? " without options" : ""}`;
    throw new ParameterError(name, value, `the rule ${rule} cannot honour it; choose ${able} alone`);
  }
  const [constraint] = constraints;
  if (constraint && hidden.length > 0) {
    throw new ParameterError(...constraint, "it constrains pairwise weights, and cannot go with hidden neurons");
  }
}

/** Refuses a rule's own parameter if none of these rules reads it. */
export function checkRead(trial: Trial, rules: readonly Rule[]): void {
  for (const [parameter, owner] of OWNERS) {
    const [given] = switchedOn(trial, [parameter]);
    if (given && !rules.some(({ honours }) => honours?.includes(parameter))) {
      throw new ParameterError(...given, `only ${owner} reads it`);
    }
  }
}

/** The usual value of each parameter that belongs to one of these rules, unless the user has declared its name. */
export function defaultsOf(rules: readonly Rule[], own: Schemas = {}): Record<string, Cell> {
  const read = [...OWNERS.keys()].filter((name) => rules.some(({ honours }) => honours?.includes(name)));
  const taken = Object.keys(own).map((name) => name.toLowerCase());
  return Object.fromEntries(read.filter((name) => !taken.includes(name)).map((name) => [name, offValue(name) ?? null]));
}
