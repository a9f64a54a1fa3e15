import {
  grid,
  meanAtoms,
  type Patterns,
  patternsFor,
  readDataset,
  type Row,
  scoreControl,
  scoreRecall,
  settle,
  store,
  trainNetwork,
} from "hopflow";
import { patternAt, samePattern } from "../../datasets/patterns/patterns.ts";
import { median } from "../../stages/math/numerics/quantile.ts";
import { flip } from "../../stages/measure/recall/flip.ts";
import { runPeer } from "./peer.ts";
import { inTurns, milliseconds, ratios } from "./timing.ts";

interface Timed {
  readonly ms: number;
  readonly states: Patterns;
}

function inNumpy(python: string, patterns: Patterns, cues: Patterns, beta: number): Timed {
  const input = Int8Array.from([...patterns.values, ...cues.values]);
  const { ms, bytes } = runPeer(python, "modern.py", [patterns.neurons, patterns.count, beta], input);
  return { ms, states: { ...cues, values: new Int8Array(bytes) } };
}

/** The recall of `modern` from images with 20% flips, beside NumPy's. Each counts its fastest of three tries. */
export async function modernRows(python: string, count: number, rounds: number): Promise<Row[]> {
  const dataset = await readDataset("fashion", { first: count }), cues = flip(dataset.patterns, 0.2, 0);
  const { network, patterns, trial } = await store(dataset, { rule: "modern" });
  function inHopflow(update: "synchronous" | "sequential"): Timed {
    const times = [1, 2, 3].map(() => milliseconds(() => settle(network, cues, update)));
    return { ms: Math.min(...times), states: settle(network, cues, update) };
  }
  const rivals = {
    "NumPy, synchronous": () => Promise.resolve(inNumpy(python, patterns, cues, Number(trial.beta))),
    "synchronous": () => Promise.resolve(inHopflow("synchronous")),
    "sequential": () => Promise.resolve(inHopflow("sequential")),
  };
  const results = await inTurns(rounds, Object.values(rivals)), times = results.map((own) => own.map(({ ms }) => ms));
  return Object.keys(rivals).map((recall, k) => {
    const [{ states }] = results[k];
    const exact = Array.from({ length: count }, (_, p) => samePattern(patternAt(states, p), patternAt(patterns, p)));
    const speed = ratios("times as fast", times[0], times[k]);
    return { recall, images: exact.filter(Boolean).length, ms: median(times[k]), ...speed };
  });
}

/** A whole trial with 4 N hidden neurons at load 7.5, and a pairwise one at load 1.6, on one thread. */
export function hiddenRows(neurons: number, epochs: number): Row[] {
  return ["redundancy", "target-information"].map((rule) => {
    const [pairwise, hidden] = [{ load: 1.6 }, { load: 7.5, hidden: 4 * neurons, flips: 0.05 }].map((axes) => {
      const [trial] = grid({ rule, neurons, epochs, ...axes });
      return milliseconds(() => {
        const trained = trainNetwork({ ...trial, patterns: patternsFor(trial) });
        return [scoreRecall(trained), meanAtoms(trained), scoreControl(trained)];
      });
    });
    return { rule, seconds: hidden / 1000, "times pairwise": hidden / pairwise };
  });
}
