// What the methods of a paper say of a rule. A run records it for each rule of the user's, which its folder could not tell.

import { z } from "zod";
import { ATOMS } from "../math/pid/atoms.ts";
import { DEFAULT_SPEC } from "../trial/parameters.ts";
import type { Trial } from "../trial/trial.ts";
import type { Goal } from "./ascent/goal.ts";
import { hasTargetInput, howItLearns, readsEpochs, readsOf, type Rule } from "./rule.ts";
import { RULES } from "./rules/rules.ts";

/** A rule as plain data. */
export interface RuleAccount {
  readonly description?: string;
  readonly reference?: string;
  readonly goal?: Goal;
  readonly hasTargetInput?: boolean;
  readonly readsEpochs?: boolean;
  /** The parameters of training that it reads, if that is known. */
  readonly reads?: readonly string[];
}

const TEXT = z.string().optional().catch(undefined);

/** The schema of a rule's account. A user's rule may have something else under one of these names, which is left out. */
export const RULE_ACCOUNT: z.ZodType<RuleAccount> = z.object({
  description: TEXT,
  reference: TEXT,
  goal: z.partialRecord(z.enum(ATOMS), z.number()).optional().catch(undefined),
  hasTargetInput: z.boolean().optional().catch(undefined),
  readsEpochs: z.boolean().optional().catch(undefined),
  reads: z.array(z.string()).optional().catch(undefined),
});

/** The parameters that shape a rule's training in any of these trials, if that is known. */
function trainingReads(rule: Rule, trials: readonly Trial[]): string[] | undefined {
  const lists = (typeof rule.reads === "function" ? trials : [DEFAULT_SPEC]).map((trial) => readsOf(rule, trial));
  if (lists.length === 0 || !lists.every((list) => list !== undefined)) return undefined;
  // An online rule reads w_T only for its atoms.
  return [...new Set(lists.flat())].filter((name) => name !== "target_weight" || howItLearns(rule) !== "online");
}

/** The account of a rule in some trials. A changed copy of a built-in rule is no longer what the description of that says. */
export function accountOf(rule: Rule, trials: readonly Trial[]): RuleAccount {
  const isInherited = RULES.some((builtIn) => builtIn !== rule && builtIn.description === rule.description);
  return RULE_ACCOUNT.parse({
    ...rule,
    description: isInherited ? undefined : rule.description,
    hasTargetInput: hasTargetInput(rule),
    readsEpochs: readsEpochs(rule),
    reads: trainingReads(rule, trials),
  });
}
