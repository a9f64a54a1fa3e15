import { fingerprint } from "../../datasets/fingerprint.ts";
import { fixedPoints } from "../../stages/memory/fixed_points.ts";
import { isNetworkFile, saveNetwork } from "../../stages/memory/network_file.ts";
import type { StoredNetwork } from "../../stages/memory/stored_network.ts";
import { overlapsOf } from "../../stages/numerics/overlaps.ts";
import { toRow } from "../../stages/row.ts";
import { store, STORE_PARAMETERS, STORE_RULE, storeTrial } from "../store.ts";
import type { Command } from "./command.ts";
import { checkDestination } from "./destination.ts";
import { CONFIG_FLAG, type Flag, HELP_FLAG, parameterFlag, THRESHOLD_FLAG, withDefaults } from "./flags.ts";
import { typedDataset } from "./input.ts";
import { tell } from "./output.ts";
import { ProgressDisplay } from "./progress_display.ts";

const TRAINING_FLAGS: readonly Flag[] = withDefaults(STORE_PARAMETERS.map(parameterFlag), { rule: STORE_RULE });

/** How many patterns a warning names. */
const NAMED = 5;

/** Which patterns are no fixed points, and what may be why. */
function warning({ patterns, labels, rule }: StoredNetwork, unstable: readonly number[]): string {
  const name = (p: number): string => labels ? `${p} (${JSON.stringify(labels[p])})` : `${p}`;
  const named = unstable.slice(0, NAMED), overlap = overlapsOf(patterns);
  const [twins] = named.flatMap((p) => {
    const q = Array.from({ length: patterns.count }).findIndex((_, q) => overlap(p, q) === patterns.neurons - 2);
    return q < 0 ? [] : `${name(p)} and ${name(q)} differ in just one element, which no neuron's input can tell apart.`;
  });
  const advice = rule === STORE_RULE
    ? "The patterns may be too many or too alike, or need more --epochs."
    : `The rule ${STORE_RULE} may store more.`;
  const list = named.map(name).join(", ") + (unstable.length > NAMED ? ", …" : "");
  return `Warning: ${unstable.length} of them will not be recalled exactly. Counting from 0: ${list}. ${
    twins ?? advice
  }`;
}

/** `deno task store`. */
export const storeCommand: Command = {
  name: "store",
  operands: ["PATTERNS"],
  purpose: "Trains one network on all your patterns, and says how many of them are exact fixed points.\n" +
    "PATTERNS is text, JSON or .npy with a pattern to a row, a folder of PNG images, or - for standard input.",
  single: true,
  flags: [
    { name: "out", value: "FILE", help: "the network's file; outputs/store-<hash>.safetensors if not given" },
    THRESHOLD_FLAG,
    ...TRAINING_FLAGS,
    CONFIG_FLAG,
    { name: "quiet", help: "show only warnings" },
    HELP_FLAG,
  ],
  examples: [
    ["patterns.csv --out net.safetensors", "by the rule with the widest basins"],
    ["images --threshold 127 --rule hebbian", "grey images, by Hebb's rule"],
  ],
  async run(line) {
    const options = Object.fromEntries(TRAINING_FLAGS.map((flag) => [flag.parameter, line.axis(flag)]));
    const dataset = await typedDataset(line.operands[0], line), trial = storeTrial(dataset, options);
    const hash = fingerprint(JSON.stringify([toRow(trial), dataset.encoding, dataset.labels, dataset.shape]));
    const out = line.text("out") ?? `outputs/store-${hash.slice(0, 8)}.safetensors`;
    const isSpare = (): boolean => isNetworkFile(out) || Deno.statSync(out).size === 0;
    checkDestination("out", out, () => isSpare() ? undefined : "it is not a network, and would be overwritten");

    const display = line.isOn("quiet") ? undefined : new ProgressDisplay("epochs");
    const onEpoch = (done: number): void =>
      display?.update({ done, total: trial.epochs, reused: 0, failed: 0, workers: [] });
    const stored = await store(dataset, { ...options, onEpoch }).finally(() => display?.close());
    saveNetwork(stored, out);

    const { count, neurons } = stored.patterns;
    const unstable = fixedPoints(stored).flatMap((isFixed, p) => isFixed ? [] : p);
    if (display || unstable.length > 0) {
      tell(
        `${count - unstable.length} of ${count} patterns are exact fixed points, in ${neurons} neurons trained by ` +
          `${stored.rule}. Saved in ${out}`,
      );
    }
    if (unstable.length > 0) tell(warning(stored, unstable));
    return "done";
  },
};
