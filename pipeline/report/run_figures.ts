import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ColumnTable } from "arquero";
import { causeOf, InputError } from "../../datasets/input_error.ts";
import { summaryTable } from "../../stages/aggregate/aggregate.ts";
import { type Figure, withNote } from "../../stages/plot/figure.ts";
import { figureFiles, isOwnSpec, saveFigure } from "../../stages/plot/plot.ts";
import { summaryFigure } from "../../stages/plot/summary_figure.ts";
import { parametersOf, type Row } from "../../stages/row.ts";
import { readTable } from "../../stages/save/read_table.ts";
import { readRecord, type RunRecord } from "../folder/run_record.ts";
import { searchFigure } from "../studies/optimize/search_figure.ts";
import { declaredRows } from "./declared_rows.ts";
import { checkOwn } from "./own_files.ts";
import type { Reference } from "./reference.ts";

/** A figure that a run has if it has the table. */
interface RunFigure {
  readonly name: string;
  readonly table: string;
  readonly caption: string;
  /** `rows` are the table's, with what was declared. It gives nothing if there is nothing to show. */
  draw(table: ColumnTable, rows: readonly Row[], reference: Reference): Figure | undefined;
}

const SPREAD = "A line is the median over the seeds, in a band from the 5th to the 95th percentile. " +
  "A dot has the 95% interval of its median.";

const RUN_FIGURES: readonly RunFigure[] = [
  {
    name: "summary",
    table: "summary",
    caption: `What the run measured. ${SPREAD}`,
    draw: (summary) => summaryFigure(summary),
  },
  {
    name: "capacity",
    table: "scans",
    caption: `The capacity of each condition. ${SPREAD}`,
    draw(_, rows, reference) {
      const by = parametersOf(rows, "load", "patterns", "seed");
      return summaryFigure(summaryTable(rows, { by, metrics: ["capacity"] }), reference.capacitiesFor(rows));
    },
  },
  {
    name: "candidates",
    table: "candidates",
    caption: "The best goal of each generation on its search's own seed, and the finalists on fresh seeds.",
    draw: searchFigure,
  },
  {
    name: "training",
    table: "training",
    caption: `The course of learning, for the rules that learn by epochs. ${SPREAD}`,
    draw(_, all) {
      // A rule that sets its weights at once has the one row of epoch 0, and no course.
      const rows = all.filter(({ epoch }) => epoch !== 0), by = [...parametersOf(rows, "seed"), "epoch"];
      return rows.length > 0 ? summaryFigure(summaryTable(rows, { by })) : undefined;
    },
  },
];

function figureOf({ draw }: RunFigure, path: string, reference: Reference, record?: RunRecord): Figure | undefined {
  const { table, whole } = readTable(path);
  if (table.numRows() === 0) return undefined;
  try {
    const drawn = draw(table, declaredRows(table, record), reference);
    return whole || !drawn ? drawn : withNote(drawn, `This is of the table's first ${table.numRows()} rows alone.`);
  } catch (error) {
    throw new InputError(`Cannot draw ${path}. ${causeOf(error)}`);
  }
}

/** Saves a figure beside each of a run's tables that has one, and says which. */
export async function drawRun(folder: string, reference: Reference): Promise<Pick<RunFigure, "name" | "caption">[]> {
  const record = readRecord(folder);
  const has = (table: string): boolean => existsSync(join(folder, `${table}.csv`));
  const possible = RUN_FIGURES.filter(({ name, table }) => has(name) && has(table));
  const drawn = possible.flatMap((kind) => {
    const figure = figureOf(kind, join(folder, `${kind.table}.csv`), reference, record);
    return figure ? { ...kind, figure } : [];
  });
  for (const { name } of drawn) {
    const files = figureFiles(join(folder, name));
    for (const path of Object.values(files)) checkOwn(path, isOwnSpec, files.spec);
  }
  for (const { name, figure } of drawn) await saveFigure(figure, join(folder, name));
  return drawn;
}
