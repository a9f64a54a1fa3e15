import { ENOUGH_SEEDS, estimateText, type Score } from "../../paper/score.ts";
import { tally } from "../../paper/scorecard.ts";

/** What `reproduce` says when an experiment is done: its tally, and each difference from the paper. */
export function experimentNews(name: string, scores: readonly Score[]): string {
  const differences = scores.flatMap(({ claim, paper, ours, agrees }) => {
    if (!ours || agrees) return [];
    const doubt = ours.seeds < ENOUGH_SEEDS ? " (too few seeds to be sure)" : "";
    return `  ${claim}: ${estimateText(ours)}, and the paper has ${paper}${doubt}\n`;
  });
  return `${name} is done${scores.length > 0 ? `: ${tally(scores)}` : ""}\n${differences.join("")}`;
}
