// Sheets whose every row is a grid of values, and those at another size.

import { inPixels, planeOf, sameShape, type Shape } from "../patterns/shape.ts";
import { numberIn } from "../sheets/number_in.ts";
import { resample } from "../sheets/resample.ts";
import {
  checkWidth,
  filledLength,
  type GridRow,
  listed,
  type Sheet,
  type SheetRow,
  type Value,
} from "../sheets/sheet.ts";

/** The rows of each grid. A lone value above longer rows is the grid's name, as 7 may be. */
function* blocksOf(rows: Iterable<GridRow>): Generator<GridRow[]> {
  let block: GridRow[] = [];
  for (const row of rows) {
    if (row.startsGrid && block.length > 0) yield block.splice(0);
    const isNamed = block.length === 1 && block[0].cells.length === 1 && row.cells.length > 1;
    if (isNamed) block = [{ ...row, label: String(block[0].cells[0]) }];
    else block.push(row);
  }
  if (block.length > 0) yield block;
}

function shapeOf(block: readonly SheetRow[]): Shape {
  return { width: block.reduce((most, { cells }) => Math.max(most, filledLength(cells, 1)), 0), height: block.length };
}

/** One row from those of a grid. */
function laidFlat(block: readonly SheetRow[]): SheetRow & { readonly shape: Shape } {
  const shape = shapeOf(block), [{ place, label }] = block;
  for (const row of block) checkWidth(row, shape.width, "the longest of its grid has");
  const cells = block.flatMap(({ cells }) => Array.from({ length: shape.width }, (_, k): Value => cells[k]));
  return { place: `the grid at ${place}`, label, cells, shape };
}

/** A row at another size. Without a threshold, a grid of two values keeps them: the greater part of an area decides. */
function resized(row: SheetRow, from: Shape, to: Shape, isGraded: boolean): SheetRow {
  if (sameShape(from, to)) return row;
  checkWidth(row, from.width * from.height, "the others have");
  const values = Float64Array.from(row.cells, (cell) => {
    const value = numberIn(cell);
    if (value === undefined) {
      throw new SyntaxError(`${row.place} has ${listed([`${cell}`])}, which is no number to resize`);
    }
    return value;
  });
  const known = values.map((value) => Number(!Number.isNaN(value))),
    { values: means, weights } = resample({ values, weights: known }, from, to);
  const [low, high = low, third] = [...new Set(values.filter((_, k) => known[k]))].sort((a, b) => a - b);
  const plain = (mean: number): number => isGraded || third !== undefined ? mean : 2 * mean >= low + high ? high : low;
  return { ...row, cells: Array.from(means, (mean, k) => weights[k] < 0.5 ? NaN : plain(mean)) };
}

/** What `gridsOf` must know. */
interface GridOptions {
  readonly size?: Shape;
  readonly isGraded: boolean;
  readonly first?: number;
}

/**
 * A sheet in which each row is a grid. Images and arrays with three axes are so already. Otherwise, each block of rows
 * becomes one.
 */
export function gridsOf(sheet: Sheet, { size, isGraded, first = Infinity }: GridOptions): Sheet {
  const plane = sheet.shape ?? planeOf(sheet.axes), rest = { ...sheet, header: undefined, gridRows: undefined };
  if (plane) {
    const rows = (): IteratorObject<SheetRow> =>
      sheet.rows().map((row) => resized(row, plane, size ?? plane, isGraded));
    return { ...rest, shape: size ?? plane, rows };
  }
  const blocks = (): IteratorObject<GridRow[]> => blocksOf(sheet.gridRows?.() ?? sheet.rows()).take(first);
  let count = 0, shape = size;
  const names: string[] = [];
  for (const block of blocks()) {
    const own = shapeOf(block), [{ place, label }] = block;
    if (!size && !sameShape(own, shape ??= own)) {
      throw new SyntaxError(
        `the grid at ${place} is ${inPixels(own)}, those before are ${
          inPixels(shape)
        }; --resize WxH brings all to one size`,
      );
    }
    if (label !== undefined) names.push(label);
    count++;
  }
  const areNamed = names.length === count;
  return {
    ...rest,
    count,
    shape,
    // What was said of the text's titles is about its rows.
    notes: [
      ...sheet.gridRows && !sheet.reading?.marks ? [] : sheet.notes ?? [],
      ...areNamed || names.length === 0
        ? []
        : [`Not every grid has a name, so these were passed over: ${listed(names, 3)}`],
    ],
    rows: () =>
      blocks().map(laidFlat).map(({ shape: own, label, ...row }) =>
        resized(areNamed ? { ...row, label } : row, own, size ?? own, isGraded)
      ),
  };
}
