import type { Html } from "../../stages/results/display/html.ts";
import type { Estimate } from "../../stages/results/display/estimate_text.ts";
import type { Row } from "../../stages/trial/row.ts";

/** Published results, for a report to hold a run against. */
export interface Reference {
  /** Capacities by the name of their rule, if all these scans can be held against them. */
  capacitiesFor(scans: readonly Row[]): ReadonlyMap<string, Estimate> | undefined;
  /** The section of a page that judges the rows of a `capacity` table. It may be empty. */
  scorecard(capacities: readonly Row[]): Html;
}
