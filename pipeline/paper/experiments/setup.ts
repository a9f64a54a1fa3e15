// What several experiments have in common. Those that ask for the same run share it.

import type { ColumnTable } from "arquero";
import { aggregate, range, type Row } from "hopflow";
import type { OperatorFunction } from "rxjs";

/** The pipeline that gives both accuracies, the atoms and the stability, all from one training. */
export const PROFILE: string = import.meta.resolve("./profile_pipeline.ts");

/** The pipeline that gives the atoms alone, which spares an overloaded network its 100 steps of recall. */
export const ATOMS_ONLY: string = import.meta.resolve("./atoms_pipeline.ts");

export const ATOM_COLUMNS = ["red", "unq_r", "unq_t", "syn", "res"];

/** The loads of a curve at N = 100, closer together where Hebb's rule and the goals fail. */
export const LOADS = [...range(0.1, 2, 0.1), 0.05, 0.15, 1.55, 1.65, 1.75];

/** The network of the paper's Hebbian profiles, and its loads. */
export const HEBBIAN = { rule: "hebbian", neurons: 500, load: [...range(0.02, 0.24, 0.02), ...range(0.3, 1, 0.1)] };

/** The summary of a sweep, with a group for each load and each value of these columns. */
export const byLoad = (...columns: string[]): OperatorFunction<object, ColumnTable> =>
  aggregate({ by: ["rule", "neurons", "epochs", ...columns, "load"] });

/** The summary of capacity scans. */
export const byScan = (...columns: string[]): OperatorFunction<object, ColumnTable> =>
  aggregate({ by: ["rule", "neurons", "epochs", ...columns, "search", "load_step"] });

/** A row with the column `memory`, which names its rule and what that was given. */
export function withMemoryName(row: Row): Row {
  const { rule, hidden, order } = row;
  return { ...row, memory: hidden ? `${rule}, H = ${hidden}` : order ? `${rule}, order ${order}` : rule };
}
