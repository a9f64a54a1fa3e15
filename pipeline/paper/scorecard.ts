import { type Html, html } from "../../stages/results/display/html.ts";
import type { Row } from "../../stages/trial/row.ts";
import { estimateText } from "../../stages/results/display/estimate_text.ts";
import { type Agreement, agreementOf, causeFor, type Score, SCORING } from "./score.ts";

/** The columns that `scorecard.csv` starts with in every version. */
export const FIRST_COLUMNS = ["experiment", "claim", "paper", "ours", "low", "high", "seeds", "verdict"];

/** The columns of `scorecard.csv`. */
export const SCORE_COLUMNS = [...FIRST_COLUMNS, "source", "cause"];

/** A score as a row of `scorecard.csv`. */
export function scoreRow(experiment: string, score: Score): Row {
  const { claim, paper, ours } = score;
  const { value = null, low = null, high = null, seeds = null } = ours ?? {};
  const source = score.isFromNotebooks ? "notebooks" : "paper", cause = causeFor(score) ?? null;
  return { experiment, claim, paper, ours: value, low, high, seeds, verdict: agreementOf(score), source, cause };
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
  const { claim, paper, ours } = score, verdict = agreementOf(score), cause = causeFor(score);
  return html`
    <tr>
      <td>${claim}${cause ? html`<br><small>${cause}</small>` : ""}</td>
      <td data-label="Paper">${paper}</td>
      <td data-label="Ours">${ours ? estimateText(ours) : "–"}</td>
      <td data-label="Seeds">${ours?.seeds ?? "–"}</td>
      <td class="${verdict}">${verdict}</td>
    </tr>
  `;
}

/** The scores of one experiment or run. */
interface ScoreGroup {
  readonly name: string;
  readonly scores: readonly Score[];
}

/** A heading, a tally and a table of the scores that are `wanted`. Nothing if there are none. */
function scoreTable(
  groups: readonly ScoreGroup[],
  wanted: (score: Score) => boolean,
  heading: Html,
  about: string,
): Html {
  const scored = groups.map(({ name, scores }) => ({ name, scores: scores.filter(wanted) })).filter(({ scores }) =>
    scores.length > 0
  );
  if (scored.length === 0) return html``;
  const bodies = scored.map(({ name, scores }) =>
    html`<tbody><tr><th colspan="5"><a href="#${name}">${name}</a></th></tr>${scores.map(scoreLine)}</tbody>`
  );
  return html`
    ${heading}
    <p><strong>${tally(scored.flatMap(({ scores }) => scores))}.</strong> ${about}</p>
    <table class="scores">
        <thead><tr><th>What</th><th>Paper</th><th>Ours</th><th>Seeds</th><th>Verdict</th></tr></thead>
        ${bodies}
        </table>
  `;
}

/**
 * The scores of a page, in groups whose headings link to the sections of their names, after a `heading`. Nothing if there
 * are none.
 */
export function scorecardSection(groups: readonly ScoreGroup[], heading: Html = html``): Html {
  const apart = "The paper does not state these values, so they do not count above.";
  return html`${scoreTable(groups, (score) => !score.isFromNotebooks, heading, SCORING)}${
    scoreTable(groups, (score) => Boolean(score.isFromNotebooks), html`<h3>From the authors' notebooks</h3>`, apart)
  }`;
}
