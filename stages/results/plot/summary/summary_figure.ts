import type { ColumnTable } from "arquero";
import { InputError } from "../../../../datasets/base/input_error.ts";
import { rulesInWords } from "../../../learn/rules/rules.ts";
import { spreadOver } from "../../../math/numerics/spread_over.ts";
import { ATOMS, HIDDEN_ATOMS } from "../../../math/pid/atoms.ts";
import { CONTEXT_ATOMS } from "../../../measure/atoms/context_atoms.ts";
import { isAtom } from "../../../measure/atoms/estimator.ts";
import { GAMMA_COLUMNS, indicesOf, type Row } from "../../../trial/row.ts";
import { groupRows } from "../../aggregate/aggregate.ts";
import { conditionName } from "../../aggregate/conditions.ts";
import { areRepeats, mergeRepeats, withoutIdleColumns } from "../../aggregate/merge_repeats.ts";
import { isTable } from "../../aggregate/result_table.ts";
import { MAX_SERIES } from "../colors.ts";
import { type Figure, figure, withNote, withParagraphs } from "../figure.ts";
import type { Estimate } from "../../display/estimate_text.ts";
import { type Panel, withSmallPrint } from "../panel.ts";
import { distinctValues, isSummary, rowsWhere, statisticIn } from "../selection.ts";
import { mapPanel } from "./map_panel.ts";
import { curvePanel, dotPanel, HEIGHTS, profilePanels, RECALL_METRICS, type Series } from "./metric_panels.ts";
import { unusualParameters } from "./unusual_parameters.ts";

const MAX_PANELS = 12;
const MAX_LINES = 40;
const MAX_POINTS = 400;

/** The most series that get a panel each for their atoms. With more, each atom gets a panel. */
const MAX_PROFILES = 4;

/** What is drawn together: one metric, or the atoms of a layer under the `name` of their panels. */
interface Subject {
  readonly metrics: readonly string[];
  readonly name?: string;
  /** What its panel says besides. */
  readonly note?: string;
}

const PROFILES: readonly Subject[] = [
  { metrics: ATOMS, name: "Information atoms" },
  { metrics: HIDDEN_ATOMS, name: "Hidden neurons' atoms" },
];

/** A summary's columns before `metric`. */
const groupingColumns = (summary: ColumnTable): string[] =>
  summary.columnNames().slice(0, summary.columnIndex("metric"));

/** The grouping columns whose values differ between the rows. γ follows from the rule, and m from the load. */
function conditionsIn(table: ColumnTable, rows: readonly Row[]): string[] {
  const names = table.columnNames();
  const implied = [...names.includes("rule") ? GAMMA_COLUMNS : [], ...names.includes("load") ? ["patterns"] : []];
  return groupingColumns(table)
    .filter((column) => !implied.includes(column) && distinctValues(rows, column).length > 1);
}

const isNumeric = (rows: readonly Row[], column: string): boolean =>
  distinctValues(rows, column).every((value) => typeof value === "number");

/** Rounds a row of atoms to 12 decimals. An axis would magnify an atom of 5e-17 until it filled the panel. */
function withoutRoundingError(row: Row): Row {
  if (!isAtom(row.metric)) return row;
  const rounded = HEIGHTS.flatMap((name) => typeof row[name] === "number" ? [[name, +row[name].toFixed(12)]] : []);
  return { ...row, ...Object.fromEntries(rounded) };
}

/** Whether the share of fixed points is just that of recalled patterns, as it often is if no cue is damaged. */
const sharesAreOne = (rows: readonly Row[]): boolean =>
  areRepeats(RECALL_METRICS[1].map((name) => rows.filter(({ metric }) => metric === name)), "metric");

/** What there is to draw, in the order of the panels. The 18 atoms of a context come last, or they would crowd out the rest. */
function subjectsIn(rows: readonly Row[]): Subject[] {
  const [recalled, fixed] = RECALL_METRICS[1], isOne = sharesAreOne(rows);
  const present = distinctValues(rows, "metric").map(String).filter((metric) => !isOne || metric !== fixed);
  const profiles = PROFILES.map(({ metrics, name }) => ({
    name,
    metrics: metrics.filter((atom) => present.includes(atom)),
  }))
    .filter(({ metrics }) => metrics.length > 1);
  const single = [...new Set([...RECALL_METRICS.flat().filter((metric) => present.includes(metric)), ...present])]
    .filter((metric) => !profiles.some(({ metrics }) => metrics.includes(metric)));
  const alone = (isOfContext: boolean): Subject[] =>
    single.filter((metric) => CONTEXT_ATOMS.includes(metric) === isOfContext).map((metric) => ({
      metrics: [metric],
      ...isOne && metric === recalled && { note: "the share of fixed points is the same" },
    }));
  return [...alone(false), ...profiles, ...alone(true)];
}

/** The rows that a panel has room for, each with the name of its `series`, and phrases on what is left out. */
function seriesOf(all: readonly Row[], by: readonly string[], x?: string): Series & { omissions: string[] } {
  const series = groupRows(all, by), shown = spreadOver(series, x ? MAX_SERIES : MAX_LINES);
  const xs = x ? distinctValues(all, x) : [], stride = Math.ceil(xs.length / MAX_POINTS);
  const skipped = new Set(xs.filter((_, k) => k % stride !== 0));
  return {
    rows: shown.flat().filter((row) => !x || !skipped.has(row[x]))
      .map((row) => ({ ...row, series: conditionName(row, by) || `${row.rule ?? "all"}` })),
    color: x && by.length === 1 && isNumeric(all, by[0]) ? by[0] : "series",
    omissions: [
      ...series.length > shown.length ? [`${shown.length} of ${series.length} conditions`] : [],
      ...stride > 1 ? [`one in ${stride} values of ${x}`] : [],
    ],
  };
}

/** A summary's rows, and the columns in which they differ besides x. */
interface Conditions {
  readonly rows: readonly Row[];
  readonly by: readonly string[];
}

/** Some panels, and phrases on what they leave out. */
interface Panels {
  readonly panels: readonly Panel[];
  readonly omissions: readonly string[];
}

/** The conditions that make a difference to a subject, and a function that has a panel name the others. */
function telling({ rows: all, by }: Conditions, { metrics }: Subject): Conditions & { noted(panel: Panel): Panel } {
  const { rows, idle } = withoutIdleColumns(all, by, metrics);
  return {
    rows,
    by: by.filter((column) => !idle.includes(column)),
    noted: (panel) =>
      idle.length > 0 ? withSmallPrint(panel, `the same at each value of ${idle.join(" and ")}`) : panel,
  };
}

/** A subject as heatmaps, if those suit it. */
function mapsOf(subject: Subject, conditions: Conditions, x: string): Panels | undefined {
  const { rows, by, noted } = telling(conditions, subject);
  const maps = subject.metrics.map((metric) => mapPanel(rows, [x, ...by], metric));
  return maps.every((map) => map !== undefined) ? { panels: maps.map(noted), omissions: [] } : undefined;
}

/** A subject as curves. */
function curvesOf(subject: Subject, conditions: Conditions, x: string): Panels {
  const { metrics, name } = subject, { rows, by, noted } = telling(conditions, subject), series = seriesOf(rows, by, x);
  const panels = name && distinctValues(series.rows, series.color).length <= MAX_PROFILES
    ? profilePanels(series, x, metrics, name)
    : metrics.map((metric) => curvePanel(series, x, metric));
  return { panels: panels.map(noted), omissions: series.omissions };
}

/** A subject as dots, where no number varies but perhaps those of goals. */
function dotsOf({ metrics }: Subject, { rows, by }: Conditions, paper?: ReadonlyMap<string, Estimate>): Panels {
  const maps = metrics.map((metric) => mapPanel(rows, by, metric));
  if (maps.every((map) => map !== undefined)) return { panels: maps, omissions: [] };
  const series = seriesOf(rows, by);
  return { panels: metrics.map((metric) => dotPanel(series, metric, paper)), omissions: series.omissions };
}

/**
 * A figure of any summary: each metric against the number that varies, with a curve for each condition. Against two such
 * numbers it is a heatmap, and if none varies, each condition has a dot. What does not fit is left out, and the figure then
 * says so.
 */
export function summaryFigure(summary: ColumnTable, paper?: ReadonlyMap<string, Estimate>): Figure {
  if (!isTable(summary) || !isSummary(summary) || summary.numRows() === 0) {
    throw new InputError(
      "Cannot plot: it takes a summary with rows, as aggregate() makes, a table of a run, or a function that draws",
    );
  }
  const rows = rowsWhere(summary).map(withoutRoundingError);
  const numeric = conditionsIn(summary, rows).filter((column) => isNumeric(rows, column));
  const x = [...indicesOf(rows), "load"].find((column) => numeric.includes(column)) ?? numeric.at(0);
  const conditionsOf = (rows: readonly Row[]): Conditions => (
    { rows, by: conditionsIn(summary, rows).filter((column) => column !== x) }
  );
  const whole = conditionsOf(rows), { rows: mergedRows, rulesBy } = mergeRepeats(rows, whole.by);
  const merged = conditionsOf(mergedRows), subjects = subjectsIn(rows);
  // A map needs all of its cells, so it has the repeats too.
  const maps = subjects.map((subject) => x ? mapsOf(subject, whole, x) : undefined);
  const parts = subjects.map((subject, k) =>
    maps[k] ?? (x ? curvesOf(subject, merged, x) : dotsOf(subject, merged, paper))
  );

  const panels = parts.flatMap(({ panels }, k) => panels.map((panel) => withSmallPrint(panel, subjects[k].note))),
    omissions = new Set(parts.flatMap(({ omissions }) => omissions));
  if (panels.length > MAX_PANELS) omissions.add(`the first ${MAX_PANELS} of ${panels.length} panels`);
  const means = statisticIn(summary) === "mean" ? ["means"] : [];
  const unusual = [...means, ...unusualParameters(rows, groupingColumns(summary))].join(", ");
  const drawn = figure(panels.slice(0, MAX_PANELS).map((panel) => withSmallPrint(panel, unusual)));
  const repeats = Array.from(
    maps.every(Boolean) ? [] : rulesBy,
    ([column, rules]) => `Every ${column} gives the same results for ${rulesInWords(rules)}, which are drawn once.`,
  );
  const noted = withParagraphs(drawn, repeats);
  return omissions.size > 0 ? withNote(noted, `This shows only ${[...omissions].join(", and ")}.`) : noted;
}
