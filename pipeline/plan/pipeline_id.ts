// What tells one pipeline's code from another's, so that a folder never mixes their results.

import { fingerprint } from "../../datasets/fingerprint.ts";

/** The settings that name a pipeline. */
export interface PipelineId {
  readonly pipeline: string;
  /** For a function: a hash of its source. */
  readonly function?: string;
  /** For a function: a hash of the running script, where whatever it closes over is written. */
  readonly script?: string;
}

const ROOT = new URL("../..", import.meta.url).href;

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
];

const IMPORT_OF_FILE = /\b(?:from|import)\s*\(?\s*["']((?:\.{0,2}\/|file:)[^"'\n]+)["']/g;

/** The experiments are there to be changed, and count as a user's own. */
const isHopflow = (url: string): boolean =>
  ["mod.ts", "datasets/", "stages/", "pipeline/"].some((part) => url.startsWith(ROOT + part)) &&
  !url.startsWith(`${ROOT}pipeline/paper/experiments/`);

function contentOf(url: string): Uint8Array | undefined {
  try {
    return Deno.readFileSync(new URL(url));
  } catch {
    // It is no local file, or what looked like an import was part of a comment.
    return undefined;
  }
}

/** A hash of modules and of the files that they import by their path, wherever they all are. */
function sourceHash(modules: readonly string[], counts: (url: string) => boolean): string {
  const urls = new Set(modules);
  const hashes: string[] = [];
  for (const url of urls) {
    const content = contentOf(url);
    if (!content) continue;
    hashes.push(fingerprint(content));
    for (const [, path] of new TextDecoder().decode(content).matchAll(IMPORT_OF_FILE)) {
      const imported = URL.parse(path, url)?.href;
      if (imported && counts(imported)) urls.add(imported);
    }
  }
  return fingerprint(...hashes.length > 0 ? hashes : modules);
}

/** A hash of hopflow's own source. */
export function hopflowHash(): string {
  return sourceHash(ENTRIES.map((path) => ROOT + path), isHopflow);
}

/** A user's module goes by its contents. One of hopflow's own goes by its name, so that its runs outlast an upgrade. */
export function moduleId(url: string): string {
  if (!isHopflow(url)) return sourceHash([url], (imported) => !isHopflow(imported));
  const path = url.slice(ROOT.length);
  return BUILT_IN_NAMES.get(path) ?? path.replace(/\.[jt]s$/, "");
}

/** Whether the pipeline of a run is one of hopflow's own. */
export function isBuiltIn({ pipeline }: { readonly pipeline?: unknown }): boolean {
  return String(pipeline).startsWith("pipeline/");
}

/** What Deno calls the main module where there is no script: in a notebook, the REPL, `deno eval` or standard input. */
const NO_SCRIPT = /\/\$deno\$\w+\.m?ts$/;

/** Whether it is a function that no script holds. Nothing then says if what it closes over has changed. */
export function isFleeting({ pipeline }: { readonly pipeline?: unknown }): boolean {
  return pipeline === "function" && NO_SCRIPT.test(Deno.mainModule);
}

const ids = new WeakMap<object, PipelineId>();
const countsBySource = new Map<string, number>();

/** Two functions with one source may close over different values, so they are numbered as they come. */
export function functionId(pipeline: object): PipelineId {
  const known = ids.get(pipeline);
  if (known) return known;
  const source = String(pipeline), count = (countsBySource.get(source) ?? 0) + 1;
  countsBySource.set(source, count);
  const id = { pipeline: "function", function: `${fingerprint(source)} #${count}`, script: moduleId(Deno.mainModule) };
  ids.set(pipeline, id);
  return id;
}
