import { sizeProblem } from "../base/limits.ts";
import type { PatternFile } from "./pattern_file.ts";
import type { Patterns } from "./patterns.ts";
import { inPixels, sameShape } from "./shape.ts";

type Named = Pick<PatternFile, "patterns" | "names">;

/** A copy of some patterns with their elements in the model's order. If their names do not match, the order stays. */
export function inOrderOf(model: Named, { patterns, names }: Named): Patterns {
  const { neurons, values } = patterns;
  const columnOf = new Map(names?.map((name, column) => [name.toLowerCase(), column]));
  const columns = model.names?.flatMap((name) => columnOf.get(name.toLowerCase()) ?? []) ?? [];
  if (new Set(columns).size < neurons) return { ...patterns, values: values.slice() };
  return { ...patterns, values: values.map((_, k) => values[k - k % neurons + columns[k % neurons]]) };
}

/** Patterns, with what a message calls them. */
export type NamedPatterns = Omit<PatternFile, "notes"> & { readonly name: string };

/** The patterns of all the parts, in the form of the first. Those of a part without labels get empty ones. */
export function joinPatterns(parts: readonly NamedPatterns[]): Omit<PatternFile, "notes"> {
  const [model] = parts, { neurons } = model.patterns;
  for (const { name, patterns, shape } of parts) {
    if (patterns.neurons !== neurons) {
      throw new SyntaxError(
        `the patterns of ${name} have ${patterns.neurons} elements, those of ${model.name} ${neurons}`,
      );
    }
    if (shape && model.shape && !sameShape(shape, model.shape)) {
      throw new SyntaxError(`those of ${name} are ${inPixels(shape)}, those of ${model.name} ${inPixels(model.shape)}`);
    }
  }
  const count = parts.reduce((sum, { patterns }) => sum + patterns.count, 0), problem = sizeProblem(neurons, count);
  if (problem) throw new RangeError(problem);
  const values = new Int8Array(count * neurons);
  let filled = 0;
  for (const part of parts) {
    values.set(inOrderOf(model, part).values, filled);
    filled += part.patterns.values.length;
  }
  const labels = parts.flatMap(({ labels, patterns }) => labels ?? new Array<string>(patterns.count).fill(""));
  const { shape, threshold, reading } = parts.reduce((before, part) => ({ ...part, ...before })), { names } = model;
  return {
    patterns: { neurons, count, values },
    encoding: model.encoding,
    ...parts.some((part) => part.labels) && { labels },
    ...names && { names },
    ...shape && { shape },
    ...threshold !== undefined && { threshold },
    ...reading && { reading },
  };
}
