import stringWidth from "string-width";
import { columnsOf } from "../../../stages/results/aggregate/tabulate.ts";
import { wrapText } from "../../../stages/results/display/wrap_text.ts";
import type { Cell } from "../../../stages/trial/cell.ts";
import { printable } from "../../../stages/trial/printable.ts";
import type { Row } from "../../../stages/trial/row.ts";

const MAX_ROWS = 60;

/** The columns of the narrowest terminal. */
const WIDTH = 80;

interface Column {
  readonly name: string;
  /** The column's name, on one line or on two. */
  readonly head: readonly string[];
  readonly cells: readonly string[];
  readonly isText: boolean;
}

const widthOf = ({ head, cells }: Column): number => Math.max(...[...head, ...cells].map((text) => stringWidth(text)));

const span = (columns: readonly Column[], gap: number): number =>
  columns.reduce((sum, column) => sum + widthOf(column) + gap, -gap);

function linesOf(columns: readonly Column[], gap: number): string[] {
  const padded = columns.map((column) => {
    const width = widthOf(column), padding = (cell: string): string => " ".repeat(width - stringWidth(cell));
    return [...column.head, ...column.cells].map((cell) => column.isText ? cell + padding(cell) : padding(cell) + cell);
  });
  return padded[0].map((_, line) => padded.map((cells) => cells[line]).join(" ".repeat(gap)).trimEnd());
}

/** Breaks a column's name after its first word, if the name is wider than the cells. */
function narrowed(column: Column): Column {
  const { name, cells } = column, cut = cells.some(({ length }) => length >= name.length) ? 0 : name.indexOf("_") + 1;
  return { ...column, head: [name.slice(0, cut), name.slice(cut)] };
}

/** Splits a wide table into blocks that fit the width. Each block repeats the key columns. */
function blocksOf(keys: readonly Column[], others: readonly Column[]): Column[][] {
  const blocks = [[...keys]];
  for (const column of others) {
    const last = blocks[blocks.length - 1];
    if (last.length > keys.length && span([...last, column], 1) > WIDTH) blocks.push([...keys, column]);
    else last.push(column);
  }
  return blocks;
}

/** The lines of a table that is too wide. Its first key columns become headings, as far as that helps. */
function narrowLines(keys: readonly Column[], others: readonly Column[]): string[] {
  const fits = (kept: readonly Column[]): boolean => span([...kept, ...others], 1) <= WIDTH;
  const first = keys.findIndex((_, k) => fits(keys.slice(k))), moved = first < 0 ? Math.max(0, keys.length - 1) : first;
  const headingOf = (row: number): string =>
    keys.slice(0, moved).map(({ name, cells }) => name === "rule" ? cells[row] : `${name} ${cells[row]}`).join(", ");
  return blocksOf(keys.slice(moved), others).flatMap((block, k) => {
    const [upper, lower, ...lines] = linesOf(block, span(block, 2) <= WIDTH ? 2 : 1);
    const body = lines.flatMap((line, row) =>
      moved > 0 && (row === 0 || headingOf(row) !== headingOf(row - 1))
        ? [...wrapText(`${headingOf(row)}:`, WIDTH), line]
        : line
    );
    return [...k > 0 ? [""] : [], ...upper ? [upper] : [], lower, ...body];
  });
}

/**
 * Rows in aligned columns, with three decimals except in the `exact` ones. A long table is cut short, and one that is
 * wider than 80 columns is folded, unless it is `unfolded`. The `exact` columns at its start say what a row is of.
 */
export function textTable(rows: readonly Row[], exact: readonly string[], { unfolded = false } = {}): string {
  const shown = rows.slice(0, MAX_ROWS);
  const columns = columnsOf(shown).map((name): Column => {
    const text = (cell?: Cell): string =>
      typeof cell === "number" && !exact.includes(name)
        ? cell.toFixed(3).replace(/^-(?=0\.000$)/, "")
        : printable(String(cell ?? ""));
    const isText = shown.some((row) => typeof row[name] === "string");
    return { name, head: [name], cells: shown.map((row) => text(row[name])), isText };
  });
  const narrow = columns.map(narrowed), keys = Math.max(0, columns.findIndex(({ name }) => !exact.includes(name)));
  const lines = unfolded || span(columns, 2) <= WIDTH
    ? linesOf(columns, 2)
    : narrowLines(narrow.slice(0, keys), narrow.slice(keys));
  if (rows.length > MAX_ROWS) lines.push(`… and ${rows.length - MAX_ROWS} more`);
  return lines.join("\n");
}
