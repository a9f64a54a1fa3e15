import { fingerprint } from "../../../datasets/fingerprint.ts";
import { CONSTRAINTS } from "../../../stages/changes/constraints.ts";
import { lostPatterns } from "../../../stages/memory/lost_patterns.ts";
import { isNetworkFile, saveNetwork } from "../../../stages/memory/network_file.ts";
import { checked } from "../../../stages/parameter_error.ts";
import { toRow } from "../../../stages/row.ts";
import { WORKERS } from "../../plan/run_options.ts";
import { store, STORE_PARAMETERS, STORE_RULE, storeTrial } from "../../studies/store.ts";
import type { Command } from "../command.ts";
import { checkDestination } from "../flags/destination.ts";
import {
  CONFIG_FLAG,
  type Flag,
  HELP_FLAG,
  parameterFlag,
  parameterFlags,
  READING_FLAGS,
  runFlags,
  withDefaults,
} from "../flags/flags.ts";
import { typedDataset } from "../flags/input.ts";
import { lossWarning } from "../terminal/loss_warning.ts";
import { tell } from "../terminal/output.ts";
import { ProgressDisplay } from "../terminal/progress_display.ts";

const TRAINING_FLAGS: readonly Flag[] = [
  ...withDefaults(STORE_PARAMETERS.map(parameterFlag), { rule: STORE_RULE }),
  ...parameterFlags(CONSTRAINTS),
];

/** `deno task store`. */
export const storeCommand: Command = {
  name: "store",
  operands: ["PATTERNS"],
  purpose: "Trains one network on all your patterns, and says how many of them are exact fixed points.\n" +
    "PATTERNS is text, JSON, .npy or IDX, gzipped or not, a folder of PNG images, digits, fashion, or - for\n" +
    "standard input. Without --epochs, an infomorphic rule stops when more epochs gain nothing.",
  single: true,
  flags: [
    { name: "out", value: "FILE", help: "the network's file; outputs/store-<hash>.safetensors if not given" },
    ...READING_FLAGS,
    ...TRAINING_FLAGS,
    ...runFlags("workers"),
    CONFIG_FLAG,
    { name: "quiet", help: "show only warnings" },
    HELP_FLAG,
  ],
  examples: [
    ["patterns.csv --out net.safetensors", "by the rule with the widest basins"],
    ["images --threshold 127 --rule hebbian", "grey images, by Hebb's rule"],
  ],
  async run(line) {
    const options = line.axes();
    const workers = checked("workers", WORKERS, line.number("workers"));
    const dataset = await typedDataset(line.operands[0], line), trial = storeTrial(dataset, options);
    const hash = fingerprint(JSON.stringify([toRow(trial), dataset.encoding, dataset.labels, dataset.shape]));
    const out = line.text("out") ?? `outputs/store-${hash.slice(0, 8)}.safetensors`;
    const isSpare = (): boolean => isNetworkFile(out) || Deno.statSync(out).size === 0;
    checkDestination("out", out, () => isSpare() ? undefined : "it is not a network, and would be overwritten");

    const display = line.isOn("quiet")
      ? undefined
      : new ProgressDisplay(line.has("epochs") ? "epochs" : "epochs at most");
    const onEpoch = (done: number): void =>
      display?.update({ done, total: trial.epochs, reused: 0, failed: 0, workers: [] });
    const stored = await store(dataset, { ...options, onEpoch, workers }).finally(() => display?.close());
    saveNetwork(stored, out);

    const { count, neurons } = stored.patterns;
    const lost = lostPatterns(stored), { epochs } = stored.trial;
    const early = epochs === trial.epochs ? "" : ` for ${epochs} epochs, which gained nothing over a third as many`;
    if (display || lost.length > 0) {
      tell(
        `${count - lost.length} of ${count} patterns are exact fixed points, in ${neurons} neurons trained by ` +
          `${stored.rule}${early}. Saved in ${out}`,
      );
    }
    if (lost.length > 0) tell(lossWarning(stored, lost));
    return "done";
  },
};
