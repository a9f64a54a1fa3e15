import { join } from "node:path";
import { causeOf, InputError } from "../../datasets/base/input_error.ts";
import { summaryTable } from "../../stages/results/aggregate/aggregate.ts";
import { rowsIn } from "../../stages/results/aggregate/result_table.ts";
import { toTable } from "../../stages/results/aggregate/tabulate.ts";
import { type Figure, withNote } from "../../stages/results/plot/figure.ts";
import { figureFiles, isOwnSpec, saveFigure } from "../../stages/results/plot/plot.ts";
import { summaryFigure } from "../../stages/results/plot/summary/summary_figure.ts";
import { scansFigure } from "../../stages/results/plot/table_figure.ts";
import { parametersOf, type Row } from "../../stages/trial/row.ts";
import { datasetNames, type RunRecord } from "../folder/run_record.ts";
import { kindOf } from "../studies/kinds.ts";
import { searchFigure } from "../studies/optimize/search_figure.ts";
import { decidingRows } from "../studies/scan/scan_tables.ts";
import { checkOwn } from "./own_files.ts";
import type { Reference } from "./reference.ts";
import type { RunTables } from "./run_tables.ts";

/** One kind of figure of a run. It is drawn if the run has rows in its `table`. */
interface RunFigure {
  readonly name: string;
  readonly table: string;
  /** A further table that the run's command must make. The scans of a search for goals estimate no capacity. */
  readonly beside?: string;
  readonly caption: string;
  /** Draws the figure, or gives undefined if there is nothing to show. */
  draw(rows: readonly Row[], reference: Reference): Figure | undefined;
}

/** A figure of a run, drawn, with the name of its files and its caption. */
export type Drawn = Pick<RunFigure, "name" | "caption"> & { readonly figure: Figure };

const SPREAD =
  "A line or a cell of a map is the median over the seeds, and a line's band reaches from the 5th to the 95th " +
  "percentile. A dot on a bar has the 95% interval of its median, and its panel says if that covers much less.";

const RUN_FIGURES: readonly RunFigure[] = [
  {
    name: "summary",
    table: "summary",
    caption: `What the run measured. ${SPREAD}`,
    draw: (rows) => summaryFigure(toTable(rows)),
  },
  {
    name: "capacity",
    table: "scans",
    beside: "capacity",
    caption: `The capacity of each condition. ${SPREAD}`,
    draw: (rows, reference) => scansFigure(rows, reference.capacitiesFor(rows)),
  },
  {
    name: "candidates",
    table: "candidates",
    caption: "The best goal of each generation on its search's own seed, and the finalists on fresh seeds.",
    draw: (rows) => searchFigure(toTable(rows)),
  },
  {
    name: "training",
    table: "training",
    caption: `The course of learning, for the rules that learn by epochs. ${SPREAD}`,
    draw(all) {
      // A rule that sets its weights at once has the one row of epoch 0, and no course.
      const rows = all.filter(({ epoch }) => epoch !== 0), by = [...parametersOf(rows, "seed"), "epoch"];
      return rows.length > 0 ? summaryFigure(summaryTable(rows, { by })) : undefined;
    },
  },
];

/** The figure of recall at each load. Only a watched page has it, since a scan has no capacity until its end. */
const LOADS_FIGURE: RunFigure = {
  name: "loads",
  table: "trials",
  beside: "capacity",
  caption: `Recall at each load that the scans have tried. ${SPREAD}`,
  draw(all) {
    const rows = decidingRows(all), metrics = ["accuracy_cos", "accuracy_unseen"].filter((name) => name in rows[0]);
    return summaryFigure(summaryTable(rows, { by: parametersOf(rows, "seed"), metrics }));
  },
};

/** The figures of a run. They call a dataset by its name, and not by its hash. */
export function runFigures(
  tables: RunTables,
  record: RunRecord,
  reference: Reference,
  { watched = false } = {},
): Drawn[] {
  const names = new Map(Object.entries(datasetNames(record)));
  const areDistinct = new Set(names.values()).size === names.size;
  const named = (row: Row): Row =>
    areDistinct && names.has(`${row.dataset}`) ? { ...row, dataset: `${names.get(`${row.dataset}`)}` } : row;
  return [...RUN_FIGURES, ...watched ? [LOADS_FIGURE] : []].flatMap(
    ({ name, caption, beside, table: from, draw }) => {
      const found = beside === undefined || kindOf(record)?.tableNames.includes(beside) ? tables(from) : undefined;
      if (!found || found.table.numRows() === 0) return [];
      try {
        const figure = draw(rowsIn(found.table).map(named), reference);
        const note = `This is of the table's first ${found.table.numRows()} rows alone.`;
        return figure ? { name, caption, figure: found.whole ? figure : withNote(figure, note) } : [];
      } catch (error) {
        throw new InputError(`Cannot draw ${found.source}. ${causeOf(error)}`);
      }
    },
  );
}

/** Saves a run's figures beside its tables. */
export async function saveFigures(folder: string, figures: readonly Drawn[]): Promise<void> {
  for (const { name } of figures) {
    const files = figureFiles(join(folder, name));
    for (const path of Object.values(files)) checkOwn(path, isOwnSpec, files.spec);
  }
  for (const { name, figure } of figures) await saveFigure(figure, join(folder, name));
}
