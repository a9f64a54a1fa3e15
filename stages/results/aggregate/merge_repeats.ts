import { isDeepStrictEqual } from "node:util";
import { declaredIn } from "../../trial/declared.ts";
import { IGNORABLE_PARAMETERS } from "../../trial/parameters.ts";
import type { Row } from "../../trial/row.ts";
import { groupRows } from "./aggregate.ts";

/** Rows in which a parameter's repeats are merged, and for each such parameter the rules whose rows were. */
export interface Merged {
  readonly rows: readonly Row[];
  readonly rulesBy: ReadonlyMap<string, readonly string[]>;
}

const without = (rows: readonly Row[], column: string): Row[] => rows.map((row) => ({ ...row, [column]: null }));

/** Whether there are several groups, and they differ in nothing but this column. */
export function areRepeats(groups: readonly (readonly Row[])[], column: string): boolean {
  const [first, ...others] = groups.map((group) => without(group, column));
  return others.length > 0 && first.length > 0 && others.every((other) => isDeepStrictEqual(other, first));
}

/**
 * Where a rule has exactly the same rows at every value of a parameter, keeps them once, with that parameter empty.
 * It looks at those of the `columns` that a rule can ignore: the parameters of training, and the further ones.
 */
export function mergeRepeats(all: readonly Row[], columns: readonly string[]): Merged {
  const ignorable: readonly string[] = [...IGNORABLE_PARAMETERS, ...declaredIn(all).parameters];
  const rulesBy = new Map<string, string[]>();
  let rows = all;
  for (const column of columns.filter((name) => ignorable.includes(name) && "rule" in all[0])) {
    const kept = groupRows(rows, ["rule"]).flatMap((own) => {
      const groups = groupRows(own, [column]);
      if (!areRepeats(groups, column)) return own;
      rulesBy.set(column, [...rulesBy.get(column) ?? [], `${own[0].rule}`]);
      return without(groups[0], column);
    });
    if (rulesBy.has(column)) rows = kept;
  }
  return { rows, rulesBy };
}

/**
 * The rows at one value of each of those `columns` that makes no difference to these `metrics`, and the names of those
 * columns. Atoms, for one, are the same for any flips of the cue.
 */
export function withoutIdleColumns(
  all: readonly Row[],
  columns: readonly string[],
  metrics: readonly string[],
): { rows: readonly Row[]; idle: string[] } {
  let rows = all;
  const idle = columns.filter((column) => {
    const groups = groupRows(rows.filter((row) => row[column] !== null), [column]);
    const shown = groups.map((group) => group.filter(({ metric }) => metrics.includes(`${metric}`)));
    if (column === "rule" || !areRepeats(shown, column)) return false;
    rows = rows.filter((row) => row[column] === null || row[column] === groups[0][0][column]);
    return true;
  });
  return { rows, idle };
}
