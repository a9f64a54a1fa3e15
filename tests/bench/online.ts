import { type Row, trainNetwork } from "hopflow";
import { median } from "../../stages/math/numerics/quantile.ts";
import { runPeer } from "./peer.ts";
import { benchTrial, epochsAt, inTurns, milliseconds, ratios } from "./timing.ts";

/** A step of `online` beside the same by BLAS, and an epoch of it beside one of `redundancy`, all on one thread. */
export async function onlineRow(python: string, neurons: number, mostEpochs: number, rounds: number): Promise<Row> {
  const epochs = epochsAt(neurons, mostEpochs / 5), trial = benchTrial({ rule: "online", neurons, epochs });
  const byBlas = (): ReturnType<typeof runPeer> =>
    runPeer(python, "online.py", [neurons, epochs], trial.patterns.values);
  const [own, peer, batch] = await inTurns(rounds, [
    () => Promise.resolve(milliseconds(() => trainNetwork(trial))),
    () => Promise.resolve(byBlas().ms),
    () => Promise.resolve(milliseconds(() => trainNetwork({ ...trial, rule: "redundancy" }))),
  ]);
  const theirs = new Float32Array(byBlas().bytes), { weights } = trainNetwork(trial).network;
  return {
    neurons,
    "µs per step": 1000 * median(own) / (epochs * trial.patterns.count),
    ...ratios("times as fast as BLAS", peer, own),
    "times redundancy's epoch": median(own) / median(batch),
    "largest difference in W": weights.reduce((most, weight, k) => Math.max(most, Math.abs(weight - theirs[k])), 0),
  };
}
