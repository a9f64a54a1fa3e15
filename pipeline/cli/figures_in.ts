import { causeOf } from "../../datasets/base/input_error.ts";
import { requiredRecord } from "../folder/run_record.ts";
import { PAPER } from "../paper/run_scores.ts";
import { runFigures, saveFigures } from "../report/run_figures.ts";
import { savedTables } from "../report/run_tables.ts";
import { tell } from "./terminal/output.ts";

/**
 * Draws a run's figures into its folder, and gives their names. A failure is only told, since the run has succeeded.
 */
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
