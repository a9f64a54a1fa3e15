import { type Html, html } from "../../stages/results/display/html.ts";
import type { Row } from "../../stages/trial/row.ts";
import { type Agreement, agreementOf, estimateText, type Score, SCORING } from "./score.ts";

/** The columns of `scorecard.csv`. */
export const SCORE_COLUMNS = ["experiment", "claim", "paper", "ours", "low", "high", "seeds", "verdict"];

/** A score as a row of `scorecard.csv`. */
export function scoreRow(experiment: string, score: Score): Row {
  const { claim, paper, ours } = score;
  const { value = null, low = null, high = null, seeds = null } = ours ?? {};
  return { experiment, claim, paper, ours: value, low, high, seeds, verdict: agreementOf(score) };
}

/** How a tally names one score of each verdict, and several. */
const COUNTED: readonly [Agreement, one: string, several: string][] = [
  ["agrees", "agrees", "agree"],
  ["differs", "differs", "differ"],
  ["undecided", "is undecided for want of seeds", "are undecided for want of seeds"],
  ["not measured", "not measured at the paper's size", "not measured at the paper's size"],
];

/** Counts the verdicts of some scores in words, such as "30 agree, 2 differ". */
export function tally(scores: readonly Score[]): string {
  return COUNTED.flatMap(([verdict, one, several]) => {
    const count = scores.filter((score) => agreementOf(score) === verdict).length;
    return count > 0 ? `${count} ${count === 1 ? one : several}` : [];
  }).join(", ");
}

function scoreLine(score: Score): Html {
  const { claim, paper, ours } = score, verdict = agreementOf(score);
  return html`
    <tr>
      <td>${claim}</td>
      <td data-label="Paper">${paper}</td>
      <td data-label="Ours">${ours ? estimateText(ours) : "–"}</td>
      <td data-label="Seeds">${ours?.seeds ?? "–"}</td>
      <td class="${verdict}">${verdict}</td>
    </tr>
  `;
}

/** The scorecard of a page, in groups whose headings link to the sections of their names. Nothing if it is empty. */
export function scorecardSection(groups: readonly { name: string; scores: readonly Score[] }[]): Html {
  const scored = groups.filter(({ scores }) => scores.length > 0);
  if (scored.length === 0) return html``;
  const bodies = scored.map(({ name, scores }) =>
    html`<tbody><tr><th colspan="5"><a href="#${name}">${name}</a></th></tr>${scores.map(scoreLine)}</tbody>`
  );
  return html`
    <h2>Scorecard</h2>
    <p><strong>${tally(scored.flatMap(({ scores }) => scores))}.</strong> ${SCORING}</p>
    <table class="scores">
        <thead><tr><th>What</th><th>Paper</th><th>Ours</th><th>Seeds</th><th>Verdict</th></tr></thead>
        ${bodies}
        </table>
  `;
}
