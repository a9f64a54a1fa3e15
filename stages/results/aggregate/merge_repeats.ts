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
      const [first, ...others] = groupRows(own, [column]).map((group) =>
        group.map((row) => ({ ...row, [column]: null }))
      );
      if (others.length === 0 || !others.every((other) => isDeepStrictEqual(other, first))) return own;
      rulesBy.set(column, [...rulesBy.get(column) ?? [], `${own[0].rule}`]);
      return first;
    });
    if (rulesBy.has(column)) rows = kept;
  }
  return { rows, rulesBy };
}
