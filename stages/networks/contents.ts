// A memory's contents as the tensors of a file, and back.

import { z } from "zod";
import { arePatterns, type Patterns } from "../../datasets/patterns/patterns.ts";
import { allFinite } from "../math/numerics/vectors.ts";
import type { Contents, Matrix } from "./memory.ts";

/** An array, with its axes. */
export interface Tensor {
  readonly shape: readonly number[];
  readonly data: Float32Array | Int8Array;
}

const COUNT = z.int().positive();

/** The schema of patterns that are part of a memory's contents. */
export const PATTERNS: z.ZodType<Patterns> = z.object({ neurons: COUNT, count: COUNT, values: z.instanceof(Int8Array) })
  .refine((given) => arePatterns(given, given.neurons, given.count));

const FLOATS = z.instanceof(Float32Array).refine(allFinite);

/** The schema of a matrix that is part of a memory's contents. */
export const MATRIX: z.ZodType<Matrix> = z.object({ rows: COUNT, columns: COUNT, values: FLOATS })
  .refine(({ rows, columns, values }) => values.length === rows * columns);

const TENSOR: z.ZodType<Tensor> = z.union([
  FLOATS.transform((data) => ({ shape: [data.length], data })),
  MATRIX.transform(({ rows, columns, values }) => ({ shape: [rows, columns], data: values })),
  PATTERNS.transform(({ count, neurons, values }) => ({ shape: [count, neurons], data: values })),
]);

/** The arrays among a memory's contents, as tensors. It refuses a part that no file could hold. */
export function arraysIn(contents: Contents): Record<string, Tensor> {
  const arrays = Object.entries(contents).filter(([, content]) => !Number.isFinite(content));
  return Object.fromEntries(arrays.map(([name, content]) => {
    const { data: tensor } = TENSOR.safeParse(content);
    if (tensor) return [name, tensor];
    throw new TypeError(
      `Cannot keep ${name} in a memory: it takes patterns, or finite numbers alone, as a Float32Array or as a matrix`,
    );
  }));
}

/** The part of a memory's contents that a tensor of its file stands for. */
export function contentOf({ shape, data }: Tensor): Contents[string] {
  const [rows, columns] = shape;
  if (data instanceof Int8Array) return { neurons: columns, count: rows, values: data };
  return shape.length === 1 ? data : { rows, columns, values: data };
}
