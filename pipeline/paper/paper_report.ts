import { existsSync } from "node:fs";
import { join } from "node:path";
import { toTable } from "../../stages/results/aggregate/tabulate.ts";
import { figureFiles, saveFigure } from "../../stages/results/plot/plot.ts";
import { saveTable } from "../../stages/results/save/save.ts";
import { checkOwn } from "../report/own_files.ts";
import { checkPageVacant, savePage } from "../report/page.ts";
import type { Experiment } from "./experiment.ts";
import { type ExperimentResults, readFindings } from "./experiment_folder.ts";
import { EXPERIMENTS } from "./experiments/experiments.ts";
import { paperPage } from "./paper_page.ts";
import { FIRST_COLUMNS, SCORE_COLUMNS, scoreRow } from "./scorecard.ts";

const SCORECARD = "scorecard.csv";

/** Refuses a folder whose `scorecard.csv` someone else wrote. */
export function checkScorecardVacant(folder: string): void {
  checkOwn(join(folder, SCORECARD), (text) => text.startsWith(FIRST_COLUMNS.join()));
}

/**
 * Writes the scorecard and the page of all the experiments whose tables are in a folder, and returns what they found.
 * It draws the figures of those in `changed`, and any that are missing. With no experiment there, it writes nothing.
 */
export async function reportExperiments(
  folder: string,
  changed: readonly Experiment[] = EXPERIMENTS,
): Promise<ExperimentResults[]> {
  const findings = EXPERIMENTS.flatMap((experiment) => readFindings(folder, experiment) ?? []);
  if (findings.length === 0) return [];
  checkPageVacant(folder);
  checkScorecardVacant(folder);
  for (const { experiment, figures } of findings) {
    for (const { name, figure } of figures) {
      const path = join(folder, experiment.name, name);
      if (changed.includes(experiment) || !existsSync(figureFiles(path).svg)) await saveFigure(figure, path);
    }
  }
  const rows = findings.flatMap(({ experiment, scores }) => scores.map((score) => scoreRow(experiment.name, score)));
  saveTable(toTable(rows, SCORE_COLUMNS), join(folder, SCORECARD));
  savePage(folder, "The paper, reproduced by hopflow", paperPage(folder, findings));
  return findings;
}
