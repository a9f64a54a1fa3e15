import { causeOf } from "../../datasets/base/input_error.ts";
import { requiredRecord } from "../folder/run_record.ts";
import { PAPER } from "../paper/run_scores.ts";
import { runFigures, saveFigures } from "../report/run_figures.ts";
import { savedTables } from "../report/run_tables.ts";
import { tell } from "./terminal/output.ts";

/** The names of the figures that it has drawn into a run's folder. The run has succeeded even if it cannot. */
export async function figuresIn(folder: string): Promise<string[]> {
  try {
    const record = requiredRecord(folder, "draw"), figures = runFigures(savedTables(folder, record), record, PAPER);
    await saveFigures(folder, figures);
    return figures.map(({ name }) => `${name}.svg`);
  } catch (error) {
    tell(`The run has no figure. ${causeOf(error)}`);
    return [];
  }
}
