import type { ColumnTable } from "arquero";
import { type MonoTypeOperatorFunction, tap } from "rxjs";
import { InputError } from "../../../datasets/base/input_error.ts";
import { isTable } from "../aggregate/result_table.ts";
import { csvPieces } from "./csv.ts";
import { toParquet } from "./parquet.ts";
import { texLines } from "./tex.ts";
import { writeAtomically } from "./write_atomically.ts";

function formatOf(path: string): (table: ColumnTable) => Iterable<string> | Uint8Array {
  if (/\.csv$/i.test(path)) return csvPieces;
  if (/\.parquet$/i.test(path)) return toParquet;
  if (/\.tex$/i.test(path)) return texLines;
  throw new InputError(`Cannot save ${path}: the name must end in .csv, .parquet or .tex`);
}

/**
 * Writes a table as CSV, as Parquet or as a LaTeX `tabular`, by whether the path ends in .csv, .parquet or .tex. It
 * replaces any file there.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { toTable } from "hopflow";
 *
 * const path = await Deno.makeTempFile({ suffix: ".csv" });
 * saveTable(toTable([{ load: 0.1 }]), path);
 * equal(await Deno.readTextFile(path), "load\n0.1\n");
 * await Deno.remove(path);
 * ```
 */
export function saveTable(table: ColumnTable, path: string): void {
  if (!isTable(table)) {
    throw new InputError(`Cannot save ${path}: it takes a table, such as tabulate() or aggregate() makes from rows`);
  }
  writeAtomically(path, formatOf(path)(table));
}

/**
 * Saves the table to each path, and passes it on. A path of no known format is refused at once, before any work.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { lastValueFrom, of } from "rxjs";
 * import { tabulate } from "hopflow";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".csv" });
 * await lastValueFrom(of({ load: 0.5, score: 1 }).pipe(tabulate(), save(path)));
 * equal(Deno.readTextFileSync(path), "load,score\n0.5,1\n");
 * Deno.removeSync(path);
 * ```
 */
export function save(...paths: readonly string[]): MonoTypeOperatorFunction<ColumnTable> {
  paths.forEach(formatOf);
  return tap((table) => paths.forEach((path) => saveTable(table, path)));
}
