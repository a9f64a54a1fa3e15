import { NO_LABELS, type PatternColumns, patternColumns } from "../guesses/labels.ts";
import type { PatternFile } from "../patterns/pattern_file.ts";
import type { Expectation } from "../patterns/read_options.ts";
import { isText, numberIn } from "../sheets/number_in.ts";
import { checkWidth, quoted, type Sheet, type SheetRow } from "../sheets/sheet.ts";
import { Levels } from "./levels.ts";
import { States } from "./states.ts";

/** The row that a line of bits stands for. */
function spreadOut({ place, cells }: SheetRow, column: number): SheetRow {
  return { place, cells: String(cells[column]) };
}

function describe({ place, cells }: SheetRow, column: number, { shape, hasBrightness }: Sheet): string {
  const cell = cells[column];
  if (!shape) return `${place}, column ${column + 1} is ${cell === "" ? "empty" : quoted(cell)}`;
  const pixel = `the pixel at x = ${column % shape.width}, y = ${Math.floor(column / shape.width)} of ${place}`;
  return `${pixel} ${hasBrightness ? `has the brightness ${cell}` : `is ${cell === "" ? "empty" : quoted(cell)}`}`;
}

/** A hint at `--labels`, if a refused value stands in the first or last column and could be a label. */
function labelHint({ cells }: SheetRow, column: number, { width, bits }: PatternColumns): string {
  const cell = cells[column], isAtEdge = !bits && (column === 0 || column === width - 1), value = numberIn(cell) ?? NaN;
  const mayBeLabel = isText(cell) || Number.isInteger(value) && value > 1;
  return isAtEdge && mayBeLabel
    ? `; if the column holds labels, give --labels ${column + 1} or name it "label" in a header`
    : "";
}

/** Refuses rows of this width and number before they take memory. The width is exact once the columns are known. */
type Check = (width: number, count: number, isExact: boolean) => void;

/**
 * The states or grey levels in a sheet's rows, and 0 where a cue does not know. What it throws names the line and column
 * at fault.
 */
export function parseRows(sheet: Sheet, expected: Expectation, check: Check): PatternFile {
  const { threshold, levels, first = Infinity } = expected, most = Math.min(sheet.count, first), { shape } = sheet;
  const columns = patternColumns(sheet, expected, (width) => check(width, most, false));
  if (!columns) throw new SyntaxError(`it holds no ${expected.areCues ? "cues" : "patterns"}`);
  const { width, bits, names, label } = columns, neurons = bits ?? columns.elements.length;
  check(neurons, most, true);

  const elements = bits ? Array.from({ length: neurons }, (_, i) => i) : columns.elements;
  const states = levels === undefined
    ? new States(expected, sheet.hasBrightness)
    : new Levels(levels, expected, sheet.hasBrightness);
  const values = new Int8Array(most * neurons), labels: string[] = [];
  let count = 0;
  for (const whole of sheet.rows().take(first)) {
    checkWidth(whole, width, "the others have");
    const row = bits ? spreadOut(whole, columns.elements[0]) : whole;
    if (bits) checkWidth(row, neurons, "the others have");
    for (let i = 0; i < neurons; i++) {
      const column = elements[i], state = states.of(row.cells[column]);
      if (typeof state !== "number") {
        const hint = shape ? "" : labelHint(row, column, columns);
        throw new state.Kind(`${describe(row, column, sheet)}, but ${state.reason}${hint}`);
      }
      values[count * neurons + i] = state;
    }
    const name = label === undefined ? whole.label : String(whole.cells[label] ?? "").normalize();
    if (name !== undefined && expected.labels !== NO_LABELS) labels.push(name);
    count++;
  }
  const notes = [...sheet.notes ?? [], ...columns.notes, ...states.finish(values)];
  return {
    patterns: { neurons, count, values: count === most ? values : values.slice(0, count * neurons) },
    encoding: states.encoding ?? (bits || shape ? "0/1" : "-1/1"),
    ...labels.length > 0 && { labels },
    ...names && { names },
    ...shape && { shape },
    ...threshold !== undefined && { threshold },
    ...states instanceof Levels && { reading: { scale: states.scale } },
    notes,
  };
}
