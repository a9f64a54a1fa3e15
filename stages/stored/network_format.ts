// From a stored network to the bytes of its file, and back.

import { z } from "zod";
import { sizeProblem } from "../../datasets/base/limits.ts";
import { ENCODINGS, READ_OPTIONS } from "../../datasets/patterns/read_options.ts";
import type { MemoryKind } from "../networks/memory.ts";
import { ROW, type Row } from "../trial/row.ts";
import { MEMORY, memoryIn, pairwiseIn, partsOf, withContextIn } from "./network_parts.ts";
import { type OpenSafetensors, openSafetensors, toSafetensors } from "./safetensors.ts";
import type { StoredNetwork } from "./stored_network.ts";

/** What the metadata of a network's file calls its format. */
export const NETWORK_FORMAT = "hopflow-network";

/**
 * The versions of a network file's layout. A network gets the first that can hold it, which the most hopflows open. The
 * last holds any of the others, made of grey levels or of a window of rows.
 */
const PAIRWISE = "1", WITH_MEMORY = "2", WITH_CONTEXT = "3", WITH_CODING = "4";

/** The schema of an entry of the metadata that holds JSON. Safetensors allows only text there. */
const json = <T>(schema: z.ZodType<T>): z.ZodType<T> =>
  z.string().transform((text) => {
    try {
      return JSON.parse(text);
    } catch {
      return undefined;
    }
  }).pipe(schema);

const READING = z.object({
  ...READ_OPTIONS.omit({ first: true }).shape,
  marks: z.object({ off: z.string(), on: z.string() }).optional(),
  background: z.number().optional(),
  scale: z.object({ low: z.number(), high: z.number(), isWhole: z.boolean() }).refine(({ low, high }) => low <= high)
    .optional(),
}).refine(({ levels, scale }) => (levels === undefined) === (scale === undefined));

const METADATA = z.object({
  rule: z.string(),
  encoding: z.enum(ENCODINGS),
  trial: json(ROW),
  labels: json(z.array(z.string())).optional(),
  names: json(z.array(z.string())).optional(),
  shape: json(z.object({ width: z.int().positive(), height: z.int().positive() })).optional(),
  threshold: json(z.number()).optional(),
  reading: json(READING).optional(),
  memory: json(MEMORY).optional(),
});

/** The bytes of a network's file. */
export function networkFile(stored: StoredNetwork): Uint8Array {
  const { network, patterns, rule, encoding, trial, labels, names, shape, threshold, reading } = stored;
  const { neurons, count } = patterns, { tensors, memory } = partsOf(network, patterns);
  const isCoded = reading?.levels !== undefined || reading?.window !== undefined;
  return toSafetensors({
    metadata: {
      format: NETWORK_FORMAT,
      version: isCoded ? WITH_CODING : memory ? WITH_MEMORY : network.contextWeights ? WITH_CONTEXT : PAIRWISE,
      rule,
      encoding,
      trial: JSON.stringify(trial),
      ...labels && { labels: JSON.stringify(labels) },
      ...names && { names: JSON.stringify(names) },
      ...shape && { shape: JSON.stringify(shape) },
      ...Number.isFinite(threshold) && { threshold: JSON.stringify(threshold) },
      ...reading && { reading: JSON.stringify(reading) },
      ...memory && { memory: JSON.stringify(memory) },
    },
    tensors: { ...tensors, patterns: { shape: [count, neurons], data: Int8Array.from(patterns.values) } },
  });
}

/** A network's file with another row as the `trial` in its metadata. Its kind of memory need not be known. */
export function withTrialRow(file: Uint8Array, rowFor: (row: Row) => Row): Uint8Array {
  const { metadata, names, tensor } = openSafetensors(file),
    trial = JSON.stringify(rowFor(METADATA.shape.trial.parse(metadata.trial)));
  return toSafetensors({
    metadata: { ...metadata, trial },
    tensors: Object.fromEntries(names.map((name) => [name, Object(tensor(name))])),
  });
}

function metadataOf({ metadata }: OpenSafetensors): z.output<typeof METADATA> {
  if (metadata.format !== NETWORK_FORMAT) {
    throw new SyntaxError(
      "it is a safetensors file, but not a network of hopflow's, or was saved again without its metadata",
    );
  }
  if (![PAIRWISE, WITH_MEMORY, WITH_CONTEXT, WITH_CODING].includes(metadata.version)) {
    throw new SyntaxError(
      `its format has the version ${metadata.version}, and this hopflow knows ${PAIRWISE} to ${WITH_CODING}; update hopflow`,
    );
  }
  // Version 2 needs that key, version 4 may have it, and the others gave it no meaning.
  const memory = { [WITH_MEMORY]: metadata.memory ?? "", [WITH_CODING]: metadata.memory }[metadata.version];
  const { data, error } = METADATA.safeParse({ ...metadata, memory });
  if (error) throw new SyntaxError(`the ${String(error.issues[0].path[0])} in its metadata is damaged`);
  return data;
}

/** The network in the bytes of a file, which may be of one of the user's kinds of memory. */
export function parseNetwork(bytes: Uint8Array, memories: readonly MemoryKind[]): StoredNetwork {
  const file = openSafetensors(bytes), { memory, ...metadata } = metadataOf(file), { labels, names, shape } = metadata;
  const { data: values, shape: [count, neurons, more] = [] } = file.tensor("patterns") ?? {};
  if (
    !(values instanceof Int8Array) || !count || !neurons || more !== undefined ||
    values.some((value) => value * value !== 1)
  ) {
    throw new SyntaxError("its patterns are not a matrix of -1 and 1 in I8");
  }
  const problem = sizeProblem(neurons, count);
  if (problem) throw new RangeError(problem);
  const { levels = 2, window = 1 } = metadata.reading ?? {};
  const lengths = [names?.length, shape && shape.width * shape.height * (levels - 1)];
  const fits = lengths.every((length = neurons) => length === neurons) && neurons % ((levels - 1) * window) === 0;
  if (labels && labels.length !== count || !fits) {
    throw new SyntaxError("its metadata does not fit its patterns");
  }
  const network = memory ? memoryIn(file, memory, neurons, memories) : pairwiseIn(file, neurons);
  const stored = { network, patterns: { neurons, count, values } };
  const { version } = file.metadata;
  const hasContext = version === WITH_CONTEXT || version === WITH_CODING && !memory && file.tensor("context_weights");
  return { ...metadata, ...hasContext ? withContextIn(file, stored) : stored };
}
