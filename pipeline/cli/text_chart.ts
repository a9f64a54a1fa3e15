import { groupRows } from "../../stages/aggregate/aggregate.ts";
import { median } from "../../stages/aggregate/summarize.ts";
import { PARAMETER_COLUMNS, type Row } from "../../stages/row.ts";
import { varyingColumns } from "./text_table.ts";

const SERIES_COLUMNS = PARAMETER_COLUMNS.filter((column) => !["load", "patterns", "seed"].includes(column));
const WIDTH = 58;
const STEPS = 10;
const MARKS = "ox+#@%&=";
const OVERLAP = "*";

/** The median `accuracy_cos` against the load, with a mark for each condition. Empty if the rows have no accuracy. */
export function accuracyChart(all: readonly Row[]): string {
  // Of a learning curve, only the end is drawn.
  const rows = groupRows(all, PARAMETER_COLUMNS).flatMap((trial) => trial.slice(-1))
    .filter((row) => Number.isFinite(row.accuracy_cos));
  if (rows.length === 0) return "";
  const labels = varyingColumns(rows, SERIES_COLUMNS, ["rule"]);
  const groups = groupRows(rows, labels);
  const series = groups.slice(0, MARKS.length).map((group) => ({
    name: labels.map((column) => column === "rule" ? group[0].rule : `${column} ${group[0][column]}`).join(", "),
    points: groupRows(group, ["load"]).map((same) => ({
      load: Number(same[0].load),
      accuracy: median(same.map((row) => Number(row.accuracy_cos))),
    })),
  }));

  const points = series.flatMap(({ points }) => points);
  const loads = points.map(({ load }) => load).sort((a, b) => a - b);
  const [left, right] = [loads[0], loads[loads.length - 1]];
  const bottom = points.some(({ accuracy }) => accuracy < -0.5 / STEPS) ? -1 : 0;
  const canvas = Array.from({ length: STEPS + 1 }, () => new Array<string>(WIDTH).fill(" "));
  series.forEach(({ points }, k) => {
    for (const { load, accuracy } of points) {
      const line = canvas[Math.min(STEPS, Math.max(0, Math.round((1 - accuracy) / (1 - bottom) * STEPS)))];
      const x = Math.round((load - left) / (right - left || 1) * (WIDTH - 1));
      line[x] = line[x] === " " || line[x] === MARKS[k] ? MARKS[k] : OVERLAP;
    }
  });

  const tick = (y: number): string => y % (STEPS / 2) === 0 ? `${(1 - (1 - bottom) * y / STEPS).toFixed(1)} ┤` : "│";
  const legend = series.map(({ name }, k) => `${MARKS[k]} ${name}`);
  if (canvas.flat().includes(OVERLAP)) legend.push(`${OVERLAP} several`);
  if (groups.length > series.length) legend.push(`(${groups.length - series.length} more not shown)`);
  return [
    "accuracy_cos against load",
    ...canvas.map((line, y) => `${tick(y).padStart(6)}${line.join("")}`.trimEnd()),
    `     └${"─".repeat(WIDTH)}`,
    `      ${left}${right > left ? `${right}`.padStart(WIDTH - `${left}`.length) : ""}`,
    ...legend.map((entry) => `      ${entry}`),
  ].join("\n");
}
