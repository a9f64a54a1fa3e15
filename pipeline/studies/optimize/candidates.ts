import { pick } from "../../../stages/aggregate/aggregate.ts";
import { summarize } from "../../../stages/aggregate/summarize.ts";
import type { Row } from "../../../stages/row.ts";
import type { Trial } from "../../../stages/trial.ts";
import type { Outcome } from "../../plan/study.ts";
import type { SearchName } from "../load_searches.ts";
import { capacityOf, finalAccuracy, isStored, scanColumns, scanRow } from "../scan.ts";

/** A goal that a search tries. */
export interface Candidate {
  /** Its scan on the search's own seed. */
  readonly job: Trial;
  /** The start is generation 0. */
  readonly generation: number;
  /** Its scans on fresh seeds, once it is a finalist. */
  readonly validation: Trial[];
}

/** The columns of the table `candidates` for these jobs. */
export function candidateColumns(jobs: readonly Trial[]): string[] {
  return [
    ...scanColumns(jobs).filter((column) => column !== "capacity" && column !== "censored"),
    ...["generation", "capacity", "censored", "accuracy_beyond", "validated_capacity", "ci_low", "ci_high", "seeds"],
  ];
}

/** The accuracy at the lowest load that failed. */
function accuracyBeyond({ trials }: Outcome): number | null {
  const failed = trials.findLast((rows) => !isStored(rows));
  return failed ? finalAccuracy(failed) : null;
}

/**
 * What a search maximises: the capacity. The accuracy beyond it breaks ties, and so gives the goals that store nothing
 * a slope to climb. A scan that threw comes last.
 */
export function scoreOf(outcome: Outcome): number {
  return outcome.finished ? capacityOf(outcome) + 1e-9 * (accuracyBeyond(outcome) ?? 1) : -1;
}

/** A candidate's row as far as these outcomes go, or none if its own scan has not finished. */
export function candidateRows(candidate: Candidate, outcomes: ReadonlyMap<Trial, Outcome>, search: SearchName): Row[] {
  const finished = (job: Trial): Outcome[] => [outcomes.get(job) ?? []].flat().filter(({ finished }) => finished);
  const capacities = candidate.validation.flatMap(finished).map(capacityOf);
  const summary = capacities.length > 0 ? summarize(capacities) : undefined;
  return finished(candidate.job).map((own) =>
    pick({
      ...scanRow(own, search),
      generation: candidate.generation,
      accuracy_beyond: accuracyBeyond(own),
      ...summary && { ...summary, validated_capacity: summary.median },
    }, candidateColumns([own.job]))
  );
}
