import { isCounting, numberIn } from "./sheets/number_in.ts";
import { readSheet } from "./sheets/read_sheet.ts";
import { checkWidth, type Sheet } from "./sheets/sheet.ts";
import { reading, type Source } from "./sheets/source.ts";
import { inBytes, LIMITS } from "./limits.ts";
import { checkWeights, parseWeight, type Weight } from "./parsing/parse_weights.ts";

/** The names under which a table may give each row's probability or count. */
const WEIGHT_NAMES = ["p", "prob", "probability", "count", "counts", "n"];
const VARIABLES = ["r", "t", "y"] as const;

/** A table of outcomes, as read. */
export interface JointTable {
  readonly rows: readonly { r: string; t: string; y: string; p: number }[];
  /** What `p` is. Each observation has a `p` of 1. */
  readonly holds: "probabilities" | "counts" | "observations";
  /** What the reader should be told of how it was read, in sentences. */
  readonly notes: readonly string[];
}

const BYTES_PER_ROW = 400;

const NO_HEADER = "it has no header that names the columns r, t and y, and optionally p";

/** The names of a table that has none, if its columns can mean only one thing. */
function impliedHeader(sheet: Sheet): string[] {
  const head = sheet.rows().take(3).toArray();
  const width = head[0]?.cells.length;
  const hasNumbers = Array.from(head[0]?.cells ?? []).some((cell) => numberIn(cell) !== undefined);
  if (sheet.hasHeadings || !hasNumbers || width < 3 || width > 4) throw new SyntaxError(NO_HEADER);
  if (width === 4 && isCounting(head.map(({ cells }) => cells[0]))) {
    throw new SyntaxError(`${NO_HEADER}, and its first column may be r or an index`);
  }
  return [...VARIABLES, "p"].slice(0, width);
}

/** A label's one spelling. `1`, `1.0` and `1e+00` are one number, but the codes `01` and `1` are two. */
function labelOf(cell: string): string {
  if (/^(true|false)$/i.test(cell)) return cell.toLowerCase();
  return /^[+−-]?(0|[1-9]\d*)([.,]0+|(\.\d+)?e[+-]?\d+)$/i.test(cell) ? String(numberIn(cell)) : cell.normalize();
}

/** A sentence for each column in which two labels may have been meant as one, as `Yes` and `yes`. */
function lookalikes(rows: JointTable["rows"]): string[] {
  const gist = (label: string): string | number => {
    const plain = label.normalize("NFKC").toLowerCase().replace(/(?<=\w)\.$/, "");
    return numberIn(plain) ?? plain;
  };
  return VARIABLES.flatMap((name) => {
    const alike = Map.groupBy(new Set(rows.map((row) => row[name])), gist).values().find((labels) => labels.length > 1);
    return alike
      ? `In the column ${name}, ${JSON.stringify(alike[0])} and ${JSON.stringify(alike[1])} count as two values`
      : [];
  });
}

function limitProblem({ count }: { count: number }): string | undefined {
  if (count <= LIMITS.tableRows) return undefined;
  return `that is ${count} rows, which would need about ${inBytes(count * BYTES_PER_ROW)} of memory; ` +
    `the limit is ${LIMITS.tableRows}, so count equal rows into a column p`;
}

function parseJointTable(sheet: Sheet): JointTable {
  const problem = limitProblem(sheet);
  if (problem) throw new RangeError(problem);
  const header = sheet.header ?? impliedHeader(sheet);
  const names = header.map((name) => name.toLowerCase());
  const [r, t, y, p] = [...VARIABLES.map((name) => [name]), WEIGHT_NAMES].map((accepted: string[]) => {
    const found = names.filter((name) => accepted.includes(name));
    if (found.length > 1) throw new SyntaxError(`it has both a column ${found[0]} and a column ${found[1]}; keep one`);
    return names.indexOf(found[0]);
  });
  if (Math.min(r, t, y) < 0) throw new SyntaxError(NO_HEADER);

  const width = names.findLastIndex((name) => name !== "") + 1, weights: Weight[] = [];
  const rows = sheet.rows().map((row) => {
    checkWidth(row, width, "the header has", names.length);
    const textIn = (column: number): string => {
      const text = String(row.cells[column] ?? "");
      if (text === "") throw new SyntaxError(`${row.place}, column ${column + 1} has no value for ${names[column]}`);
      return text;
    };
    const labels = { r: labelOf(textIn(r)), t: labelOf(textIn(t)), y: labelOf(textIn(y)) };
    if (p >= 0) weights.push(parseWeight(textIn(p), `${row.place}, column ${p + 1}`));
    return { ...labels, p: weights.at(-1)?.value ?? 1 };
  }).toArray();
  if (rows.length === 0) throw new SyntaxError("it has no rows below its header");

  const holds = p < 0 ? "observations" : checkWeights(weights);
  const unused = header.filter((name, column) => name !== "" && ![r, t, y, p].includes(column));
  const notes = [
    ...sheet.header ? [] : [`There is no header, so the columns were read as ${header.join(", ")}`],
    ...unused.length > 0 ? [`Read the rows as ${holds}, without the columns ${unused.join(", ")}`] : [],
    ...lookalikes(rows),
  ];
  return { rows, holds, notes };
}

/** A table with the columns r, t, y and optionally p, in any order. */
export function readJointTable(source: Source): Promise<JointTable> {
  return reading(source, async () => parseJointTable(await readSheet(source, { names: VARIABLES, limitProblem })));
}
