import { causeOf } from "../../datasets/input_error.ts";
import { drawRun } from "../report/run_figures.ts";
import { tell } from "./output.ts";

/** The names of the figures that it has drawn into a run's folder. The run has succeeded even if it cannot. */
export async function figuresIn(folder: string): Promise<string[]> {
  try {
    return (await drawRun(folder)).map(({ name }) => `${name}.svg`);
  } catch (error) {
    tell(`The run has no figure. ${causeOf(error)}`);
    return [];
  }
}
