import type { PatternFile } from "../../datasets/pattern_file.ts";
import type { Network, Trained } from "../network.ts";
import { type Row, toRow } from "../row.ts";

/** A network with the patterns that it was given, and how they were written: what a network file holds. */
export interface StoredNetwork extends Omit<PatternFile, "notes"> {
  readonly network: Network;
  readonly rule: string;
  /** The parameters that it was trained with. */
  readonly trial: Row;
}

/** What is kept of a trial. A w_T is kept only if it was learnt. */
export function storedNetworkOf(trial: Trained): StoredNetwork {
  const { network: { targetWeights, trainingTargets: _, isChanged: __, ...network }, patterns, rule, dataset } = trial;
  const { names, shape, threshold, reading } = dataset?.patterns.neurons === patterns.neurons ? dataset : {};
  return {
    network: trial.train_target_weight && targetWeights ? { ...network, targetWeights } : network,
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
