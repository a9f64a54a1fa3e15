// The values of a table's variable: its labels, or its bins.

import { LONG_INTEGER, numberIn } from "../sheets/number_in.ts";
import { quoted } from "../sheets/sheet.ts";
import { isContinuous, mayWantBins } from "./continuous.ts";
import { equalBins } from "./equal_bins.ts";

/** A column's value in each row, as a label. */
interface ColumnValues {
  readonly labels: readonly string[];
  readonly isBinned?: boolean;
  /** Whether it has many numbers, and they were taken as labels. */
  readonly mayWantBins?: boolean;
  readonly notes: readonly string[];
}

/** How many edges of bins a note gives. */
const MOST_EDGES = 9;

/** A label's one spelling. `1`, `1.0` and `1e+00` are one number, but the codes `01` and `1` are two. */
function labelOf(cell: string): string {
  if (/^(true|false)$/i.test(cell)) return cell.toLowerCase();
  // The digits of a long code stay as they are, since a float would round them.
  const [, code] = /^(-?[1-9]\d{15,})[.,]0+$/.exec(cell) ?? [];
  const isSpeltOut = /^[+−-]?(0|[1-9]\d*)([.,]0+|(\.\d+)?e[+-]?\d+)$/i.test(cell);
  return code ?? (isSpeltOut ? String(numberIn(cell)) : cell.normalize());
}

/** A sentence if two labels may have been meant as one, as `Yes` and `yes`. */
function lookalikes(distinct: readonly string[], name: string): string[] {
  const gist = (label: string): string | number => {
    const plain = label.normalize("NFKC").toLowerCase().replace(/(?<=\w)\.$/, "");
    return LONG_INTEGER.test(plain) ? plain : numberIn(plain) ?? plain;
  };
  const [first, second] = Map.groupBy(distinct, gist).values().find(({ length }) => length > 1) ?? [];
  return second
    ? [`In the column ${name}, ${JSON.stringify(first)} and ${JSON.stringify(second)} count as two values`]
    : [];
}

/** A sentence if a column of numbers has one other label, such as `NA`, which may have been meant as no value. */
function amongNumbers(distinct: readonly string[], name: string): string[] {
  const others = distinct.filter((label) => !Number.isFinite(numberIn(label)));
  return others.length === 1 && distinct.length > 2
    ? [`In the column ${name}, ${quoted(others[0])} counts as a value`]
    : [];
}

function binned(cells: readonly string[], name: string, weights: readonly number[], count: number): ColumnValues {
  const stray = cells.findIndex((cell) => numberIn(cell) === undefined);
  if (stray >= 0) {
    throw new SyntaxError(
      `the column ${name} is to be binned, but its value ${stray + 1} is ${
        quoted(cells[stray])
      }; write a number, or NA`,
    );
  }
  const { bins, starts } = equalBins(cells.map((cell) => numberIn(cell) ?? NaN), weights, count);
  const edges = starts.slice(1).map((edge) => Number(edge.toPrecision(4))), missing = bins.filter(Number.isNaN).length;
  const parted = edges.length > 0 && edges.length <= MOST_EDGES ? `, parted at ${edges.join(", ")}` : "";
  const note = `Sorted the column ${name} into ${starts.length} bin${starts.length === 1 ? "" : "s"}${parted}` +
    (missing > 0 ? `, and its ${missing} missing values into one more, NA` : "");
  return { labels: Array.from(bins, (bin) => Number.isNaN(bin) ? "NA" : `${bin}`), isBinned: true, notes: [note] };
}

/** What `columnValues` must know of the table. */
interface Binning {
  readonly weights: readonly number[];
  /** Whether the rows are a distribution, in which any value may be listed just once. */
  readonly isExact: boolean;
  readonly bins?: number;
  /** Whether the user has asked for this column to be binned, whatever its numbers. */
  readonly isChosen: boolean;
  /** Why the column cannot be taken as labels, if it has an empty cell. */
  readonly gap?: string;
}

/** A column's cells as labels. A continuous one is sorted into bins, or refused. */
export function columnValues(
  cells: readonly string[],
  name: string,
  { weights, isExact, bins, isChosen, gap }: Binning,
): ColumnValues {
  if (bins !== undefined && (isChosen || isContinuous(cells, true))) return binned(cells, name, weights, bins);
  if (!isExact && isContinuous(cells)) {
    throw new SyntaxError(
      `the column ${name} is continuous, and as labels its ${
        new Set(cells).size
      } values would show information that is ` +
        "not there; --bins K sorts them into K bins of equal counts",
    );
  }
  if (gap) throw new SyntaxError(gap);
  const labelFor = new Map(new Set(cells).values().map((cell) => [cell, labelOf(cell)]));
  const distinct = [...new Set(labelFor.values())];
  return {
    labels: cells.map((cell) => labelFor.get(cell) ?? cell),
    mayWantBins: mayWantBins(distinct),
    notes: [...lookalikes(distinct, name), ...amongNumbers(distinct, name)],
  };
}

/** The labels of several columns as one, with `|` between them. Different rows never get the same. */
export function joined(columns: readonly (readonly string[])[]): readonly string[] {
  if (columns.length === 1) return columns[0];
  const part = (label: string): string => /[|"]/.test(label) ? JSON.stringify(label) : label;
  return columns[0].map((_, row) => columns.map((labels) => part(labels[row])).join("|"));
}
