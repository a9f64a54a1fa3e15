import { createMemory } from "../../networks/create_memory.ts";
import { memoryParameter } from "../../networks/memory_parameters.ts";
import { modernMemory } from "../../networks/modern.ts";
import type { Rule } from "../rule.ts";

/** Keeps the patterns, and answers with their mean under a softmax of their overlaps (Ramsauer et al., 2020). */
export const modern: Rule = {
  name: "modern",
  honours: ["beta"],
  solve: (trial) => createMemory(modernMemory, { patterns: trial.patterns, beta: memoryParameter(trial, "beta") }),
};
