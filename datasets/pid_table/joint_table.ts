import { inBytes, LIMITS } from "../base/limits.ts";
import { NO_LABELS } from "../guesses/labels.ts";
import { readSheet } from "../read/read_sheet.ts";
import { calledOf, type Column, columnNamed, sampleOf } from "../sheets/columns.ts";
import { isCounting } from "../sheets/number_in.ts";
import { checkWidth, type Extent, type Sheet } from "../sheets/sheet.ts";
import { reading, type Source } from "../sheets/source.ts";
import { checkWeights, parseWeight, type Weight } from "./parse_weights.ts";
import { type TableSheet, tableSheet } from "./table_sheet.ts";
import { columnValues, joined } from "./variable_values.ts";
import { type ColumnChoice, headerNames, variableNotes, VARIABLES, variablesOf } from "./variables.ts";
import { type WeightGuess, weightsAmong } from "./weights.ts";

/** A table of outcomes, as read. */
export interface JointTable {
  readonly rows: readonly { r: string; t: string; y: string; p: number }[];
  /** What `p` is. Each observation has a `p` of 1. Weights are in proportion to probabilities. */
  readonly holds: "probabilities" | "weights" | "counts" | "observations";
  /** What the reader should be told of how it was read, in sentences. */
  readonly notes: readonly string[];
}

/** Which columns of a table to read, and the number of bins for those that are continuous. */
export interface TableOptions extends ColumnChoice {
  readonly bins?: number;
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

function tableColumns(sheet: Sheet): Column[] {
  const sample = sampleOf(sheet, {}), { header } = sheet;
  if (header && sample.length === 0) throw new SyntaxError("it has no rows below its header");
  // R leaves out the name of its index.
  const isShifted = header &&
    sample.every((cells) => cells.length === header.length + 1 && cells[header.length] !== "") &&
    isCounting(sample.map((cells) => cells[0]));
  const names = header
    ? [...isShifted ? [""] : [], ...header]
    : Array.from(sample[0] ?? [], (cell) => cell === "" ? "" : undefined);
  return names.slice(0, names.findLastIndex((name) => name !== "") + 1)
    .map((name, index) => ({ index, name: header && name, cells: sample.map((cells) => cells[index] ?? "") }));
}

/**
 * The text of some columns, and the weights. A row that has not all the columns, or an empty cell in these, is refused.
 */
function cellsOf(sheet: Sheet, all: readonly Column[], wanted: readonly Column[], p?: Column): [string[][], Weight[]] {
  const texts = wanted.map((): string[] => []),
    weights: Weight[] = [],
    most = Math.max(all.length, sheet.header?.length ?? 0);
  for (const row of sheet.rows()) {
    checkWidth(row, all.length, sheet.header ? "the header has" : "the first has", most);
    const textIn = ({ index, name }: Column): string => {
      const text = String(row.cells[index] ?? "");
      if (text === "") {
        throw new SyntaxError(`${row.place}, column ${index + 1} has no value${name ? ` for ${name}` : ""}`);
      }
      return text;
    };
    wanted.forEach((column, k) => texts[k].push(textIn(column)));
    if (p) weights.push(parseWeight(textIn(p), `${row.place}, column ${p.index + 1}`));
  }
  return [texts, weights];
}

/** The column of weights, if `--p` names it or the sheet is a joint array. Undefined if it must be guessed. */
function givenWeights(sheet: TableSheet, all: readonly Column[], { p }: ColumnChoice): WeightGuess | undefined {
  if (sheet.isJoint && p !== undefined) {
    throw new SyntaxError("it is a joint array, whose entries are the weights; leave out --p");
  }
  if (sheet.isJoint) return { column: all.at(-1), isStrict: true, notes: [] };
  return p === undefined ? undefined : { column: p === NO_LABELS ? undefined : columnNamed(all, p, "--p"), notes: [] };
}

function parseJointTable(sheet: TableSheet, options: TableOptions): JointTable {
  const problem = limitProblem({ count: sheet.count, width: 1 });
  if (problem) throw new RangeError(problem);
  const all = tableColumns(sheet), given = givenWeights(sheet, all, options), { bins } = options;
  if (sheet.isJoint && all.length === 0) throw new SyntaxError("every p is 0");
  const variables = variablesOf(sheet, all, options, given?.column);
  const used = [...new Set(Object.values(variables.columns).flat())],
    further = all.filter((column) => !used.includes(column));
  const guess = given ?? weightsAmong(sheet, used, further, variables.inOrder.length === VARIABLES.length),
    p = guess.column;
  if (p && used.includes(p)) {
    throw new SyntaxError(`its column ${calledOf([p])} cannot be both a variable and the weights`);
  }

  const [texts, parsed] = cellsOf(sheet, all, used, p),
    holds = p ? checkWeights(parsed, guess.isStrict ?? false) : "observations";
  const weights = texts[0].map((_, k) => parsed[k]?.value ?? 1),
    isExact = holds === "probabilities" || holds === "weights";
  const values = used.map((column, k) => columnValues(texts[k], calledOf([column]), { weights, isExact, bins }));
  const [r, t, y] = VARIABLES.map((name) =>
    joined(variables.columns[name].map((column) => values[used.indexOf(column)]))
  );

  const unused = further.filter((column) => column !== p && column.name !== ""),
    noun = sheet.isJoint ? "axes" : "columns";
  const notes = [
    ...sheet.notes ?? [],
    ...variableNotes(sheet, variables, options, p),
    ...unused.length > 0 ? [`Read the rows as ${holds}, without the ${noun} ${calledOf(unused)}`] : [],
    ...guess.notes,
    ...holds === "weights" ? ["The weights are neither counts nor probabilities, and were divided by their sum"] : [],
    ...values.flatMap(({ notes }) => notes),
    ...bins !== undefined && !values.some(({ isBinned }) => isBinned)
      ? ["No column is continuous, so --bins changed nothing: whole numbers and words are labels"]
      : [],
  ];
  return { rows: weights.map((p, k) => ({ r: r[k], t: t[k], y: y[k], p })), holds, notes };
}

/** Reads a table with columns for r, t, y and perhaps their weights, or a joint array P[r, t, y]. */
export function readJointTable(source: Source, options: TableOptions = {}): Promise<JointTable> {
  const purpose = { names: headerNames(options), labels: NO_LABELS, wanted: () => Infinity, limitProblem };
  return reading(source, async () => parseJointTable(tableSheet(await readSheet(source, purpose)), options));
}
