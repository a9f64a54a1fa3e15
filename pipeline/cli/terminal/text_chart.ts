import { median } from "../../../stages/math/numerics/quantile.ts";
import { groupRows } from "../../../stages/results/aggregate/aggregate.ts";
import { conditionName, poolable } from "../../../stages/results/aggregate/conditions.ts";
import { mergeRepeats } from "../../../stages/results/aggregate/merge_repeats.ts";
import { wrapText } from "../../../stages/results/display/wrap_text.ts";
import { declaredIn } from "../../../stages/trial/declared.ts";
import { parametersOf, type Row, varyingColumns } from "../../../stages/trial/row.ts";

const WIDTH = 58;
const LEGEND_WIDTH = 72;
const STEPS = 10;
const MARKS = "ox+#@%&=";
const OVERLAP = "*";

/** A metric's median against the load, up to `top`, with a mark for each condition. Empty if no row has the metric. */
export function textChart(all: readonly Row[], metric: string, top: number): string {
  // Of a learning curve, only the end is drawn.
  const coordinates = [...parametersOf(all), ...declaredIn(all).indices.filter((name) => name !== "epoch")];
  const rows = groupRows(poolable(all), coordinates).flatMap((curve) => curve.slice(-1))
    .filter((row) => Number.isFinite(row[metric]));
  if (rows.length === 0) return "";
  const labels = varyingColumns(rows, coordinates.filter((name) => !["load", "patterns", "seed"].includes(name)), [
    "rule",
  ]);
  const groups = groupRows(mergeRepeats(rows, labels).rows, labels);
  const series = groups.slice(0, MARKS.length).map((group) => ({
    name: conditionName(group[0], labels),
    points: groupRows(group, ["load"]).map((same) => ({
      load: Number(same[0].load),
      height: median(same.map((row) => Number(row[metric]))) / top,
    })),
  }));

  const points = series.flatMap(({ points }) => points);
  const loads = points.map(({ load }) => load).sort((a, b) => a - b);
  const [left, right] = [loads[0], loads[loads.length - 1]];
  const bottom = points.some(({ height }) => height < -0.5 / STEPS) ? -1 : 0;
  const canvas = Array.from({ length: STEPS + 1 }, () => new Array<string>(WIDTH).fill(" "));
  series.forEach(({ points }, k) => {
    for (const { load, height } of points) {
      const line = canvas[Math.min(STEPS, Math.max(0, Math.round((1 - height) / (1 - bottom) * STEPS)))];
      const x = Math.round((load - left) / (right - left || 1) * (WIDTH - 1));
      line[x] = line[x] === " " || line[x] === MARKS[k] ? MARKS[k] : OVERLAP;
    }
  });

  const tick = (y: number): string =>
    y % (STEPS / 2) === 0 ? `${(top * (1 - (1 - bottom) * y / STEPS)).toFixed(top < 1 ? 2 : 1)} ┤` : "│";
  const legend = series.map(({ name }, k) => `${MARKS[k]} ${name}`);
  if (canvas.flat().includes(OVERLAP)) legend.push(`${OVERLAP} several`);
  if (groups.length > series.length) legend.push(`(${groups.length - series.length} more not shown)`);
  return [
    `${metric} against load`,
    ...canvas.map((line, y) => `${tick(y).padStart(6)}${line.join("")}`.trimEnd()),
    `     └${"─".repeat(WIDTH)}`,
    `      ${left}${right > left ? `${right}`.padStart(WIDTH - `${left}`.length) : ""}`,
    ...legend.flatMap((entry) => wrapText(entry, LEGEND_WIDTH).map((line, k) => " ".repeat(k > 0 ? 8 : 6) + line)),
  ].join("\n");
}
