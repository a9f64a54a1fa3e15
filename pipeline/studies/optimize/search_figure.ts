import type { ColumnTable } from "arquero";
import { groupRows } from "../../../stages/results/aggregate/aggregate.ts";
import { rowsIn } from "../../../stages/results/aggregate/result_table.ts";
import { toTable } from "../../../stages/results/aggregate/tabulate.ts";
import { curves } from "../../../stages/results/plot/curves.ts";
import { type Figure, figure } from "../../../stages/results/plot/figure.ts";
import { intervals } from "../../../stages/results/plot/intervals.ts";
import { checkColumns } from "../../../stages/results/plot/selection.ts";

/**
 * A figure of what `optimize` emits: the best capacity of each generation and seed, and the finalists' validation.
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { toTable } from "hopflow";
 *
 * const tried = [0.4, 1.2].map((capacity) => ({ rule: "red=1", seed: 0, generation: 1, capacity }));
 * ok(JSON.stringify(searchFigure(toTable(tried))).includes('"x":1,"y":1.2'));
 * ```
 */
export function searchFigure(candidates: ColumnTable): Figure {
  checkColumns(candidates, ["rule", "seed", "generation", "capacity"]);
  const rows = rowsIn(candidates);
  const best = groupRows(rows, ["seed", "generation"])
    .map((group) => ({ ...group.reduce((a, b) => Number(b.capacity) > Number(a.capacity) ? b : a), seeds: null }));
  const finalists = rows.filter(({ validated_capacity }) => typeof validated_capacity === "number")
    .map((row) => ({ ...row, capacity: row.validated_capacity, goal: `${row.rule}`.replaceAll(",", ", ") }));
  return figure([
    curves(toTable(best), { x: "generation", y: "capacity", color: "seed", title: "The best goal of each generation" }),
    ...finalists.length > 0
      ? [intervals(toTable(finalists), { x: "capacity", y: "goal", title: "The finalists on fresh seeds" })]
      : [],
  ], { columns: 1 });
}
