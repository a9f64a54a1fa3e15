import { estimateText } from "../../../stages/results/display/estimate_text.ts";
import { agreementOf, type Score } from "../../paper/score.ts";
import { tally } from "../../paper/scorecard.ts";

/** What `reproduce` says when an experiment is done: its tally, and each difference from the paper. */
export function experimentNews(name: string, all: readonly Score[]): string {
  const scores = all.filter(({ isFromNotebooks }) => !isFromNotebooks);
  const differences = scores.filter((score) => agreementOf(score) === "differs").map(({ claim, paper, ours }) =>
    `  ${claim}: ${ours && estimateText(ours)}, and the paper has ${paper}\n`
  );
  return `${name} is done${scores.length > 0 ? `: ${tally(scores)}` : ""}\n${differences.join("")}`;
}
