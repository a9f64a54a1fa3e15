// The true level of the intervals in a table, which few seeds bring well under the 95% that they are made for.

import { declaredOf, freeName } from "../../trial/declared.ts";
import type { Row } from "../../trial/row.ts";
import { medianCoverage } from "./summarize.ts";

/** The least level at which an interval passes for one of 95%. */
export const FAIR_COVERAGE = 0.92;

/** The column for an interval's level in a row or a table. */
export const coverageColumn = (holder: object): string => freeName(declaredOf(holder), "ci_coverage", "true");

/** The level of a row's interval, if it is known. For a median in a table without the column, the seeds tell it. */
export function coverageIn(row: Row): number | undefined {
  const { [coverageColumn(row)]: stated, seeds, ci_low, mean } = row;
  if (stated !== undefined) return typeof stated === "number" ? stated : undefined;
  const isOfMedian = typeof ci_low === "number" && mean === undefined && Number.isInteger(seeds) && Number(seeds) > 0;
  return isOfMedian ? medianCoverage(Number(seeds)) : undefined;
}

/** A clause such as "an interval of 7 seeds covers only 87%", if any of these rows has one that falls short. */
export function shortCoverage(rows: readonly Row[]): string | undefined {
  const short = rows.flatMap((row) => {
    const level = coverageIn(row) ?? 1;
    return level < FAIR_COVERAGE ? [[Number(row.seeds), `${Math.floor(100 * level)}%`] as const] : [];
  });
  const levels = new Map(short.sort(([a], [b]) => a - b)), seeds = [...levels.keys()].join("/");
  if (levels.size === 0) return undefined;
  return `an interval of ${seeds} seed${seeds === "1" ? "" : "s"} covers only ${[...levels.values()].join("/")}`;
}
