import { estimatorColumnIn, estimatorIn, isAtom } from "../../stages/measure/atoms/estimator.ts";
import { groupRows } from "../../stages/results/aggregate/aggregate.ts";
import { coverageColumn, shortCoverage } from "../../stages/results/aggregate/coverage.ts";
import { type Html, html } from "../../stages/results/display/html.ts";
import { readableTexts, resultText, tellingColumns } from "../../stages/results/display/table_html.ts";
import { distinctValues } from "../../stages/results/plot/selection.ts";
import { RECALL_METRICS } from "../../stages/results/plot/summary/metric_panels.ts";
import type { Row } from "../../stages/trial/row.ts";
import { wideTable } from "./page.ts";

const MAX_ROWS = 200;

/** A table's header and rows, as texts. */
interface Texts {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** A median, and on a second line its interval, unless that has no width. */
function estimateCell(row?: Row): string {
  if (!row) return "";
  // Bits and accuracies are of the size 1, so their small digits say nothing.
  const isOfSizeOne = isAtom(row.metric) || RECALL_METRICS.flat().includes(`${row.metric}`);
  const [median, low, high] = [row.median, row.ci_low, row.ci_high]
    .map((cell) => resultText(isOfSizeOne && typeof cell === "number" ? Number(cell.toFixed(3)) : cell));
  return low === high ? median : `${median}\n[${low}, ${high}]`;
}

/** A summary with a row for each condition, and a column for each metric. `others` are columns to keep besides. */
function byCondition(rows: readonly Row[], others: readonly string[]): Texts {
  const all = Object.keys(rows[0]), by = all.slice(0, all.indexOf("metric")), shown = tellingColumns(rows, by);
  const metrics = distinctValues(rows, "metric").map(String), groups = groupRows(rows, by);
  const conditions = readableTexts(groups.map(([first]) => first), shown);
  return {
    header: [...shown, ...metrics, ...others],
    rows: groups.map((own, k) => [
      ...conditions[k],
      ...metrics.map((name) => estimateCell(own.find(({ metric }) => metric === name))),
      ...others.map((name) => distinctValues(own, name).join(", ")),
    ]),
  };
}

/** The table that sums a run up. The level of its intervals, and an estimator that its rows share, are said above it. */
export function tableSection(name: string, rows: readonly Row[]): Html {
  const estimators = new Set(rows.flatMap((row) => estimatorIn(row) ?? [])), [estimator] = estimators;
  const estimatorColumn = estimatorColumnIn(rows), isSummary = name === "summary";
  const said = [coverageColumn(rows[0]), estimators.size <= 1 && estimatorColumn];
  const columns = tellingColumns(rows, Object.keys(rows[0])).filter((column) => !said.includes(column));
  const texts = isSummary
    ? byCondition(rows, columns.filter((column) => column === "seeds" || column === estimatorColumn))
    : { header: columns, rows: readableTexts(rows, columns) };
  const short = shortCoverage(rows),
    sentences = [
      isSummary && "A row is a condition, and a cell the median over its seeds, above the 95% interval of that.",
      texts.rows.length > MAX_ROWS && `These are the first ${MAX_ROWS} of ${texts.rows.length} rows.`,
      estimators.size === 1 && `The estimator of its atoms is ${estimator}.`,
      short && `Mind that ${short}.`,
    ];
  return html`<section id="${name}"><h2>Table</h2>
    <p>From the table <code>${name}</code>, without the parameters that do not vary. ${
    sentences.filter(Boolean).join(" ")
  }</p>
    ${wideTable(texts.header, texts.rows.slice(0, MAX_ROWS))}</section>`;
}
