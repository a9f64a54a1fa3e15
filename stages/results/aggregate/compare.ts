import type { ColumnTable } from "arquero";
import { concatMap, map, type OperatorFunction, pipe, toArray } from "rxjs";
import { InputError } from "../../../datasets/base/input_error.ts";
import { ParameterError, suggestion } from "../../../datasets/base/parameter_error.ts";
import { rulesInWords } from "../../learn/rules/rules.ts";
import { isAtom, MIXED } from "../../measure/atoms/estimator.ts";
import { declaredIn, declaredOf, freeName, rowMark } from "../../trial/declared.ts";
import { GAMMA_COLUMNS, type Row } from "../../trial/row.ts";
import { warn } from "../../trial/warn.ts";
import { groupRows, metricsOf, pick } from "./aggregate.ts";
import { conditionColumns, standardColumn } from "./conditions.ts";
import { coverageColumn } from "./coverage.ts";
import { ESTIMATE_ALIKE, estimatorColumnFor, jointEstimator } from "./estimators.ts";
import { asRows } from "./result_table.ts";
import { type BootstrapOptions, summarize } from "./summarize.ts";
import { columnsOf, toTable } from "./tabulate.ts";

/** Options of `compare` and `comparisonTable`. Here `resamples` is 10,000 by default. */
export interface CompareOptions extends BootstrapOptions {
  /** The rule whose values are subtracted from each other's. */
  readonly against: string;
  /** The columns in which a pair agrees, besides the seed. By default, every parameter but the rule and its γ. */
  readonly by?: readonly string[];
  /** By default, every column of numbers but parameters and indices. */
  readonly metrics?: readonly string[];
}

/** The names of a comparison's own columns, given a row or a table. A user's parameter keeps its name. */
export function comparisonColumns(holder: object): { against: string; difference: string; results: string[] } {
  const [against, difference] = ["against", "difference"].map((name) => freeName(declaredOf(holder), name, "paired"));
  return { against, difference, results: ["metric", difference, "ci_low", "ci_high", "seeds"] };
}

const RESAMPLES = 10_000;

/** Rounds away the error of a subtraction: in floats, 1.62 − 1.6 is 0.020000000000000018. */
const rounded = (value: number): number => Number(value.toPrecision(12)) + 0;

function checkRules(rows: readonly Row[], against: string): void {
  const rules = [...new Set(rows.map(({ rule }) => `${rule}`))];
  if (!rules.includes(against)) {
    throw new ParameterError("against", against, `${suggestion(`${against}`, rules)}the rules are ${rules.join(", ")}`);
  }
  if (rules.length === 1) throw new ParameterError("against", against, "there is no other rule to compare with it");
}

/** One rule's values of a metric in one condition, by their seeds. */
function valuesBySeed(rows: readonly Row[], metric: string): Map<unknown, number> {
  const values = new Map<unknown, number>();
  for (const { rule, seed, [metric]: value } of rows) {
    if (typeof value !== "number") continue;
    if (values.has(seed)) {
      throw new InputError(`Cannot compare: ${rule} has two rows for seed ${seed}; name what tells them apart in by`);
    }
    values.set(seed, value);
  }
  return values;
}

/**
 * For each condition, other rule and metric: the median over the seeds of that rule's value less that of `against`,
 * with its 95% bootstrap interval. A seed counts only if both rules have it. If their atoms are from
 * different estimators, it warns, and the column `estimator` says `mixed`.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * const rows = [0, 1, 2].flatMap((seed) => [{ rule: "a", seed, score: seed }, { rule: "b", seed, score: 3 * seed }]);
 * equal(comparisonTable(rows, { against: "a" }).get("difference"), 2);
 * ```
 */
export function comparisonTable(rows: readonly Row[], options: CompareOptions): ColumnTable {
  if (rows.length === 0) throw new InputError("Cannot compare: there are no rows");
  const { against, resamples = RESAMPLES, seed } = options, columns = columnsOf(rows);
  const conditions = options.by ??
    [...conditionColumns(rows), "search", standardColumn(rows[0])].filter((column) =>
      columns.includes(column) && !GAMMA_COLUMNS.includes(column)
    );
  const by = conditions.filter((column) => column !== "rule");
  const metrics = metricsOf(rows, { ...options, by: ["rule", "seed", ...by] });
  checkRules(rows, against);
  const mark = rowMark(declaredIn(rows)), names = comparisonColumns(mark), coverage = coverageColumn(mark);
  const estimator = metrics.some(isAtom) ? estimatorColumnFor(rows) : undefined;

  function differences(own: readonly Row[], base: readonly Row[], metric: string): Row[] {
    const theirs = valuesBySeed(base, metric);
    const pairs = [...valuesBySeed(own, metric)].filter(([seed]) => theirs.has(seed));
    if (pairs.length === 0) return [];
    const found = summarize(pairs.map(([seed, value]) => value - Number(theirs.get(seed))), { resamples, seed });
    const [difference, ci_low, ci_high] = [found.median, found.ci_low, found.ci_high].map(rounded);
    const results = { metric, [names.difference]: difference, ci_low, ci_high, seeds: found.seeds };
    return [{
      [coverage]: found.ci_coverage ?? null,
      ...estimator && isAtom(metric) && { [estimator]: jointEstimator([...own, ...base]) },
      ...pick(own[0], ["rule", ...by]),
      [names.against]: against,
      ...results,
    }];
  }

  const found = groupRows(rows, by).flatMap((condition) => {
    const base = condition.filter(({ rule }) => rule === against);
    return groupRows(condition.filter(({ rule }) => rule !== against), ["rule"])
      .flatMap((own) => metrics.flatMap((metric) => differences(own, base, metric)));
  });
  if (found.length === 0) {
    throw new InputError(`Cannot compare: no other rule has a seed and a condition of ${against}`);
  }
  const unlike = new Set(found.flatMap((row) => estimator && row[estimator] === MIXED ? `${row.rule}` : []));
  if (unlike.size > 0) {
    warn(
      `the atoms of ${rulesInWords([...unlike])} are from another estimator than those of ${against}, so their ` +
        `differences are not the rules' alone. ${ESTIMATE_ALIKE}`,
    );
  }
  return toTable(found, [
    ...new Set(["rule", names.against, ...by, ...names.results, coverage, estimator ?? []].flat()),
  ]);
}

/**
 * Waits for all rows or trials, or tables of rows, and emits their `comparisonTable`.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 *
 * const rows = [0, 1, 2].flatMap((seed) => [
 *   { rule: "old", seed, score: 10 * seed },
 *   { rule: "new", seed, score: 10 * seed + 1 },
 * ]);
 * const gains = await lastValueFrom(from(rows).pipe(compare({ against: "old" })));
 * equal(gains.get("difference"), 1);
 * ```
 */
export function compare(options: CompareOptions): OperatorFunction<object, ColumnTable> {
  return pipe(concatMap(asRows), toArray(), map((rows) => comparisonTable(rows, options)));
}
