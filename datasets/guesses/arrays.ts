// The guess: which of a file's named arrays hold the patterns, and which their labels.

import { listed, type Purpose, type Sheet, type SheetRow, type Value } from "../sheets/sheet.ts";
import { isLabelName } from "./labels.ts";

/** An array of a .npz file, a JSON object or a program's text. */
export interface NamedArray {
  readonly name: string;
  readonly axes: readonly number[];
}

/** Which of a file's arrays were chosen as the patterns, and which as their labels. */
interface Choice<T extends NamedArray> {
  /** One that holds all the patterns, or several that are each a pattern. */
  readonly patterns: readonly T[];
  readonly labels?: T;
  /** Whether several matrices each hold patterns in their rows. */
  readonly areStacked: boolean;
  readonly notes: readonly string[];
}

/** An array of such a name holds the patterns, whatever else there is. */
export const PATTERN_NAMES: readonly string[] = ["patterns", "cues", "data"];

const described = (arrays: readonly NamedArray[]): string =>
  arrays.slice(0, 8).map(({ name, axes }) => `${listed([name])} (${axes.join(" × ") || "one value"})`).join(", ") +
  (arrays.length > 8 ? ", …" : "");

/** Whether one array has a value for each row of another. */
const labelsFit = (labels: NamedArray, { axes }: NamedArray): boolean =>
  labels.axes[0] === axes[0] && axes.length > 1 && labels.axes.slice(1).every((length) => length === 1);

function patternsAmong<T extends NamedArray>(arrays: readonly T[]): readonly T[] {
  const named = PATTERN_NAMES.flatMap((known) => arrays.filter(({ name }) => name === known));
  if (named.length > 0) return [named[0]];
  if (arrays.every(({ axes }) => String(axes) === String(arrays[0].axes))) return arrays;
  const matrices = arrays.filter(({ axes }) => axes.length > 1);
  return matrices.length === 1 ? matrices : [];
}

/**
 * Chooses the arrays that hold the patterns and the labels, among those that are readable. It refuses an unclear
 * choice.
 */
export function chooseArrays<T extends NamedArray>(
  all: readonly T[],
  { labels: given, layout, names }: Purpose,
  isReadable: (array: T) => boolean = () => true,
): Choice<T> {
  const usable = all.filter((array) => array.axes.length > 0 && isReadable(array));
  const arrays = usable.length > 0 ? usable : all.slice(0, 1), chosen = arrays.find(({ name }) => name === given);
  if (arrays.length === 0) throw new SyntaxError("it holds no array");
  const patterns = patternsAmong(
    chosen ? arrays.filter((array) => array !== chosen && labelsFit(chosen, array)) : arrays,
  );
  if (patterns.length === 0 && names) {
    throw new SyntaxError(
      `it holds the arrays ${described(all)}; save one table or joint array, or columns of one length`,
    );
  }
  if (patterns.length === 0 || chosen && patterns.length > 1) {
    throw new SyntaxError(
      `it holds the arrays ${described(all)}, and it is not clear which are the patterns; ` +
        'save them alone or under the name "patterns", or give --labels the array that has a label for each',
    );
  }
  const [first] = patterns, isOne = patterns.length === 1;
  const guessed = isOne && given === undefined
    ? arrays.find((array) => array !== first && isLabelName(array.name, true) && labelsFit(array, first))
    : undefined;
  const labels = chosen ?? guessed,
    used = new Set([...patterns, labels]),
    left = all.filter((array) => !used.has(array));
  const areMatrices = !isOne && first.axes.length > 1;
  const notes = [
    ...left.length > 0 ? [`Read ${described(patterns)}, and left out ${described(left)}`] : [],
    ...guessed ? [`The array ${listed([guessed.name])} was read as labels; --labels names another, or none`] : [],
    ...areMatrices && layout === undefined
      ? [
        `Each of the arrays ${
          described(patterns)
        } was read as one pattern; --layout rows reads each of their rows as one`,
      ]
      : [],
  ];
  return { patterns, labels, areStacked: areMatrices && layout === "rows", notes };
}

/** One sheet from those of the chosen arrays, and the cells of the chosen labels. */
export function sheetOfArrays(choice: Choice<NamedArray>, sheets: readonly Sheet[], labels?: ArrayLike<Value>): Sheet {
  const { patterns: arrays, areStacked } = choice, [first] = sheets, notes = [...choice.notes, ...first.notes ?? []];
  if (sheets.length === 1) {
    if (!labels) return { ...first, notes };
    const rows = (): IteratorObject<SheetRow> =>
      first.rows().map((row, k) => ({ ...row, label: `${labels[k] ?? ""}` }));
    return { ...first, notes, rows, labelsFrom: choice.labels?.name };
  }
  function rowsOf(sheet: Sheet, k: number): SheetRow[] {
    const { name: label } = arrays[k], place = `the array ${listed([label])}`, rows = sheet.rows().toArray();
    return areStacked
      ? rows.map((row) => ({ ...row, place: `${row.place} of ${place}`, label }))
      : [{ place, label, cells: rows.flatMap(({ cells }) => Array.from(cells)) }];
  }
  return {
    count: areStacked ? sheets.length * first.count : sheets.length,
    axes: areStacked ? first.axes : arrays[0].axes,
    notes,
    rows: () => sheets.values().flatMap(rowsOf),
  };
}
