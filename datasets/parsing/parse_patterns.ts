import { isText } from "../sheets/number_in.ts";
import type { Purpose } from "../sheets/read_sheet.ts";
import { checkWidth, quoted, type Shape, type Sheet, type SheetRow } from "../sheets/sheet.ts";
import { sizeProblem } from "../limits.ts";
import { type Expectation, type PatternColumns, patternColumns } from "../guesses/labels.ts";
import type { Patterns } from "../patterns.ts";
import { type Encoding, States } from "./states.ts";

/** What a file of patterns or cues holds. */
export interface PatternFile {
  readonly patterns: Patterns;
  readonly encoding: Encoding;
  /** One for each pattern: from a column of labels, or the names of images. */
  readonly labels?: readonly string[];
  /** One for each element, from a header. */
  readonly names?: readonly string[];
  /** The size of each pattern, if they are images. */
  readonly shape?: Shape;
  /** The number above which a value was read as on, if there was one. */
  readonly threshold?: number;
  /** What the user should be told of how the file was read, in sentences. */
  readonly notes: readonly string[];
}

/** What `readSheet` must know to read patterns or cues. */
export const FOR_PATTERNS: Purpose = { limitProblem: ({ count, width }) => sizeProblem(width, count) };

function checkLength(neurons: number, count: number, expected: Expectation): void {
  if (expected.neurons !== undefined && neurons !== expected.neurons) {
    throw new SyntaxError(
      `its cues have ${neurons} element${neurons === 1 ? "" : "s"}, but the network has ${expected.neurons} neurons`,
    );
  }
  if (neurons < 2) throw new SyntaxError("a pattern needs at least 2 values, on one line");
  const problem = sizeProblem(neurons, count);
  if (problem) throw new RangeError(problem);
}

/** The row that a line of bits stands for. */
function spreadOut({ place, cells }: SheetRow, column: number): SheetRow {
  return { place, cells: String(cells[column]) };
}

function describe({ place, cells }: SheetRow, column: number, { shape, hasBrightness }: Sheet): string {
  const cell = cells[column];
  if (!shape) return `${place}, column ${column + 1} is ${cell === "" ? "empty" : quoted(cell)}`;
  const pixel = `the pixel at x = ${column % shape.width}, y = ${Math.floor(column / shape.width)} of ${place}`;
  if (!hasBrightness) return `${pixel} is ${cell}`;
  return `${pixel} ${Number.isNaN(cell) ? "is transparent" : `has the brightness ${cell}`}`;
}

/** Where an index or labels would stand, a value that is refused may be one of them. */
function labelHint({ cells }: SheetRow, column: number, { width, bits }: PatternColumns): string {
  const cell = cells[column], isAtEdge = !bits && (column === 0 || column === width - 1);
  const mayBeLabel = typeof cell === "string" && (isText(cell) || Number(cell) % 1 === 0 && Number(cell) > 1);
  return isAtEdge && mayBeLabel ? '; if the column holds labels, name it "label" in a header' : "";
}

/**
 * The patterns in a sheet, one per row. If a length is expected they are cues, in which an unknown element is 0. What
 * it throws names the line and column at fault.
 */
export function parsePatterns(sheet: Sheet, expected: Expectation): PatternFile {
  const columns = patternColumns(sheet, expected), noun = expected.neurons === undefined ? "patterns" : "cues";
  if (!columns) throw new SyntaxError(`it holds no ${noun}`);
  const { width, bits, names, label, guessed } = columns, { shape, hasBrightness = false } = sheet;
  const { threshold, first } = expected, most = Math.min(sheet.count, first ?? Infinity);
  const neurons = bits ?? columns.elements.length;
  checkLength(neurons, most, expected);

  const elements = bits ? Array.from({ length: neurons }, (_, i) => i) : columns.elements;
  const states = new States({ ...expected, hasBrightness });
  const values = new Int8Array(most * neurons), labels: string[] = [];
  let count = 0;
  for (const whole of sheet.rows().take(first ?? Infinity)) {
    checkWidth(whole, width, "the others have");
    const row = bits ? spreadOut(whole, columns.elements[0]) : whole;
    if (bits) checkWidth(row, neurons, "the others have");
    for (let i = 0; i < neurons; i++) {
      const column = elements[i], state = states.of(row.cells[column]);
      if (typeof state === "string") {
        throw new SyntaxError(`${describe(row, column, sheet)}, but ${state}${labelHint(row, column, columns)}`);
      }
      values[count * neurons + i] = state;
    }
    const name = label === undefined ? whole.label : String(whole.cells[label] ?? "").normalize();
    if (name !== undefined) labels.push(name);
    count++;
  }
  return {
    patterns: { neurons, count, values: count === most ? values : values.slice(0, count * neurons) },
    encoding: states.encoding ?? (bits || shape ? "0/1" : "-1/1"),
    ...labels.length > 0 && { labels },
    ...names && { names },
    ...shape && { shape },
    ...threshold !== undefined && { threshold },
    notes: [
      ...guessed.map((column) =>
        `Column ${column + 1} was read as ${column === label ? "labels" : "no part of the patterns"}`
      ),
      ...states.notes,
      ...count < (first ?? 0) ? [`Read ${count} ${noun}, not the first ${first}: there are no more`] : [],
    ],
  };
}
