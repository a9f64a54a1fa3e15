// A memory that is not pairwise. Each pattern pulls a neuron toward its own value, by the square of its overlap with
// the other neurons if that is positive. Its fields are all that the measurements need.
//
//   deno task capacity --pipeline docs/examples/rectified.ts --rule rectified --neurons 30 --step 0.25
//   deno task stability --pipeline docs/examples/rectified.ts --rule rectified --neurons 30 --loads 0.5,1,2,4

import { createMemory, estimatePid, generatePatterns, measureStability, recall, train } from "hopflow";
import type { MemoryKind, Patterns, Pipeline, Rule } from "hopflow";

const rectified: MemoryKind<{ patterns: Patterns }> = {
  name: "rectified",
  open: ({ patterns: { neurons, values: xi } }) => ({
    neurons,
    fields({ values: y }) {
      const fields = new Float64Array(y.length);
      for (let s = 0; s < y.length; s += neurons) {
        for (let p = 0; p < xi.length; p += neurons) {
          let sum = 0;
          for (let i = 0; i < neurons; i++) sum += xi[p + i] * y[s + i];
          for (let i = 0; i < neurons; i++) fields[s + i] += xi[p + i] * Math.max(0, sum - xi[p + i] * y[s + i]) ** 2;
        }
      }
      return fields;
    },
  }),
};
export const memories = [rectified];
export const rules: Rule[] = [{ name: "rectified", solve: ({ patterns }) => createMemory(rectified, { patterns }) }];

const pipeline: Pipeline = (trial$) =>
  trial$.pipe(generatePatterns(), train({ rules }), recall(), estimatePid(), measureStability());
export default pipeline;
