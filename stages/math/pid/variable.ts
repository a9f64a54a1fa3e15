// A column of a table as whole numbers, which is the form in which rows are counted. Its arrays are plain
// ones: most tables are small, and a typed array takes longer to make than such a table does to count.

/** A value of a source or of the output. Only its equality to others matters. */
export type OutcomeLabel = string | number;

/** Each row's value, as an index below `size`. Not every index need occur. */
export interface Variable {
  readonly values: readonly number[];
  readonly size: number;
}

/** A variable with the label that each index stands for. */
export interface LabelledVariable extends Variable {
  readonly labels: readonly OutcomeLabel[];
}

/** Gives each label an index, in the order in which they first occur. */
export function variableFrom(column: readonly OutcomeLabel[]): LabelledVariable {
  const indexOf = new Map<OutcomeLabel, number>();
  const values = column.map((label) => indexOf.get(label) ?? indexOf.set(label, indexOf.size).size - 1);
  return { values, size: indexOf.size, labels: [...indexOf.keys()] };
}

/** Each key's rank among the different keys. */
function ranked(keys: readonly number[]): Variable {
  const distinct = new Float64Array(keys).sort().filter((key, k, sorted) => key !== sorted[k - 1]);
  function rankOf(key: number): number {
    let low = 0, high = distinct.length - 1;
    while (low < high) {
      const middle = low + high >> 1;
      if (distinct[middle] < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  return { values: keys.map(rankOf), size: distinct.length };
}

/**
 * Two variables as one, whose indices are in the order of the first and then of the second. Where most combinations
 * cannot occur, only those that do get an index, so that its size is bounded by the number of rows.
 */
export function paired(first: Variable, second: Variable): Variable {
  const values = first.values.slice(), size = first.size * second.size;
  for (let row = 0; row < values.length; row++) values[row] = values[row] * second.size + second.values[row];
  return size <= 4 * values.length + 1024 ? { values, size } : ranked(values);
}

/** For each index of a variable, the sum of the weights of the rows that have it. */
export function sumsBy({ values, size }: Variable, weights: readonly number[]): number[] {
  const sums = new Array<number>(size).fill(0);
  for (let row = 0; row < values.length; row++) sums[values[row]] += weights[row];
  return sums;
}

/** For each index of a variable that occurs, in their order, one of the rows that have it. */
export function rowWithEach({ values, size }: Variable): number[] {
  const rows = new Array<number>(size).fill(-1);
  for (let row = 0; row < values.length; row++) rows[values[row]] = row;
  return rows.filter((row) => row >= 0);
}

/** A variable in some of its rows. */
export function inRows<V extends Variable>(variable: V, rows: ArrayLike<number>): V {
  const values = new Array<number>(rows.length);
  for (let k = 0; k < rows.length; k++) values[k] = variable.values[rows[k]];
  return { ...variable, values };
}
