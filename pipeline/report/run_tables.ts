import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ColumnTable } from "arquero";
import { readTable } from "../../stages/results/save/read_table.ts";
import type { RunRecord } from "../folder/run_record.ts";

/** A table of a run, or its first rows. `source` is what a message calls it. */
interface RunTable {
  readonly table: ColumnTable;
  readonly whole: boolean;
  readonly source: string;
}

/** Gives the table of this name, if the run has it. */
export type RunTables = (name: string) => RunTable | undefined;

/** The CSV files in a run's folder. Each is read once, when it is first asked for. */
export function savedTables(folder: string, record: RunRecord): RunTables {
  const read = new Map<string, RunTable>();
  return (name) => {
    const source = join(folder, `${name}.csv`);
    if (!read.has(name) && existsSync(source)) read.set(name, { ...readTable(source, record.declared), source });
    return read.get(name);
  };
}

/** The tables of a run that are already in memory. */
export function givenTables(tables: Readonly<Record<string, ColumnTable>>): RunTables {
  return (name) => tables[name] && { table: tables[name], whole: true, source: `the table ${name}` };
}
