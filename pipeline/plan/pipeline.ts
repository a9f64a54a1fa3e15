import { pathToFileURL } from "node:url";
import type { OperatorFunction } from "rxjs";
import { causeOf } from "../../datasets/input_error.ts";
import { ParameterError } from "../../stages/parameter_error.ts";
import type { Rule } from "../../stages/train/rule.ts";
import type { Trial } from "../../stages/trial.ts";
import { functionId, moduleId, type PipelineId } from "./pipeline_id.ts";

/** What is done to each trial. Everything that it emits becomes a row. */
export type Pipeline = OperatorFunction<Trial, Trial>;

/** A pipeline, or the URL or path of a module whose default export is one. Only a module can run in workers. */
export type PipelineSource = Pipeline | string | URL;

/** The module of the pipeline that the commands run by default. */
export const STANDARD_PIPELINE: string = import.meta.resolve("./standard_pipeline.ts");

/** The same for `stability`, with `measureStability()` in the place of `estimatePid()`. */
export const STABILITY_PIPELINE: string = import.meta.resolve("./stability_pipeline.ts");

/** A pipeline, ready to run. */
export interface LoadedPipeline {
  readonly pipeline: Pipeline;
  readonly id: PipelineId;
  /** Where workers can import it from. */
  readonly url?: string;
  /** The rules that its module exports. A bare function's are unknown. */
  readonly rules?: readonly Rule[];
}

function isRule(rule: Partial<Record<string, unknown>> | undefined): boolean {
  return typeof rule?.name === "string" && (typeof rule.solve === "function" || typeof rule.start === "function");
}

/** Imports a pipeline's module and checks its exports. */
export async function loadPipeline(source: PipelineSource): Promise<LoadedPipeline> {
  if (typeof source === "function") return { pipeline: source, id: functionId(source) };

  const name = String(source);
  const refusal = (reason: string): ParameterError => new ParameterError("pipeline", name, reason);
  const url = /^[a-z]{2,}:/i.test(name) ? name : pathToFileURL(name).href;
  // Every worker would start the experiment again.
  if (url === Deno.mainModule) throw refusal("that is the running script; give the pipeline a module of its own");
  const refuse = (error: unknown): never => {
    throw refusal(causeOf(error));
  };
  if (url.startsWith("file:")) await Deno.stat(new URL(url)).catch(refuse);
  const id = { pipeline: moduleId(url) };
  const { default: pipeline, rules = [] } = await import(url).catch(refuse);
  if (typeof pipeline !== "function") throw refusal("it takes a module whose default export is a pipeline");
  if (!Array.isArray(rules) || !rules.every(isRule)) {
    throw refusal('its export "rules" must be a list of objects, each with a name and either solve or start');
  }
  return { pipeline, id, url, rules };
}
