import { existsSync } from "node:fs";
import { join } from "node:path";
import { toTable } from "../../stages/results/aggregate/tabulate.ts";
import { type Html, html } from "../../stages/results/display/html.ts";
import { figureFiles, saveFigure } from "../../stages/results/plot/plot.ts";
import { saveTable } from "../../stages/results/save/save.ts";
import { DEFAULT_SPEC, PARAMETERS } from "../../stages/trial/parameters.ts";
import { checkOwn } from "../report/own_files.ts";
import { checkPageVacant, figureSection, savePage, wideTable } from "../report/page.ts";
import type { Experiment } from "./experiment.ts";
import { type ExperimentResults, readFindings } from "./experiment_folder.ts";
import { EXPERIMENTS, OF_THE_PAPER, PAST_THE_PAPER } from "./experiments/experiments.ts";
import { type ScaleName, SCALES } from "./scale.ts";
import { FIRST_COLUMNS, SCORE_COLUMNS, scorecardSection, scoreRow } from "./scorecard.ts";

const SCORECARD = "scorecard.csv";

/** The parameters that the paper's Table 1 has too. */
const TABLE_1 = [
  "neurons",
  "target_weight",
  "optimizer",
  "learning_rate",
  "epochs",
  "bins",
  "binning",
  "update",
] as const;

const SCALE_FLAGS: Record<ScaleName, string> = {
  tiny: " --scale tiny",
  quick: "",
  long: " --scale long",
  full: " --full",
};

const PARTS = [
  { title: "Reproducing the paper", about: "These are the paper's own experiments.", experiments: OF_THE_PAPER },
  {
    title: "Past the paper",
    about: "These take up what it leaves open. It has no numbers for them, so they are not on the scorecard.",
    experiments: PAST_THE_PAPER,
  },
];

/** Refuses a folder whose `scorecard.csv` someone else wrote. */
export function checkScorecardVacant(folder: string): void {
  checkOwn(join(folder, SCORECARD), (text) => text.startsWith(FIRST_COLUMNS.join()));
}

function experimentSection(folder: string, { experiment: { name, shows }, scale, figures }: ExperimentResults): Html {
  const command = `deno task reproduce ${name}${SCALE_FLAGS[scale]}`;
  return html`<section id="${name}"><h3>${name}</h3><p>${shows}.</p>
    ${figures.map((drawn) => figureSection(join(folder, name, drawn.name), drawn.caption, command))}</section>`;
}

function linksTo(findings: readonly ExperimentResults[]): Html[] {
  return findings.map(({ experiment: { name } }, k) => html`${k > 0 ? " · " : ""}<a href="#${name}">${name}</a>`);
}

function body(folder: string, findings: readonly ExperimentResults[]): Html {
  const distinct = (textOf: (found: ExperimentResults) => string): string[] => [...new Set(findings.map(textOf))];
  const machines = distinct(({ machine: { hopflow, deno, cores, platform } }) =>
    `hopflow ${hopflow} on Deno ${deno}, with ${cores} cores (${platform})`
  );
  const parameters = TABLE_1.map((
    name,
  ) => [name, `${DEFAULT_SPEC[name]}`, `${PARAMETERS[name].description}`]);
  const parts = PARTS.map((part) => (
    { ...part, own: findings.filter(({ experiment }) => part.experiments.includes(experiment)) }
  )).filter(({ own }) => own.length > 0);
  return html`<p>${findings.length} of ${EXPERIMENTS.length} experiments after Blümel et al.,
    <a href="https://arxiv.org/abs/2511.02584">Redundancy Maximization as a Principle of Associative Memory Learning in
    Hopfield Networks</a>. ${distinct(({ scale }) => SCALES[scale].note).join(" ")}</p>
    ${scorecardSection(findings.map(({ experiment: { name }, scores }) => ({ name, scores })))}
    <h2>Figures</h2>
    <p>A line is the median over the seeds, and its band runs from the 5th to the 95th percentile. A dot's bar is the
    95% interval of its median. Each panel states its sizes and seeds, and says if its intervals cover much less.
    The captions describe a long pass: a quick one
    may be too coarse to show all that they say.</p>
    ${parts.map(({ title, own }) => html`<nav>${title}: ${linksTo(own)}</nav>`)}
    ${
    parts.map(({ title, about, own }) =>
      html`<h2>${title}</h2><p>${about}</p>${own.map((found) => experimentSection(folder, found))}`
    )
  }
    <h2>Parameters</h2>
    <p>As in the paper's Table 1, unless a figure says otherwise. Computed by ${machines.join("; ")}.</p>
    ${wideTable(["Parameter", "Value", "Meaning"], parameters)}`;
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
  savePage(folder, "The paper, reproduced by hopflow", body(folder, findings));
  return findings;
}
