// The guess: which columns of a table are the sources and the output.

import { isNamedIndex } from "../guesses/labels.ts";
import { calledOf, type Column, columnNamed, described } from "../sheets/columns.ts";
import { isCounting, numberIn } from "../sheets/number_in.ts";
import { BY_COLUMNS, TABLE_FORM, type TableSheet } from "./table_sheet.ts";
import { isWeightName } from "./weights.ts";

/** The name or number of the column of each variable, and of the weights `p`. */
export interface ColumnChoice extends Readonly<Partial<Record<"r" | "t" | "y" | "p", string>>> {
  /** In place of `r` and `t`. */
  readonly sources?: readonly string[];
}

/** A source or the output, as the user has asked for it. */
interface Request {
  /** `r`, `t`, `y`, or `s1` and so on. */
  readonly name: string;
  readonly flag: string;
  readonly choice?: string;
  /** What stands between several columns that are to be one variable. */
  readonly joiner: string;
}

/** A source or the output, with its columns. */
export interface TableVariable extends Request {
  readonly columns: readonly Column[];
  /** Whether it has its column by their order alone. */
  readonly isInOrder: boolean;
}

/** The sources, and then the output. */
function requestsOf(choice: ColumnChoice): Request[] {
  const [r, t, y] = (["r", "t", "y"] as const)
    .map((name) => ({ name, flag: `--${name}`, choice: choice[name] || undefined, joiner: "," }));
  const sources = choice.sources?.map((choice, k) => ({ name: `s${k + 1}`, flag: "--sources", choice, joiner: "+" }));
  return [...sources ?? [r, t], y];
}

/** The flags that choose these variables, in words. */
const flagsOf = (requests: readonly Request[]): string =>
  [...new Set(requests.map(({ flag }) => flag))].join(", ").replace(/, (?=[^,]*$)/, " and ");

/** The columns that a choice names. A name such as `CD4+` joins nothing. */
function partsOf({ name, choice = name, joiner }: Request): string[] {
  const parts = choice.split(joiner);
  return parts.includes("") ? [choice] : parts;
}

/** The names to know the table's header by, in lower case. */
export function headerNames(choice: ColumnChoice): string[] {
  return requestsOf(choice).flatMap(partsOf).map((name) => name.trim().toLowerCase())
    .filter((name) => !/^\d+$/.test(name));
}

/** The columns that a flag chooses. A column whose name has the joiner in it counts as one. */
function chosen(columns: readonly Column[], request: Request): Column[] {
  const { choice, flag } = request;
  if (choice === undefined) return [];
  const names = columns.some(({ name }) => name === choice) ? [choice] : partsOf(request);
  return names.map((name) => columnNamed(columns, name, flag));
}

function byOwnName(columns: readonly Column[], { name, flag }: Request): Column[] {
  const found = columns.filter((column) => column.name?.toLowerCase() === name);
  if (found.length > 1) {
    throw new SyntaxError(`it has more than one column ${name}; choose one by its number with ${flag}`);
  }
  return found;
}

/** Why the order of a table's free columns does not tell which are the `missing` variables, if it does not. */
function doubtOfOrder(
  sheet: TableSheet,
  free: readonly Column[],
  missing: number,
  isChosen: boolean,
): string | undefined {
  if (sheet.isJoint) return free.length === missing ? undefined : "";
  if (sheet.header) return isChosen && free.length === missing ? undefined : "";
  const hasNumbers = free.some(({ cells: [first] }) => numberIn(first ?? "text") !== undefined);
  if (free.length < missing || free.length > missing + 1 || !isChosen && (sheet.hasHeadings || !hasNumbers)) return "";
  const mayBeIndex = free.length > missing && free[0].index === 0 && isCounting(free[0].cells.slice(0, 3));
  return mayBeIndex ? ", and its first column may be r or an index" : undefined;
}

function refusal(sheet: TableSheet, columns: readonly Column[], requests: readonly Request[], doubt: string): Error {
  const wanted = requests[0].name === "r" ? "columns r, t and y" : "column y";
  const has = sheet.isJoint ? `it is an array with ${columns.length - 1} axes` : described(columns);
  const more = requests[0].name === "r" && columns.length > 3 ? ", or up to four sources with --sources" : "";
  const choose = `choose them by name or number with ${flagsOf(requests)}${more}`;
  const remedy = columns.length < 3 ? TABLE_FORM : sheet.mayBeColumns ? `${BY_COLUMNS}, or else ${choose}` : choose;
  return new SyntaxError(`it has no header that names the ${wanted}${doubt}: ${has}; ${remedy}`);
}

/**
 * The sources and then the output. They get the columns that flags choose, then the ones with their names, and then the
 * rest in their order. The column `p` is never one of those.
 */
export function variablesOf(
  sheet: TableSheet,
  columns: readonly Column[],
  choice: ColumnChoice,
  p?: Column,
): TableVariable[] {
  const requests = requestsOf(choice), given = requests.map((request) => chosen(columns, request));
  const others = columns.filter((column) => column !== p && !given.flat().includes(column));
  // One of the `sources` may be the past of y.
  const named = choice.sources ? columns.filter((column) => column !== p) : others;
  const known = requests.map((request, k) => given[k].length > 0 ? given[k] : byOwnName(named, request));
  const missing = known.filter(({ length }) => length === 0).length;
  const free = others.filter((column) =>
    !known.flat().includes(column) && !isNamedIndex(column) && !isWeightName(column.name)
  );
  const doubt = missing > 0 ? doubtOfOrder(sheet, free, missing, given.flat().length > 0) : undefined;
  if (doubt !== undefined) throw refusal(sheet, columns, requests, doubt);
  return requests.map((request, k) => {
    const isInOrder = known[k].length === 0;
    return { ...request, isInOrder, columns: isInOrder ? free.splice(0, 1) : known[k] };
  });
}

/** Sentences on the columns that were taken by their order, or by a number that is also another's name. */
export function variableNotes(sheet: TableSheet, variables: readonly TableVariable[], p?: Column): string[] {
  const taken = variables.map(({ name, columns }) => `${name} = ${calledOf(columns)}`).join("; ");
  const hasNumbersForNames = variables.some(({ choice, columns }) =>
    choice && columns.some(({ name }) => /^\d+$/.test(name ?? ""))
  );
  if (hasNumbersForNames) return [`Numbers count the columns from 1, so by their names the columns are ${taken}`];
  if (!variables.some(({ isInOrder }) => isInOrder)) return [];
  const others = `${flagsOf(variables)} choose others`;
  if (!variables.every(({ isInOrder }) => isInOrder)) {
    return [`Read the ${sheet.isJoint ? "axes" : "columns"} as ${taken}; ${others}`];
  }
  if (sheet.isJoint) return [`Read an array with three axes as P[r, t, y]; ${others}, counted from 1`];
  return [`There is no header, so the columns were read as r, t, y${p?.index === 3 ? ", p" : ""}; ${others}`];
}
