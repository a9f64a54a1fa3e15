// The arrays that stand for a table of outcomes, as that table.

import { elementCount, type Sheet, type SheetRow } from "../sheets/sheet.ts";

/** A sheet that may have been a joint array, whose entries are then in its last column. */
export interface TableSheet extends Sheet {
  readonly isJoint?: boolean;
}

/** A row for each entry of P[r, t, y] that is not 0: its indices, and itself. */
function ofJointArray(sheet: Sheet, axes: readonly number[]): TableSheet {
  const strides = axes.map((_, k) => elementCount(axes.slice(k + 1)));
  function* entries({ place, cells }: SheetRow, first: number): Generator<SheetRow> {
    if (cells.length !== elementCount(axes)) {
      throw new SyntaxError(`${place} has ${cells.length} values, and the first ${elementCount(axes)}`);
    }
    for (let k = 0; k < cells.length; k++) {
      const indices = [first, ...axes.map((length, axis) => Math.floor(k / strides[axis]) % length)];
      if (cells[k] !== 0) yield { place: `the entry [${indices.join(", ")}]`, cells: [...indices, cells[k]] };
    }
  }
  return {
    count: sheet.count * elementCount(axes),
    notes: sheet.notes,
    isJoint: true,
    rows: () => sheet.rows().flatMap(entries),
  };
}

/** A column for each named array, as in `{"r": […], "t": […], "y": […]}`. */
function ofNamedArrays(sheet: Sheet): Sheet {
  const arrays = sheet.rows().toArray(), { length } = arrays[0].cells;
  return {
    header: arrays.map(({ label = "" }) => label),
    count: length,
    notes: sheet.notes,
    *rows() {
      for (let k = 0; k < length; k++) yield { place: `row ${k + 1}`, cells: arrays.map(({ cells }) => cells[k]) };
    },
  };
}

/**
 * A sheet as a table of outcomes. An array with three axes or more, or several named arrays, are rearranged into one.
 */
export function tableSheet(sheet: Sheet): TableSheet {
  const { axes = [], labelsFrom } = sheet, [row] = sheet.rows();
  if (axes.length > 1) return ofJointArray(sheet, axes);
  return row?.label !== undefined && labelsFrom === undefined ? ofNamedArrays(sheet) : sheet;
}
