// From the record of a run back to the flags that make it.

import { z } from "zod";
import { STANDARD_INPUT } from "../../../datasets/sheets/source.ts";
import { CELL, type Cell } from "../../../stages/trial/cell.ts";
import { type CommonParameter, DEFAULT_SPEC, PARAMETER_NAMES } from "../../../stages/trial/parameters.ts";
import { datasetNames, isOfList, type RunRecord } from "../../folder/run_record.ts";
import { isBuiltIn } from "../../plan/pipeline_id.ts";
import { EFFORT } from "../../studies/optimize/effort.ts";
import { recordedScans } from "../../studies/scan/recorded_scans.ts";
import { SCANNED_LOADS } from "../../studies/scan/scan.ts";
import { flagName, flagNameOf, READING_FLAGS } from "./flags.ts";

const READING = z.record(z.string(), CELL).catch({});
const CELLS = z.array(CELL).catch([]);

/** The flags that make a run again. */
interface RunFlags {
  /** The values of each flag, by its name. */
  readonly values: Readonly<Record<string, readonly Cell[]>>;
  /** The flags that named a file whose path the record does not hold. */
  readonly unnamed: readonly string[];
}

type Settings = RunRecord["settings"];

const valuesOf = (settings: Settings, name: string): Cell[] => CELLS.parse([settings[name] ?? []].flat());

/** Whether a value would come back from a typed list as it is. */
const isTypeable = (value: Cell): boolean => typeof value !== "string" || /^[^\s,]([^,]*[^\s,])?$/.test(value);

function needsScript(record: RunRecord): boolean {
  const { settings, declared } = record;
  const own = declared?.parameters.filter((name) => !declared.builtIn.includes(name)) ?? [];
  return isOfList(record) || settings.pipeline === "function" ||
    own.length > 0 && isBuiltIn(settings) || !own.flatMap((name) => valuesOf(settings, name)).every(isTypeable);
}

/** Whether a command would have these values of a parameter without being told. */
function goesUnsaid(name: CommonParameter, settings: Settings, onDataset: boolean): boolean {
  if (
    name === "seed" || SCANNED_LOADS.safeParse(settings.load).success && ["load", "stop_when_stored"].includes(name)
  ) {
    return true;
  }
  // These have no one default: it depends on the command, or on the dataset's patterns.
  if (name === "rule" || name === "load" || name === "learning_rate" && onDataset) return false;
  const usual = name === "pin_constant" ? onDataset : DEFAULT_SPEC[name];
  return valuesOf(settings, name).every((value) => value === usual);
}

function scanFlags(settings: Settings): object {
  const { from, step, to, stopWhenStored = true, standard: { metric, atLeast } = {} } = recordedScans(settings) ?? {};
  return { from, step, to, metric, "at-least": atLeast, ...!stopWhenStored && { "stop-when-stored": false } };
}

/** The flags whose run has this record's settings, unless only a script can have made it. */
export function flagsOfRun(record: RunRecord): RunFlags | undefined {
  if (needsScript(record)) return undefined;
  const { settings, reading, module, declared } = record;
  const seeds = valuesOf(settings, "seed"), [patterns] = Object.values(datasetNames(record));
  const stated = PARAMETER_NAMES.filter((name) => !goesUnsaid(name, settings, patterns !== undefined));
  const axes = [...stated, ...declared?.parameters ?? []]
    .map((name) => [flagNameOf(name), valuesOf(settings, name).map((value) => value ?? "null")]);
  const files = {
    patterns: patterns === STANDARD_INPUT ? null : patterns,
    pipeline: isBuiltIn(settings) ? undefined : module ?? null,
  };
  // A parameter of the user's own that has the name of such a flag keeps it.
  const readingFlags = READING_FLAGS.filter(({ name }) => !declared?.parameters.includes(name));
  const options = {
    ...seeds.every((seed, k) => seed === Number(seeds[0]) + k)
      ? { seed: seeds[0] || undefined, seeds: seeds.length }
      : { seed: seeds },
    ...files,
    ...Object.fromEntries(readingFlags.map(({ name }) => [name, READING.parse(reading)[name]])),
    ...scanFlags(settings),
    ...Object.fromEntries(["search", "shard", ...Object.keys(EFFORT)].map((name) => [flagName(name), settings[name]])),
  };
  const entries = [...axes, ...Object.keys(options).map((name) => [name, valuesOf(options, name)])];
  return {
    values: Object.fromEntries(entries.filter(([, values]) => values.length > 0)),
    unnamed: Object.entries(files).filter(([, path]) => path === null).map(([name]) => name),
  };
}
