import { createMemory } from "../../networks/create_memory.ts";
import { denseMemory } from "../../networks/dense.ts";
import { memoryParameter } from "../../networks/memory_parameters.ts";
import type { Rule } from "../rule.ts";

/** Keeps the patterns, in an energy that is a power of their overlaps with the state (Krotov and Hopfield, 2016). */
export const dense: Rule = {
  name: "dense",
  honours: ["order"],
  solve: (trial) => createMemory(denseMemory, { patterns: trial.patterns, order: memoryParameter(trial, "order") }),
};
