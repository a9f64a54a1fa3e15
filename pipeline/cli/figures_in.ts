import { causeOf } from "../../datasets/base/input_error.ts";
import { hasOwnPage, PAGE } from "../folder/outdated_page.ts";
import { requiredRecord } from "../folder/run_record.ts";
import { PAPER } from "../paper/run_scores.ts";
import { runFigures, saveFigures } from "../report/run_figures.ts";
import { reportRun, type RunContext } from "../report/run_report.ts";
import { savedTables } from "../report/run_tables.ts";
import { commandOfRun } from "./flags/command_of_run.ts";
import { tell } from "./terminal/output.ts";

/** What the commands tell the page of a run: the paper's values, and how to type its settings. */
export const RUN_CONTEXT: RunContext = { reference: PAPER, commandOf: commandOfRun };

const fileOf = ({ name }: { name: string }): string => `${name}.svg`;

/**
 * Draws a run's figures into its folder, writes its page anew if it has one, and gives the names of those files. A failure
 * is only told, since the run has succeeded.
 */
export async function figuresIn(folder: string): Promise<string[]> {
  try {
    const record = requiredRecord(folder, "draw");
    if (hasOwnPage(folder)) return [...(await reportRun(folder, record, RUN_CONTEXT)).map(fileOf), PAGE];
    const figures = runFigures(savedTables(folder, record), record, PAPER);
    await saveFigures(folder, figures);
    return figures.map(fileOf);
  } catch (error) {
    tell(`The run has no figure. ${causeOf(error)}`);
    return [];
  }
}
