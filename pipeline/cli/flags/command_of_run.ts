import { z } from "zod";
import { PARAMETERS } from "../../../stages/parameters.ts";
import type { RunRecord } from "../../folder/run_record.ts";
import { EFFORT } from "../../studies/optimize/effort.ts";
import { AXIS_FLAGS, flagName } from "./flags.ts";

const SCAN = z.object({ from: z.array(z.number()), step: z.number(), to: z.number() });
const NAMES = z.record(z.string(), z.string()).catch({});

const READING = z.object({ threshold: z.number(), first: z.number() }).partial().catch({});

const BY_SCRIPT = "# A script made this run: no one command has its settings.";

/** A word that a POSIX shell takes as it is. */
function quoted(word: string): string {
  return /^[\w.,=:/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The command whose run has this record's settings, with `MODULE` for a pipeline of the user's own. */
export function commandOfRun({ settings, datasets, reading }: RunRecord): string {
  const valuesOf = (name: string): unknown[] => [settings[name] ?? []].flat();
  const seeds = valuesOf("seed").map(Number), scan = SCAN.safeParse(settings.load).data;
  const [patterns] = Object.values(NAMES.parse(datasets));
  const switches = AXIS_FLAGS.filter(({ value }) => !value);
  const typeable = !("trials" in settings) && settings.pipeline !== "function" &&
    seeds.every((seed, k) => seed === seeds[0] + k) &&
    switches.every(({ parameter = "" }) => valuesOf(parameter).length === 1);
  if (!typeable) return BY_SCRIPT;

  const axes = AXIS_FLAGS.flatMap(({ name, value, parameter }) => {
    if (!parameter || scan && (parameter === "load" || parameter === "stop_when_stored")) return [];
    const values = valuesOf(parameter);
    const usual = parameter === "pin_constant" ? patterns !== undefined : PARAMETERS[parameter].parse(undefined);
    if (parameter === "rule") return values.flatMap((rule) => ["--rule", `${rule}`]);
    // The default rate on a dataset depends on its patterns.
    const hasUsual = parameter !== "load" && (parameter !== "learning_rate" || patterns === undefined);
    if (hasUsual && values.length === 1 && values[0] === usual) return [];
    return value ? [`--${name}`, values.join()] : [`--${values[0] ? "" : "no-"}${name}`];
  });
  const options = {
    seed: seeds[0] || undefined,
    seeds: seeds.length,
    patterns,
    ...READING.parse(reading),
    pipeline: /^pipeline\//.test(`${settings.pipeline}`) ? undefined : "MODULE",
    // Where the rules start at different loads, each has its own default.
    ...scan && { from: new Set(scan.from).size === 1 ? scan.from[0] : undefined, step: scan.step, to: scan.to },
    ...Object.fromEntries(["search", "shard", ...Object.keys(EFFORT)].map((name) => [flagName(name), settings[name]])),
  };
  const flags = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}`, `${value}`]
  );
  return ["deno", "task", `${settings.command}`, ...axes, ...flags].map(quoted).join(" ");
}
