// The arrays that stand for a table of outcomes, as that table.

import type { Layout } from "../patterns/read_options.ts";
import { isCounting, isText } from "../sheets/number_in.ts";
import { checkWidth, elementCount, filledLength, type Sheet, type SheetRow, type Value } from "../sheets/sheet.ts";

/** The advice for a file that is no table at all. */
export const TABLE_FORM =
  "write a table with a column for each variable: the line r,t,y,p, and for each outcome a line such as 0,1,0,0.25";

/** The advice for a sheet whose rows may be its variables. */
export const BY_COLUMNS =
  "if each row is a variable, as in variables × samples (× replications), give --layout columns";

/** A sheet that may have been a joint array, whose entries are then in its last column. */
export interface TableSheet extends Sheet {
  readonly isJoint?: boolean;
  /** Whether it is so much wider than long that its rows may be the variables. */
  readonly mayBeColumns?: boolean;
  /** If its rows come in replications of a recording: how many each has. */
  readonly replicationLength?: number;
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

/**
 * Whether rows start with their names. They do below the header that pandas and R write, whose first cell is empty, and
 * if each starts with a word of its own.
 */
function startWithNames(rows: readonly (readonly Value[])[]): boolean {
  const [[corner, ...header]] = rows;
  if (corner === "") return isCounting(header) || header.every(isText);
  return new Set(rows.map(([name]) => name)).size === rows.length &&
    rows.every((cells) => isText(cells[0]) && cells.lastIndexOf(cells[0]) === 0);
}

/** A column for each row of a sheet. If a row is samples × replications, one replication follows another. */
function transposed(sheet: Sheet, hasLabels: boolean): TableSheet {
  const read = sheet.rows().toArray(), { axes = [], notes = [] } = sheet;
  if (read.length === 0) return sheet;
  // A separator at the end of each line makes no sample.
  const width = read.reduce((most, { cells }) => Math.max(most, filledLength(cells, 1)), 0);
  for (const row of read) checkWidth(row, width, "the longest has");
  const rows = read.map(({ cells }) => Array.from(cells));
  const first = Number(!hasLabels && axes.length < 2 && startWithNames(rows)), count = width - first;
  const length = axes.length < 2 ? count : axes[0], replications = count / length;
  return {
    header: hasLabels || first > 0 ? read.map(({ label, cells }) => hasLabels ? `${label}` : `${cells[0]}`) : undefined,
    count,
    notes: [...notes, ...replications > 1 ? [`Read ${replications} replications of ${length} samples`] : []],
    replicationLength: length,
    *rows() {
      for (let k = 0; k < count; k++) {
        const at = first + k % length * replications + Math.floor(k / length);
        yield { place: `${hasLabels ? "row" : "sample"} ${k + 1}`, cells: rows.map((cells) => cells[at]) };
      }
    },
  };
}

/**
 * A sheet as a table of outcomes. An array with three axes or more is a joint array, and several named arrays are
 * columns. By the layout `columns`, each row is a variable.
 */
export function tableSheet(sheet: Sheet, layout?: Layout): TableSheet {
  const { axes = [], labelsFrom, count } = sheet, [row] = sheet.rows();
  const hasLabels = row?.label !== undefined && labelsFrom === undefined;
  if (layout === "columns" || hasLabels && axes.length < 2) return transposed(sheet, hasLabels);
  // A text's first variables may have been taken for its header. An array needs three: two sources and the output.
  const width = axes[0] ?? row?.cells.length ?? 0, fewest = axes.length > 0 ? 3 : 1;
  const mayBeColumns = layout === undefined && count >= fewest && width > 2 * Math.max(count, 3);
  return { ...axes.length > 1 ? ofJointArray(sheet, axes) : sheet, mayBeColumns };
}
