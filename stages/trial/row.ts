import { z } from "zod";
import { type Atom, ATOMS, type Atoms, forEachAtom } from "../math/pid/atoms.ts";
import { CELL, type Cell, isCell } from "./cell.ts";
import { contextOf } from "./context.ts";
import { declaredIn, declaredOf, rowMark } from "./declared.ts";
import type { Patterned } from "./generate_patterns.ts";
import { PARAMETER_NAMES } from "./parameters.ts";
import { datasetId, patternCount, type Trial } from "./trial.ts";

/** One row of a table, by column name. */
export type Row = Readonly<Record<string, Cell>>;

/** A row's cell, or null if it has none. A column may have a name that every object inherits, such as `constructor`. */
export const cellIn = (row: Row, column: string): Cell => Object.hasOwn(row, column) ? row[column] ?? null : null;

/** The schema of a row that is read back from JSON. */
export const ROW: z.ZodType<Row> = z.record(z.string(), CELL);

/** The column of an atom's γ. */
export const gammaColumn = (atom: Atom): string => `gamma_${atom}`;

/** The five columns that hold an infomorphic rule's goal. `train` fills them in. */
export const GAMMA_COLUMNS: readonly string[] = ATOMS.map(gammaColumn);

/** The goal that `train` has written into a trial's or a row's γ columns. A rule without a goal leaves them empty. */
export function goalIn(cells: object): Atoms | undefined {
  const gammaOf = (atom: Atom): unknown => Reflect.get(cells, gammaColumn(atom));
  return typeof gammaOf("red") === "number" ? forEachAtom((atom) => Number(gammaOf(atom))) : undefined;
}

/** The columns that say which trial a row is from, in order. Further parameters follow them. */
export const PARAMETER_COLUMNS: readonly string[] = [
  ...new Set(["rule", "neurons", "patterns", "load", "seed", "dataset", ...PARAMETER_NAMES]),
  ...GAMMA_COLUMNS,
];

/** The names of all parameter columns of these rows or trials, except the names in `left`. */
export function parametersOf(rows: Iterable<object>, ...left: readonly string[]): string[] {
  return [...PARAMETER_COLUMNS, ...declaredIn(rows).parameters].filter((column) => !left.includes(column));
}

/**
 * Chooses among `columns` the ones whose values differ between the rows, and the ones in `always`. The γ columns are
 * left out, since the column `rule` says the same.
 */
export function varyingColumns(
  rows: readonly Row[],
  columns: readonly string[],
  always: readonly string[] = [],
): string[] {
  const varies = (column: string): boolean => rows.some((row) => row[column] !== rows[0][column]);
  return columns.filter((column) => always.includes(column) || !GAMMA_COLUMNS.includes(column) && varies(column));
}

/** The columns that tell apart the rows of one trial, where a stage emits several. */
export const INDEX_COLUMNS: readonly string[] = ["epoch", "neuron", "bin", "target", "pattern", "step"];

/** The names of all index columns of these rows: hopflow's own, and the ones that their pipeline declared. */
export function indicesOf(rows: Iterable<object>): string[] {
  return [...new Set([...INDEX_COLUMNS, ...declaredIn(rows).indices])];
}

/** The columns that hold whole numbers. Every other number is a float, even where it happens to be whole. */
export const INTEGER_COLUMNS: ReadonlySet<string> = new Set(
  [
    "neurons",
    "patterns",
    "seed",
    "seeds",
    "epochs",
    "bins",
    "samples",
    "generation",
    "cue",
    "nearest",
    "steps",
    "inverse_of",
    "attractor",
  ].concat(
    INDEX_COLUMNS,
  ),
);

/** The columns that hold text, even where all their cells are empty. */
export const TEXT_COLUMNS: ReadonlySet<string> = new Set([
  "status",
  "scan_status",
  "cue_label",
  "nearest_label",
  "estimator",
  "atoms_estimator",
]);

/**
 * A trial's parameters, then every number, string and boolean that the stages added, in the order they did.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { grid } from "hopflow";
 *
 * const [trial] = grid({ neurons: 40, load: 0.5 }), scored = { ...trial, score: 7, list: [1, 2] };
 * const row = toRow(scored);
 * deepEqual([row.patterns, row.score, "list" in row], [20, 7, false]);
 * ```
 */
export function toRow(trial: Trial & Partial<Patterned>): Row {
  const row: Record<string, Cell> = Object.fromEntries(PARAMETER_COLUMNS.map((column) => [column, null]));
  row.patterns = trial.patterns?.count ?? patternCount(trial);
  row.dataset = contextOf(trial).generator?.name ?? datasetId(trial);
  for (const column of declaredOf(trial).parameters) row[column] = null;
  for (const [column, value] of Object.entries(trial)) {
    if (isCell(value)) row[column] = value;
  }
  return Object.assign(row, rowMark(declaredOf(trial)));
}
