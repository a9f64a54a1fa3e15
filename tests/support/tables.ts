import { firstValueFrom, toArray } from "rxjs";
import { pid } from "hopflow";
import { readJointTable } from "../../datasets/pid_table/joint_table.ts";
import { source } from "./sources.ts";

/** A table of two sources as it is read, with an object for each row. */
export async function readRows(from, options) {
  const { sources: [r, t], y, p, holds, notes } = await readJointTable(from, options);
  return { rows: p.map((p, k) => ({ r: r[k], t: t[k], y: y[k], p })), holds, notes };
}

/** The rows that `pid` gives and the notes that it tells, for a list of rows, some bytes, or a text of several lines. */
export async function decomposed(table, options) {
  const isContent = table instanceof Uint8Array || typeof table === "string" && table.includes("\n"), notes = [];
  const row$ = pid(isContent ? source(table) : table, { onNote: (note) => notes.push(note), ...options });
  return { rows: await firstValueFrom(row$.pipe(toArray())), notes };
}
