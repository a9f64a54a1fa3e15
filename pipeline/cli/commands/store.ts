import { epochsOf } from "../../../stages/learn/rule.ts";
import { findRule } from "../../../stages/learn/rules/rules.ts";
import { checked } from "../../../datasets/base/checked.ts";
import { fingerprint } from "../../../datasets/base/fingerprint.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import type { Dataset } from "../../../datasets/patterns/dataset.ts";
import { MEMORY_SIZES } from "../../../stages/networks/kinds.ts";
import { lostPatterns } from "../../../stages/stored/lost_patterns.ts";
import { isNetworkFile, readNetwork, saveNetwork } from "../../../stages/stored/network_file.ts";
import { CONSTRAINT_NAMES, NEURON_NAMES, optionalParameter } from "../../../stages/trial/optional_parameters.ts";
import { toRow } from "../../../stages/trial/row.ts";
import { kernelWork } from "../../plan/kernel_work.ts";
import { WORKERS } from "../../plan/run_options.ts";
import {
  MERGING_RULE,
  store,
  STORE_PARAMETERS,
  STORE_RULE,
  type StoreOptions,
  storeTrial,
  withAdded,
} from "../../studies/store.ts";
import type { Command } from "../command.ts";
import type { CommandLine } from "../flags/command_line.ts";
import { checkDestination } from "../flags/destination.ts";
import {
  CONFIG_FLAG,
  type Flag,
  flagName,
  HELP_FLAG,
  parameterFlags,
  READING_FLAGS,
  runFlags,
  withDefaults,
} from "../flags/flags.ts";
import { checkOneStream, noted, sourceOf, typedDataset } from "../flags/input.ts";
import { lossWarning } from "../terminal/loss_warning.ts";
import { tell } from "../terminal/output.ts";
import { ProgressDisplay } from "../terminal/progress_display.ts";

const TRAINING_FLAGS: readonly Flag[] = withDefaults(
  parameterFlags(...STORE_PARAMETERS, ...CONSTRAINT_NAMES, ...NEURON_NAMES, ...MEMORY_SIZES),
  { rule: STORE_RULE },
);

/** The patterns that the command line names, after those of any `--add`, and the options to store them by. */
async function whatToStore(line: CommandLine): Promise<{ dataset: Dataset; options: StoreOptions }> {
  const { rules, parameters, memories } = line.given.module ?? {};
  const net = line.text("add"),
    axes = { ...line.axes(), ...!line.has("rule") && { rule: undefined }, rules, parameters };
  checkOneStream([...line.operands, ...line.texts("add")], "patterns");
  if (line.texts("add").length > 1) {
    throw new ParameterError("add", net, "it takes one network; add one after the other");
  }
  if (net === undefined) return { dataset: await typedDataset(line.operands, line), options: axes };
  const add = await readNetwork(sourceOf(net), { memories }), typed = await typedDataset(line.operands, line, add);
  const { dataset, options, lent } = withAdded(typed, { ...axes, add });
  const flags = Object.entries(lent).map(([name, value]) => `--${flagName(name)}=${value}`);
  if (flags.length > 0) tell(`Training as ${net} was, with ${flags.join(" ")}; --rule starts from the defaults`);
  return { dataset: noted(dataset), options };
}

/** `deno task store`. */
export const storeCommand: Command = {
  name: "store",
  operands: ["PATTERNS…"],
  purpose: "Trains one network on all your patterns, and says how many of them are exact fixed points.\n" +
    "PATTERNS are files of text, drawings, JSON, .npy, .npz, Parquet or IDX, images or their folders, digits,\n" +
    "fashion, letters, or - for standard input. Without --epochs, a built-in rule stops when more epochs gain nothing.",
  single: true,
  takesOwn: true,
  flags: [
    { name: "out", value: "FILE", help: "the network's file; outputs/store-<hash>.safetensors if not given" },
    {
      name: "add",
      value: "FILE",
      help: "also store this network's patterns, by its rule and parameters unless --rule is given",
      repeats: true,
    },
    ...READING_FLAGS,
    ...TRAINING_FLAGS,
    { name: "pipeline", value: "MODULE", help: "a module whose rules --rule may name; its parameters are flags" },
    ...runFlags("workers"),
    CONFIG_FLAG,
    { name: "quiet", help: "show only warnings" },
    HELP_FLAG,
  ],
  examples: [
    ["patterns.csv --out net.safetensors", "by the pairwise rule with the widest basins"],
    ["patterns.csv --rule modern --out net.safetensors", "a memory that recalls the nearest pattern"],
    ["images --threshold 127 --rule hebbian", "grey images, by Hebb's rule"],
    ["images --levels 8 --rule modern", "grey images that stay grey"],
    ["spikes.csv --window 3", `the recurring patterns in a spike raster; the rule is then ${MERGING_RULE}`],
  ],
  async run(line) {
    const workers = checked("workers", WORKERS, line.number("workers"));
    const { dataset, options } = await whatToStore(line), { trial } = storeTrial(dataset, options);
    const { encoding, labels, shape, reading } = dataset;
    const hash = fingerprint(JSON.stringify([toRow(trial), encoding, labels, shape, ...reading ? [reading] : []]));
    const out = line.text("out") ?? `outputs/store-${hash.slice(0, 8)}.safetensors`;
    const isSpare = (): boolean => isNetworkFile(out) || Deno.statSync(out).size === 0;
    checkDestination("out", out, () => isSpare() ? undefined : "it is not a network, and would be overwritten");

    const { advice } = kernelWork([trial], 1, options.rules);
    if (advice && !line.isOn("quiet")) tell(advice);
    const display = line.isOn("quiet") ? undefined : new ProgressDisplay(),
      unit = line.has("epochs") ? "epochs" : "epochs at most";
    const total = epochsOf(findRule(trial.rule, options.rules), trial);
    const onEpoch = (done: number): void => display?.update({ done, total, reused: 0, failed: 0, workers: [] }, unit);
    const stored = await store(dataset, { ...options, onEpoch, workers }).finally(() => display?.close());
    saveNetwork(stored, out);

    const { count, neurons } = stored.patterns;
    const lost = lostPatterns(stored), { epochs } = stored.trial, hidden = optionalParameter(trial, "hidden");
    const size = `${neurons} neurons${hidden > 0 ? ` and up to ${hidden} hidden ones` : ""}`;
    const early = epochs === trial.epochs ? "" : ` for ${epochs} epochs, which gained nothing over a third as many`;
    // A window of rows is stored to merge those that are near each other.
    const isLoss = lost.length > 0 && reading?.window === undefined;
    if (display || isLoss) {
      tell(
        `${count - lost.length} of ${count} patterns are exact fixed points, in ${size} trained by ` +
          `${stored.rule}${early}. Saved in ${out}`,
      );
    }
    if (isLoss) tell(lossWarning(stored, lost));
    return "done";
  },
};
