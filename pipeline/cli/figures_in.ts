import { causeOf } from "../../datasets/input_error.ts";
import { PAPER } from "../paper/run_scores.ts";
import { drawRun } from "../report/run_figures.ts";
import { tell } from "./terminal/output.ts";

/** The names of the figures that it has drawn into a run's folder. The run has succeeded even if it cannot. */
export async function figuresIn(folder: string): Promise<string[]> {
  try {
    return (await drawRun(folder, PAPER)).map(({ name }) => `${name}.svg`);
  } catch (error) {
    tell(`The run has no figure. ${causeOf(error)}`);
    return [];
  }
}
