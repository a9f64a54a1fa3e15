import type { PatternFile } from "../../datasets/patterns/pattern_file.ts";
import { definitionOf, networkOf } from "../networks/create_memory.ts";
import type { Network, Trained } from "../networks/network.ts";
import { type Row, toRow } from "../trial/row.ts";

/** A network with the patterns that it was given, and how they were written: what a network file holds. */
export interface StoredNetwork extends Omit<PatternFile, "notes"> {
  readonly network: Network;
  readonly rule: string;
  /** The parameters that it was trained with. */
  readonly trial: Row;
}

/** The network without what only its training needed. A w_T is kept if it was learnt. */
function forRecall(trial: Trained): Network {
  const definition = definitionOf(trial.network);
  if (definition) {
    const { layers: _, ...kept } = definition;
    return networkOf(kept);
  }
  const { targetWeights, trainingTargets: _, isChanged: __, storageEffort: ___, ...network } = trial.network;
  return trial.train_target_weight && targetWeights ? { ...network, targetWeights } : network;
}

/** The part of a trained trial that a network's file keeps. */
export function storedNetworkOf(trial: Trained): StoredNetwork {
  const { patterns, rule, dataset } = trial;
  const { names, shape, threshold, reading } = dataset?.patterns.neurons === patterns.neurons ? dataset : {};
  return {
    network: forRecall(trial),
    patterns,
    rule,
    encoding: dataset?.encoding ?? "-1/1",
    // A trial may have drawn only some of its dataset's patterns, or made others of them.
    ...dataset?.labels && dataset.patterns === patterns && { labels: dataset.labels },
    ...names && { names },
    ...shape && { shape },
    ...threshold !== undefined && { threshold },
    ...reading && { reading },
    // The cells alone, as they come back from a file.
    trial: Object.fromEntries(Object.entries(toRow(trial))),
  };
}
