import { inBytes, LIMITS } from "../base/limits.ts";
import { ParameterError } from "../base/parameter_error.ts";
import { nestedSheet } from "../formats/nested/nested_sheet.ts";
import { NO_LABELS } from "../guesses/labels.ts";
import type { Layout } from "../patterns/read_options.ts";
import { readSheet } from "../read/read_sheet.ts";
import { calledOf, type Column, columnNamed } from "../sheets/columns.ts";
import { isText } from "../sheets/number_in.ts";
import type { Extent, Purpose } from "../sheets/sheet.ts";
import { reading, type Source } from "../sheets/source.ts";
import { type Lag, laggingOf } from "./lags.ts";
import { checkWeights } from "./parse_weights.ts";
import { tableColumns, textsOf } from "./table_cells.ts";
import { BY_COLUMNS, TABLE_FORM, type TableSheet, tableSheet } from "./table_sheet.ts";
import { columnValues, joined } from "./variable_values.ts";
import { type ColumnChoice, headerNames, variableNotes, variablesOf } from "./variables.ts";
import { type WeightGuess, weightsAmong } from "./weights.ts";

/** A table of outcomes, as read: each row's label in each source and in the output, and its weight. */
export interface JointTable {
  readonly sources: readonly (readonly string[])[];
  readonly y: readonly string[];
  readonly p: readonly number[];
  /** What `p` is. Each observation has a `p` of 1. Weights are in proportion to probabilities. */
  readonly holds: "probabilities" | "weights" | "counts" | "observations";
  /** How many rows in a row belong to one recording. Unless there are replications, all do. */
  readonly replicationLength: number;
  /** The columns whose many numbers were taken as labels, each as a flag would choose it. */
  readonly unbinned: readonly string[];
  /** What the reader should be told of how it was read, in sentences. */
  readonly notes: readonly string[];
}

/** Which columns of a table to read, and how. */
export interface TableOptions extends ColumnChoice {
  /** The number of bins for the continuous columns, and for `binColumns`. */
  readonly bins?: number;
  readonly binColumns?: readonly string[];
  readonly lags?: readonly Lag[];
  readonly layout?: Layout;
}

const BYTES_PER_ROW = 400;

/** Why a table is too large, if it is. Each entry of a joint array counts as a row. */
function limitProblem({ count, width, axes = [] }: Extent): string | undefined {
  const rows = axes.length > 1 ? count * width : Math.max(count, width);
  if (rows <= LIMITS.tableRows && count * width <= LIMITS.elements) return undefined;
  const limit = rows > LIMITS.tableRows
    ? `${LIMITS.tableRows}, so count equal rows into a column p`
    : `${LIMITS.elements} cells`;
  return `that is ${rows} rows, which would need about ${
    inBytes(rows * BYTES_PER_ROW)
  } of memory; the limit is ${limit}`;
}

/** The column of weights, if `--p` names it or the sheet is a joint array. Undefined if it must be guessed. */
function givenWeights(sheet: TableSheet, all: readonly Column[], { p }: ColumnChoice): WeightGuess | undefined {
  if (sheet.isJoint && p !== undefined) {
    throw new SyntaxError("it is a joint array, whose entries are the weights; leave out --p");
  }
  if (sheet.isJoint) return { column: all.at(-1), isStrict: true, notes: [] };
  return p === undefined ? undefined : { column: p === NO_LABELS ? undefined : columnNamed(all, p, "--p"), notes: [] };
}

/** The columns that `--bin-columns` names, each of which must be in use. */
function chosenForBins(all: readonly Column[], used: readonly Column[], { binColumns = [] }: TableOptions): Column[] {
  return binColumns.map((name) => {
    const column = columnNamed(all, name, "--bin-columns");
    if (used.includes(column)) return column;
    throw new ParameterError("binColumns", name, "that column is neither a source nor the output");
  });
}

/** Refuses an option that needs rows in the order of time, unless the table holds observations. */
export function checkRecording({ holds }: Pick<JointTable, "holds">, option: string, value: string): void {
  if (holds === "observations") return;
  const reason = `it takes one row for each observation, in the order of time, and the table holds ${holds}`;
  throw new ParameterError(option, value, `${reason}; if no column is one of weights, give --p none`);
}

function parseJointTable(sheet: TableSheet, options: TableOptions): JointTable {
  const problem = limitProblem({ count: sheet.count, width: 1 });
  if (problem) throw new RangeError(problem);
  const all = tableColumns(sheet), given = givenWeights(sheet, all, options), { bins, lags = [] } = options;
  if (sheet.isJoint && all.length === 0) throw new SyntaxError("every p is 0");
  const variables = variablesOf(sheet, all, options, given?.column);
  const used = [...new Set(variables.flatMap(({ columns }) => columns))], toBin = chosenForBins(all, used, options);
  const further = all.filter((column) => !used.includes(column));
  const guess = given ?? weightsAmong(sheet, used, further, variables.every(({ isInOrder }) => isInOrder));
  const p = guess.column;
  if (p && used.includes(p)) {
    throw new SyntaxError(`its column ${calledOf([p])} cannot be both a variable and the weights`);
  }

  const [texts, parsed] = textsOf(sheet, all, used, p);
  const holds = p ? checkWeights(parsed, guess.isStrict ?? false) : "observations";
  const weights = texts[0].cells.map((_, k) => parsed[k]?.value ?? 1), count = weights.length;
  const isExact = holds === "probabilities" || holds === "weights";
  const values = texts.map(({ cells, gap }, k) =>
    columnValues(cells, calledOf([used[k]]), { weights, isExact, bins, gap, isChosen: toBin.includes(used[k]) })
  );

  if (lags.length > 0) checkRecording({ holds }, "lag", lags[0].join("="));
  const lagging = laggingOf(lags, variables, all, { count, length: sheet.replicationLength ?? count });
  const earlier = <T>(cells: readonly T[], lag = 0): T[] => lagging.rows.map((row) => cells[row - lag]);
  const labels = variables.map(({ columns }, k) =>
    joined(columns.map((column, part) => earlier(values[used.indexOf(column)].labels, lagging.lags[k][part])))
  );

  const unused = further.filter((column) => column !== p && column.name !== "");
  const notes = [
    ...sheet.notes ?? [],
    ...variableNotes(sheet, variables, p),
    ...unused.length > 0
      ? [`Read the rows as ${holds}, without the ${sheet.isJoint ? "axes" : "columns"} ${calledOf(unused)}`]
      : [],
    ...sheet.mayBeColumns && !isExact && !used.some(({ name = "" }) => isText(name))
      ? [`Warning: it has few rows, and long ones; ${BY_COLUMNS}`]
      : [],
    ...guess.notes,
    ...holds === "weights" ? ["The weights are neither counts nor probabilities, and were divided by their sum"] : [],
    ...values.flatMap(({ notes }) => notes),
    ...bins !== undefined && !values.some(({ isBinned }) => isBinned)
      ? [
        "No column is continuous, so --bins changed nothing: whole numbers are labels, unless --bin-columns names them",
      ]
      : [],
    ...lagging.notes,
  ];
  return {
    sources: labels.slice(0, -1),
    y: labels[labels.length - 1],
    p: earlier(weights),
    holds,
    replicationLength: lagging.length,
    unbinned: used.filter((_, k) => values[k].mayWantBins && !sheet.isJoint)
      .map(({ name = "", index }) => /^\p{L}[\p{L}\d_.]*$/u.test(name) ? name : `${index + 1}`),
    notes,
  };
}

/** Reads a table with columns for the sources, y and perhaps their weights, or a joint array. It may be a list of rows. */
export function readJointTable(source: Source | object[], options: TableOptions = {}): Promise<JointTable> {
  const { layout } = options, names = headerNames(options);
  const purpose: Purpose = { names, layout, form: TABLE_FORM, labels: NO_LABELS, wanted: () => Infinity, limitProblem };
  return reading(Array.isArray(source) ? "the rows" : source, async () => {
    const sheet = Array.isArray(source) ? nestedSheet(source, purpose) : await readSheet(source, purpose);
    return parseJointTable(tableSheet(sheet, layout), options);
  });
}
