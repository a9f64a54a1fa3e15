import metadata from "../../../deno.json" with { type: "json" };
import { fingerprint } from "../../../datasets/base/fingerprint.ts";
import type { Dataset } from "../../../datasets/patterns/dataset.ts";
import { OWN_ARITHMETIC } from "../../plan/arithmetic.ts";
import { hopflowHash } from "../../plan/pipeline_id.ts";
import type { Needs } from "./messages.ts";

/** hopflow's version with a hash of its source. An edited copy has another, since it may give other results. */
export function currentVersion(): string {
  return `${metadata.version} (${hopflowHash()})`;
}

/** A hash of what a dataset has besides its patterns, all of which goes into a network's file. */
export function formOf({ encoding, labels, names, shape, threshold, reading }: Dataset): string {
  return fingerprint(JSON.stringify([encoding, labels, names, shape, threshold, reading]));
}

const lastPartOf = (path: string): string => path.split(/[/\\]/).findLast(Boolean) ?? path;

/** What a run with this pipeline and these datasets needs of a worker. */
export function needsOf(pipeline: { url: string; id: string }, datasets: readonly Dataset[], needsGpu = false): Needs {
  return {
    version: currentVersion(),
    arithmetic: OWN_ARITHMETIC,
    needsGpu,
    pipeline: { id: pipeline.id, name: lastPartOf(pipeline.url) },
    datasets: datasets.map((dataset) => ({ id: dataset.id, form: formOf(dataset), name: lastPartOf(dataset.name) })),
  };
}
