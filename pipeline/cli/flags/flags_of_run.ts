// From the record of a run back to the flags that make it.

import { z } from "zod";
import { STANDARD_INPUT } from "../../../datasets/formats/source.ts";
import { PARAMETER_NAMES, PARAMETERS } from "../../../stages/parameters.ts";
import { CELL, type Cell } from "../../../stages/row.ts";
import type { RunRecord } from "../../folder/run_record.ts";
import { isBuiltIn } from "../../plan/pipeline_id.ts";
import { EFFORT } from "../../studies/optimize/effort.ts";
import { ownStart } from "../../studies/scan.ts";
import { flagName, flagNameOf } from "./flags.ts";

const SCAN = z.object({ from: z.array(z.number()), step: z.number(), to: z.number() });
const NAMES = z.record(z.string(), z.string()).catch({});
const READING = z.object({ threshold: z.number(), first: z.number() }).partial().catch({});
const CELLS = z.array(CELL).catch([]);

/** The flags of a run. */
export interface RunFlags {
  /** The values of each, by its name. */
  readonly values: Readonly<Record<string, readonly Cell[]>>;
  /** Those that had a file which the record does not name. */
  readonly unnamed: readonly string[];
}

const isTypeable = (value: Cell): boolean => typeof value !== "string" || /^[^\s,]([^,]*[^\s,])?$/.test(value);

/** The flags whose run has this record's settings, unless only a script can have made it. */
export function flagsOfRun({ settings, datasets, reading, module, declared }: RunRecord): RunFlags | undefined {
  const valuesOf = (name: string): Cell[] => CELLS.parse([settings[name] ?? []].flat());
  const seeds = valuesOf("seed").map(Number), scan = SCAN.safeParse(settings.load).data;
  const further = declared?.parameters ?? [], [patterns] = Object.values(NAMES.parse(datasets));
  const byScript = "trials" in settings || settings.pipeline === "function" ||
    seeds.some((seed, k) => seed !== seeds[0] + k) || !further.flatMap(valuesOf).every(isTypeable) ||
    isBuiltIn(settings) && further.some((name) => !declared?.builtIn.includes(name));
  if (byScript) return undefined;

  const stated = PARAMETER_NAMES.filter((name) => {
    if (name === "seed" || scan && (name === "load" || name === "stop_when_stored")) return false;
    // These have no one default: it depends on the command, or on the dataset's patterns.
    if (name === "rule" || name === "load" || name === "learning_rate" && patterns !== undefined) return true;
    const usual = name === "pin_constant" ? patterns !== undefined : PARAMETERS[name].parse(undefined);
    return valuesOf(name).some((value) => value !== usual);
  });
  const startsAsUsual = isBuiltIn(settings) &&
    valuesOf("rule").every((rule, k) => scan?.from[k] === ownStart(`${rule}`));
  const files = {
    patterns: patterns === STANDARD_INPUT ? null : patterns,
    pipeline: isBuiltIn(settings) ? undefined : module ?? null,
  };
  const options = {
    seed: seeds[0] || undefined,
    seeds: seeds.length,
    ...files,
    ...READING.parse(reading),
    // Where the rules start at different loads, each has its own default.
    ...scan &&
      { from: startsAsUsual || new Set(scan.from).size > 1 ? undefined : scan.from[0], step: scan.step, to: scan.to },
    ...Object.fromEntries(["search", "shard", ...Object.keys(EFFORT)].map((name) => [flagName(name), settings[name]])),
  };
  const entries: [string, Cell[]][] = [
    ...[...stated, ...further].map((
      name,
    ): [string, Cell[]] => [flagNameOf(name), valuesOf(name).map((value) => value ?? "null")]),
    ...Object.entries(options).map(([name, value]): [string, Cell[]] => [name, CELLS.parse([value ?? []].flat())]),
  ];
  return {
    values: Object.fromEntries(entries.filter(([, values]) => values.length > 0)),
    unnamed: Object.entries(files).filter(([, path]) => path === null).map(([name]) => name),
  };
}
