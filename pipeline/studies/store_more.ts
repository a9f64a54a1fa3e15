// Storing a network's patterns together with new ones.

import { fingerprint } from "../../datasets/base/fingerprint.ts";
import { causeOf, InputError } from "../../datasets/base/input_error.ts";
import { type Dataset, datasetOf } from "../../datasets/patterns/dataset.ts";
import { joinPatterns } from "../../datasets/patterns/join_patterns.ts";
import { patternAt } from "../../datasets/patterns/patterns.ts";
import type { StoredNetwork } from "../../stages/stored/stored_network.ts";

/** A network's patterns, and then a dataset's. Its notes are those of the joining alone. */
export function withPatternsOf(stored: StoredNetwork, dataset: Dataset): Dataset {
  try {
    const file = joinPatterns([{ ...stored, name: "the network" }, dataset]), { patterns } = file;
    const keys = Array.from({ length: patterns.count }, (_, p) => fingerprint(patternAt(patterns, p)));
    const known = new Set(keys.splice(0, stored.patterns.count)), again = keys.filter((key) => known.has(key)).length;
    const notes = again > 0 ? [`The network already has ${again} of the new patterns, which are now stored twice`] : [];
    return datasetOf(dataset.name, { ...file, notes });
  } catch (error) {
    throw new InputError(`Cannot add ${dataset.name} to the network: ${causeOf(error)}`);
  }
}
