// What tells one pipeline's code from another's, so that a folder never mixes their results.

import { fingerprint } from "../../datasets/base/fingerprint.ts";
import { asDenoSpells, type CodeFilter, sourceHash, withPlainLineEnds } from "./source_hash.ts";

/** The settings that name a pipeline. */
export interface PipelineId {
  readonly pipeline: string;
  /** For a function: a hash of its source. */
  readonly function?: string;
  /** For a function: a hash of the running script, where whatever it closes over is written. */
  readonly script?: string;
  /** Today's hashes by the ones that hopflow 0.1 gave the same code, where they differ. This is not a setting. */
  readonly renamed?: Readonly<Record<string, string>>;
}

const ROOT = asDenoSpells(new URL("../..", import.meta.url).href);

/** What run folders call the built-in pipelines, by their paths. The names stay, wherever the files go. */
const BUILT_IN_NAMES: ReadonlyMap<string, string> = new Map([
  ["pipeline/plan/standard_pipeline.ts", "pipeline/standard_pipeline"],
  ["pipeline/plan/stability_pipeline.ts", "pipeline/stability_pipeline"],
]);

/** The public API, and the modules that are loaded by their URL. */
const ENTRIES = [
  "mod.ts",
  ...BUILT_IN_NAMES.keys(),
  "pipeline/executors/worker.ts",
  "pipeline/executors/kernel_thread.ts",
  "stages/kernel/webgpu/gpu_thread.ts",
];

/** The experiments are there to be changed, and count as a user's own. */
function isHopflow(url: string): boolean {
  const spelt = asDenoSpells(url), isIn = (part: string): boolean => spelt.startsWith(ROOT + part);
  return ["mod.ts", "datasets/", "stages/", "pipeline/"].some(isIn) && !isIn("pipeline/paper/experiments/");
}

/** A hash of hopflow's own source. It leaves out the shipped datasets, which go by a hash of their patterns. */
export function hopflowHash(): string {
  const isSource = (url: string): boolean =>
    isHopflow(url) && !asDenoSpells(url).startsWith(`${ROOT}datasets/shipped/`);
  return sourceHash(ENTRIES.map((path) => ROOT + path), isSource, withPlainLineEnds);
}

/** A user's module goes by its contents. One of hopflow's own goes by its name, so that its runs outlast an upgrade. */
export function moduleId(url: string, read: CodeFilter = withPlainLineEnds): string {
  if (!isHopflow(url)) return sourceHash([url], (imported) => !isHopflow(imported), read);
  const path = asDenoSpells(url).slice(ROOT.length);
  return BUILT_IN_NAMES.get(path) ?? path.replace(/\.[jt]s$/, "");
}

/** A pipeline's id, with the hashes that hopflow 0.1 gave it. That version hashed line ends as they were. */
function withFormerHashes(idBy: (read: CodeFilter) => PipelineId): PipelineId {
  const id = idBy(withPlainLineEnds), former = Object.values(idBy((code) => code));
  const changed = Object.values(id).map((hash, k) => [former[k], hash]).filter(([before, now]) => before !== now);
  return changed.length > 0 ? { ...id, renamed: Object.fromEntries(changed) } : id;
}

/** The id of the pipeline that the module at this URL exports. */
export function exportedId(url: string): PipelineId {
  return withFormerHashes((read) => ({ pipeline: moduleId(url, read) }));
}

/** Whether the pipeline of a run is one of hopflow's own. */
export function isBuiltIn({ pipeline }: { readonly pipeline?: unknown }): boolean {
  return String(pipeline).startsWith("pipeline/");
}

/** What Deno calls the main module where there is no script: in a notebook, the REPL, `deno eval` or standard input. */
const NO_SCRIPT = /\/\$deno\$\w+\.m?ts$/;

/**
 * Whether a run's pipeline is a function that no script holds, as in a notebook. Nothing then says if it has changed.
 */
export function isFleeting({ pipeline }: { readonly pipeline?: unknown }): boolean {
  return pipeline === "function" && NO_SCRIPT.test(Deno.mainModule);
}

const ids = new WeakMap<object, PipelineId>();
const countsBySource = new Map<string, number>();

/**
 * The id of a pipeline that is a function. Two with one source may close over different values, so they are numbered.
 */
export function functionId(pipeline: object): PipelineId {
  const known = ids.get(pipeline);
  if (known) return known;
  const source = String(pipeline), count = (countsBySource.get(source) ?? 0) + 1;
  countsBySource.set(source, count);
  const id = withFormerHashes((read) => ({
    pipeline: "function",
    function: `${fingerprint(read(source))} #${count}`,
    script: moduleId(Deno.mainModule, read),
  }));
  ids.set(pipeline, id);
  return id;
}
