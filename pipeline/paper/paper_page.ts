// The page of the paper's experiments. It opens with what a reader came for, and has the rest folded away.

import { join } from "node:path";
import { estimateText } from "../../stages/results/display/estimate_text.ts";
import { type Html, html } from "../../stages/results/display/html.ts";
import { DEFAULT_SPEC, PARAMETERS } from "../../stages/trial/parameters.ts";
import { commandSection, figureSection, wideTable } from "../report/page.ts";
import type { ExperimentResults } from "./experiment_folder.ts";
import { EXPERIMENTS, OF_THE_PAPER, PAST_THE_PAPER } from "./experiments/experiments.ts";
import { HEBBIAN_CAPACITY } from "./experiments/paper.ts";
import { type ScaleName, SCALES } from "./scale.ts";
import { agreementOf, causeFor } from "./score.ts";
import { scorecardSection, tally } from "./scorecard.ts";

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

/** A part of the page under a heading, which the page's first lines link to. */
interface Part {
  readonly id: string;
  readonly heading: string;
  readonly content: Html;
}

/** Content that shows once its `summary` is clicked, or a link leads to its `id`. */
const folded = (id: string, summary: Html, content: Html): Html =>
  html`
    <details>
      <summary>${summary}</summary>
      <section id="${id}">${content}</section>
    </details>
  `;

const unbroken = (text: string): string => text.replaceAll(" ", "\u00a0");

const figuresOf = (folder: string, { experiment, figures }: ExperimentResults): Html[] =>
  figures.map(({ name, caption }) => figureSection(join(folder, experiment.name, name), caption));

function mainResult(folder: string, findings: readonly ExperimentResults[]): Part[] {
  return findings.flatMap((found) =>
    found.scores.filter(({ isMain }) => isMain).map((score) => {
      const { ours, paper } = score;
      const measured = ours
        ? html`Here they store <strong>${
          estimateText(ours)
        }</strong>, as the median of ${ours.seeds} seeds with its 95% interval.`
        : "";
      const content = html`<p>By the paper, ${DEFAULT_SPEC.neurons} neurons that each maximise redundancy store ${
        unbroken(paper)
      } patterns
        per neuron, where Hebb's rule stores about ${HEBBIAN_CAPACITY.value}. ${measured}
        Verdict: <strong class="${agreementOf(score)}">${agreementOf(score)}</strong>.</p>${figuresOf(folder, found)}`;
      return { id: "main-result", heading: "The main result", content };
    })
  );
}

function differences(findings: readonly ExperimentResults[]): Part[] {
  const all = findings.flatMap(({ experiment: { name }, scores }) => scores.map((score) => ({ name, score })));
  if (all.length === 0) return [];
  const items = all.flatMap(({ name, score }) => {
    const { claim, paper, ours, isFromNotebooks } = score, cause = causeFor(score);
    return cause && ours
      ? html`<li><a href="#${name}">${claim}</a>. ${isFromNotebooks ? "The authors' notebooks" : "The paper"}: ${paper}.
        Here: ${unbroken(estimateText(ours))}. ${cause}</li>`
      : [];
  });
  const ofPaper = all.map(({ score }) => score).filter(({ isFromNotebooks }) => !isFromNotebooks);
  const content = html`<p>Of the paper's claims, ${tally(ofPaper) || "none was measured"}.</p>
    ${items.length > 0 ? html`<ul>${items}</ul>` : ""}
    ${
    folded(
      "scorecard",
      html`<strong>The whole scorecard</strong>`,
      scorecardSection(findings.map(({ experiment: { name }, scores }) => ({ name, scores }))),
    )
  }`;
  return [{ id: "differences", heading: "What differs, and why", content }];
}

/** The index of the experiments, in which each unfolds to its figures. */
function index(folder: string, findings: readonly ExperimentResults[]): Part {
  const entry = (found: ExperimentResults): Html => {
    const { experiment: { name, shows }, scale } = found;
    const command = commandSection("The command that makes this", `deno task reproduce ${name}${SCALE_FLAGS[scale]}`);
    return folded(
      name,
      html`<strong>${name}</strong> <span>${shows}</span>`,
      html`${figuresOf(folder, found)}${command}`,
    );
  };
  const lists = PARTS.map(({ title, about, experiments }) => {
    const own = findings.filter(({ experiment }) => experiments.includes(experiment));
    return own.length > 0 ? html`<h3>${title}</h3><p>${about}</p>${own.map(entry)}` : "";
  });
  const content =
    html`<p>Open one to see its figures. A line is the median over the seeds, and its band runs from the 5th to the
    95th percentile. A dot's bar is the 95% interval of its median. Each panel states its sizes and seeds, and says if its
    intervals cover much less. The captions describe a long pass: a quick one may be too coarse to show all that they say.</p>
    ${lists}`;
  return { id: "experiments", heading: "The experiments", content };
}

function parameters(findings: readonly ExperimentResults[]): Part {
  const machines = new Set(
    findings.map(({ machine: { hopflow, deno, cores, platform } }) =>
      `hopflow ${hopflow} on Deno ${deno}, with ${cores} cores (${platform})`
    ),
  );
  const rows = TABLE_1.map((name) => [name, `${DEFAULT_SPEC[name]}`, `${PARAMETERS[name].description}`]);
  const content = html`<p>As in the paper's Table 1, unless a figure says otherwise. Computed by ${
    [...machines].join("; ")
  }.</p>
    ${wideTable(["Parameter", "Value", "Meaning"], rows)}`;
  return { id: "parameters", heading: "Parameters", content };
}

/** The body of the page for these experiments, whose figures must have been saved in the folder. */
export function paperPage(folder: string, findings: readonly ExperimentResults[]): Html {
  const parts = [
    ...mainResult(folder, findings),
    ...differences(findings),
    index(folder, findings),
    parameters(findings),
  ];
  return html`<p>${findings.length} of ${EXPERIMENTS.length} experiments after Blümel et al.,
    <a href="https://arxiv.org/abs/2511.02584">Redundancy Maximization as a Principle of Associative Memory Learning in
    Hopfield Networks</a>. ${[...new Set(findings.map(({ scale }) => SCALES[scale].note))].join(" ")}</p>
    <nav>${parts.map(({ id, heading }, k) => html`${k > 0 ? " · " : ""}<a href="#${id}">${heading}</a>`)}</nav>
    ${parts.map(({ id, heading, content }) => html`<h2 id="${id}">${heading}</h2>${content}`)}`;
}
