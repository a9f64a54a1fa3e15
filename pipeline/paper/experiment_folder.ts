// The folder of one experiment: its tables, its figures, and a record of how they were made.

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { ColumnTable } from "arquero";
import { z } from "zod";
import { causeOf, InputError } from "../../datasets/base/input_error.ts";
import { ParameterError } from "../../datasets/base/parameter_error.ts";
import { toTable } from "../../stages/results/aggregate/tabulate.ts";
import { withNote } from "../../stages/results/plot/figure.ts";
import { readTable } from "../../stages/results/save/read_table.ts";
import { saveTable } from "../../stages/results/save/save.ts";
import { DRAFT, writeAtomically } from "../../stages/results/save/write_atomically.ts";
import type { Captioned, Experiment } from "./experiment.ts";
import { labAt } from "./lab.ts";
import { SCALE_NAMES, type ScaleName, SCALES } from "./scale.ts";
import type { Score } from "./score.ts";
import metadata from "../../deno.json" with { type: "json" };

const RECORD = "experiment.json";

/** The version of the folder's layout, which includes the names and columns of each experiment's tables. */
const FORMAT_VERSION = 2;

const EXPERIMENT_RECORD = z.object({
  format: z.literal([1, FORMAT_VERSION]),
  scale: z.enum(SCALE_NAMES),
  /** False while the tables are being replaced. */
  complete: z.boolean(),
  machine: z.object({ hopflow: z.string(), deno: z.string(), platform: z.string(), cores: z.number() }),
});

type ExperimentRecord = z.output<typeof EXPERIMENT_RECORD>;

/** The figures and scores that follow from an experiment's saved tables. */
export interface ExperimentResults extends Pick<ExperimentRecord, "scale" | "machine"> {
  readonly experiment: Experiment;
  readonly figures: readonly Captioned[];
  readonly scores: readonly Score[];
}

function readRecord(folder: string): ExperimentRecord | undefined {
  const path = join(folder, RECORD);
  if (!existsSync(path)) return undefined;
  try {
    return EXPERIMENT_RECORD.parse(JSON.parse(Deno.readTextFileSync(path)));
  } catch {
    throw new InputError(`Cannot read ${path}: it is damaged, or not one that this version of hopflow knows`);
  }
}

/** Refuses to put an experiment in the place of other files, or of its own results at a larger scale. */
export function checkVacant(out: string, { name }: Experiment, scale: ScaleName): void {
  const folder = join(out, name), earlier = readRecord(folder);
  const refusal = (reason: string): InputError => new ParameterError("out", out, `${reason}; choose another folder`);
  if (earlier && SCALE_NAMES.indexOf(earlier.scale) > SCALE_NAMES.indexOf(scale)) {
    throw refusal(`it holds ${name} at the scale ${earlier.scale}, which ${scale} would replace`);
  }
  if (earlier || !existsSync(folder)) return;
  if (Deno.statSync(folder).isFile || readdirSync(folder).some((file) => !DRAFT.test(file))) {
    throw refusal(`its ${name} is not hopflow's`);
  }
}

/** Saves an experiment's tables. Until the last is written, the folder does not count as holding any. */
export function saveTables(
  out: string,
  { name }: Experiment,
  scale: ScaleName,
  tables: readonly { name: string; table: ColumnTable }[],
): void {
  const machine = {
    hopflow: metadata.version,
    deno: Deno.version.deno,
    platform: Deno.build.target,
    cores: navigator.hardwareConcurrency,
  };
  const record = (complete: boolean): void =>
    writeAtomically(
      join(out, name, RECORD),
      JSON.stringify({ format: FORMAT_VERSION, scale, complete, machine }, null, 2) + "\n",
    );
  record(false);
  for (const { name: file, table } of tables) {
    for (const ending of ["csv", "parquet"]) saveTable(table, join(out, name, `${file}.${ending}`));
  }
  record(true);
}

/** An experiment's figures and scores, if `out` holds its tables. */
export function readFindings(out: string, experiment: Experiment): ExperimentResults | undefined {
  const folder = join(out, experiment.name), record = readRecord(folder);
  if (!record?.complete) return undefined;
  const { scale, machine } = record;
  const names = Object.keys(experiment.tables(labAt(scale, out)));
  const isThere = (name: string): boolean => record.format > 1 || !experiment.laterTables?.includes(name);
  const tables = Object.fromEntries(
    names.map((name) => [name, isThere(name) ? readTable(join(folder, `${name}.csv`)).table : toTable([])]),
  );
  try {
    const figures = experiment.figures(tables)
      .map((drawn) => ({ ...drawn, figure: withNote(drawn.figure, SCALES[scale].note) }));
    return { experiment, scale, machine, figures, scores: experiment.scores?.(tables) ?? [] };
  } catch (error) {
    throw new InputError(`Cannot read the tables in ${folder}. ${causeOf(error)}`);
  }
}
