// The guess: which columns of a table are r, t and y.

import { isNamedIndex } from "../guesses/labels.ts";
import { calledOf, type Column, columnNamed, described } from "../sheets/columns.ts";
import { isCounting, numberIn } from "../sheets/number_in.ts";
import type { TableSheet } from "./table_sheet.ts";
import { isWeightName } from "./weights.ts";

/** The two sources and the output. */
export const VARIABLES = ["r", "t", "y"] as const;

/** One of a table's three variables: a source, r or t, or the output y. */
export type Variable = typeof VARIABLES[number];

/** The name or number of the column of each variable, and of the weights `p`. Commas part several columns. */
export type ColumnChoice = Readonly<Partial<Record<Variable | "p", string>>>;

/** The columns of each variable. */
export interface Variables {
  readonly columns: Readonly<Record<Variable, readonly Column[]>>;
  /** The variables that have their columns by their order alone. */
  readonly inOrder: readonly Variable[];
}

const REMEDY = "choose them by name or number with --r, --t and --y";

/** The names to know the table's header by, in lower case. */
export function headerNames(choice: ColumnChoice): string[] {
  return VARIABLES.flatMap((variable) => (choice[variable] ?? variable).split(","))
    .map((name) => name.trim().toLowerCase()).filter((name) => !/^\d+$/.test(name));
}

/** The columns that a flag chooses for a variable. A column whose name has a comma in it counts as one. */
function chosen(columns: readonly Column[], choice: string, variable: Variable): Column[] {
  const names = columns.some(({ name }) => name === choice) ? [choice] : choice.split(",");
  return names.map((name) => columnNamed(columns, name, `--${variable}`));
}

function byOwnName(columns: readonly Column[], variable: Variable): Column[] {
  const found = columns.filter(({ name }) => name?.toLowerCase() === variable);
  if (found.length > 1) {
    throw new SyntaxError(`it has more than one column ${variable}; choose one by its number with --${variable}`);
  }
  return found;
}

/** Why the order of a table's free columns does not tell which are the `missing` variables, if it does not. */
function doubtOfOrder(sheet: TableSheet, free: readonly Column[], missing: number): string | undefined {
  const isChosen = missing < VARIABLES.length;
  if (sheet.isJoint) return free.length === missing ? undefined : "";
  if (sheet.header) return isChosen && free.length === missing ? undefined : "";
  const hasNumbers = free.some(({ cells: [first] }) => numberIn(first ?? "text") !== undefined);
  if (free.length < missing || free.length > missing + 1 || !isChosen && (sheet.hasHeadings || !hasNumbers)) return "";
  const mayBeIndex = free.length > missing && free[0].index === 0 && isCounting(free[0].cells.slice(0, 3));
  return mayBeIndex ? ", and its first column may be r or an index" : undefined;
}

/**
 * The columns of r, t and y: the ones that flags choose, then the ones with those names, and then the rest in their
 * order. The column `p` is never one of them.
 */
export function variablesOf(
  sheet: TableSheet,
  columns: readonly Column[],
  choice: ColumnChoice,
  p?: Column,
): Variables {
  const given = VARIABLES.map((variable) => choice[variable] ? chosen(columns, choice[variable], variable) : []);
  const others = columns.filter((column) => column !== p && !given.flat().includes(column));
  const known = VARIABLES.map((variable, k) => given[k].length > 0 ? given[k] : byOwnName(others, variable));
  const inOrder = VARIABLES.filter((_, k) => known[k].length === 0);
  const free = others.filter((column) =>
    !known.flat().includes(column) && !isNamedIndex(column) && !isWeightName(column.name)
  );
  const missing = given.some(({ length }) => length > 0) || !sheet.header ? inOrder.length : VARIABLES.length;
  const doubt = inOrder.length > 0 ? doubtOfOrder(sheet, free, missing) : undefined;
  if (doubt !== undefined) {
    const has = sheet.isJoint ? `it is an array with ${columns.length - 1} axes` : described(columns);
    throw new SyntaxError(`it has no header that names the columns r, t and y${doubt}: ${has}; ${REMEDY}`);
  }
  const [r, t, y] = known.map((some) => some.length > 0 ? some : free.splice(0, 1));
  return { columns: { r, t, y }, inOrder };
}

/** Sentences on the columns that were taken by their order, or by a number that is also another's name. */
export function variableNotes(
  sheet: TableSheet,
  { columns, inOrder }: Variables,
  choice: ColumnChoice,
  p?: Column,
): string[] {
  const taken = VARIABLES.map((variable) => `${variable} = ${calledOf(columns[variable])}`).join("; ");
  const hasNumbersForNames = VARIABLES.some((variable) =>
    choice[variable] && columns[variable].some(({ name }) => /^\d+$/.test(name ?? ""))
  );
  if (hasNumbersForNames) return [`Numbers count the columns from 1, so by their names the columns are ${taken}`];
  if (inOrder.length === 0) return [];
  const others = "--r, --t and --y choose others";
  if (inOrder.length < VARIABLES.length) {
    return [`Read the ${sheet.isJoint ? "axes" : "columns"} as ${taken}; ${others}`];
  }
  if (sheet.isJoint) return [`Read an array with three axes as P[r, t, y]; ${others}, counted from 1`];
  return [`There is no header, so the columns were read as r, t, y${p?.index === 3 ? ", p" : ""}; ${others}`];
}
