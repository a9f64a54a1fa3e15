import { ParameterError, suggestion } from "../../../datasets/base/parameter_error.ts";
import { parseGoal } from "../ascent/goal.ts";
import type { Rule } from "../rule.ts";
import { dense } from "./dense.ts";
import { descentL2 } from "./descent_l2.ts";
import { diederichOpper } from "./diederich_opper.ts";
import { gardner } from "./gardner.ts";
import { hebbian } from "./hebbian.ts";
import { highCapacity } from "./high_capacity.ts";
import { infomorphic } from "./infomorphic.ts";
import { modern } from "./modern.ts";
import { mpf } from "./mpf.ts";
import { onlineRule } from "./online.ts";
import { pseudoInverse } from "./pseudo_inverse.ts";
import { robust } from "./robust.ts";
import { storkey } from "./storkey.ts";

/** The built-in rules. */
export const RULES: readonly Rule[] = [
  hebbian,
  infomorphic("redundancy", { red: 1 }),
  infomorphic("target-information", { red: 1, unq_t: 1 }),
  infomorphic("joint-information", { red: 1, unq_r: 1, unq_t: 1, syn: 1 }),
  infomorphic("recurrent-information", { red: 1, unq_r: 1 }),
  infomorphic("co-information", { red: 1, syn: -1 }),
  infomorphic("optimized-1", { red: 0.68, unq_r: -0.68, unq_t: -0.27, syn: -0.77, res: -0.8 }),
  infomorphic("optimized-2", { red: 0.25, unq_r: -0.16, unq_t: 0.48, syn: 0.04, res: -0.63 }),
  highCapacity,
  robust,
  storkey,
  pseudoInverse,
  descentL2,
  mpf,
  gardner,
  dense,
  modern,
  onlineRule("online"),
  diederichOpper,
];

/** The rule of this name: one of the user's `own`, a built-in one, or a goal spelt out as in `red=1,syn=-0.5`. */
export function findRule(name: string, own: readonly Rule[] = []): Rule {
  const rules = [...own, ...RULES];
  const rule = rules.find((rule) => rule.name === name);
  if (rule) return rule;
  if (name.includes("=")) return infomorphic(name, parseGoal(name));
  const names = rules.map((rule) => rule.name);
  const accepted = `it takes ${names.join(", ")}, or one of the "rules" that a pipeline module exports`;
  throw new ParameterError("rule", name, suggestion(name, names) + accepted);
}
