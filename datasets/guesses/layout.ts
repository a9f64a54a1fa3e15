// The guess: whether a pattern is a row, a column or a grid.

import type { Expectation, Layout } from "../patterns/read_options.ts";
import { widthOf } from "../sheets/number_in.ts";
import type { GridRow, Sheet } from "../sheets/sheet.ts";
import { patternColumns } from "./labels.ts";

/** How many lines are looked at for gaps. */
const HEAD_ROWS = 400;

/** Whether each row has one value, beside any index or label. */
export function isOneColumn(sheet: Sheet, expected: Expectation): boolean {
  const [row] = sheet.rows();
  if (!row || row.cells.length > 3 || sheet.count < 2 || sheet.shape) return false;
  const columns = patternColumns(sheet, { ...expected, neurons: undefined });
  return columns?.elements.length === 1 && columns.bits === undefined && sheet.rows().drop(1).some(() => true);
}

/** The first lines of a text in their blocks, as far as they can be read. */
function firstBlocks(sheet: Sheet): GridRow[][] {
  const blocks: GridRow[][] = [];
  try {
    for (const row of sheet.gridRows?.().take(HEAD_ROWS) ?? []) {
      if (row.startsGrid) blocks.push([]);
      blocks.at(-1)?.push(row);
    }
  } catch {
    // Reading the rows will say what is wrong, if they are wanted.
  }
  return blocks;
}

/** Whether a text's lines come in blocks of several, and not just under a header that is repeated. */
function comesInBlocks(sheet: Sheet): boolean {
  const blocks = firstBlocks(sheet), [first, second] = blocks.map(([{ label }]) => label);
  const areTall = 2 * blocks.filter(({ length }) => length > 1).length > blocks.length;
  return blocks.length > 1 && areTall && (first === undefined || first !== second);
}

/** The fewest rows that may well be the elements of patterns in columns. */
const FEWEST_ELEMENTS = 32;

/** Whether there are more rows than a network for them has weights. No rule with weights could store so many. */
function mayBeColumns(sheet: Sheet): boolean {
  const [{ cells } = { cells: [] }] = sheet.rows(), width = widthOf(cells);
  return !sheet.shape && sheet.count >= FEWEST_ELEMENTS && sheet.count > width * width;
}

/** A layout, and what to say if the sheet can be read by it. */
interface LayoutGuess {
  readonly layout: Layout;
  readonly note?: string;
}

/** The layouts to try for a sheet whose own is not given. The first by which it can be read counts. */
export function layoutsFor(sheet: Sheet, expected: Expectation): LayoutGuess[] {
  const isFree = expected.neurons === undefined;
  if (sheet.reading?.marks) {
    const note = "The drawing has no blank line, and was read as one pattern; --layout rows reads each line as one";
    return [{ layout: "grids", ...isFree && firstBlocks(sheet).length === 1 && sheet.count > 1 && { note } }];
  }
  if (isOneColumn(sheet, expected)) {
    const more = comesInBlocks(sheet)
      ? "; --layout grids reads each block of lines as one"
      : ", as by --layout columns";
    return [{ layout: "columns", note: `Each row has one value, so all were read as one pattern${more}` }];
  }
  if (!isFree) return [{ layout: "rows" }];
  if (!comesInBlocks(sheet)) {
    const note = "It has many short rows, and each was read as a pattern; --layout columns reads each column as one";
    return [{ layout: "rows", ...mayBeColumns(sheet) && { note } }];
  }
  return [
    {
      layout: "rows",
      note: "The lines come in blocks, but each line was read as a pattern; --layout grids reads each block as one",
    },
    { layout: "grids", note: "Each block of lines was read as one pattern, as by --layout grids" },
  ];
}

/** The layouts to try for cues, in order: as the stored patterns were, by the usual guess (undefined), and as grids. */
export function layoutsLike(sheet: Sheet, stored: Expectation): (LayoutGuess | undefined)[] {
  const { layout, shape, neurons, resize } = stored, [{ cells } = { cells: [] }] = sheet.gridRows?.() ?? sheet.rows();
  const isOneArray = sheet.axes?.length === 1 && sheet.count * cells.length === neurons;
  // Images that were resized had any shape, but none as flat as some rows of all their pixels.
  const mayBeImage = layout === "grids" || sheet.axes?.length === 1 && cells.length <= 2 * sheet.count;
  const areGrids = resize !== undefined && mayBeImage || (shape ? cells.length === shape.width : isOneArray);
  const asStored = { note: `Read by --layout ${layout}, as the stored patterns were` };
  const asGrids = layout === "grids"
    ? {}
    : { note: "Each array or block of lines was read as one pattern, as by --layout grids" };
  return [
    ...layout === "columns" || layout === "rows" && sheet.reading?.marks ? [{ layout, ...asStored }] : [],
    undefined,
    ...areGrids && !sheet.shape ? [{ layout: "grids" as const, ...asGrids }] : [],
    ...sheet.reading?.marks ? [{ layout: "rows" as const }] : [],
  ];
}
