import { pathToFileURL } from "node:url";
import type { OperatorFunction } from "rxjs";
import { expandHome } from "../../datasets/base/home.ts";
import { causeOf } from "../../datasets/base/input_error.ts";
import { ParameterError, suggestion } from "../../datasets/base/parameter_error.ts";
import { areSchemas, type Declarations } from "../../stages/learn/parameter_table.ts";
import type { Rule } from "../../stages/learn/rule.ts";
import type { MemoryKind } from "../../stages/networks/memory.ts";
import type { None, Schemas, Values } from "../../stages/trial/declared.ts";
import { isParameter, PARAMETER_NAMES } from "../../stages/trial/parameters.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { checkDeclarations } from "./check_declarations.ts";
import { exportedId, functionId, type PipelineId } from "./pipeline_id.ts";
import { asDenoSpells } from "./source_hash.ts";

/**
 * What is done to each trial. Everything that it emits becomes a row. `Pipeline<typeof parameters>` is one that reads
 * parameters of your own.
 */
export type Pipeline<P extends Schemas = None> = OperatorFunction<Trial & Values<P>, Trial>;

/** A pipeline, or the URL or path of a module whose default export is one. Only a module can run in workers. */
export type PipelineSource<T extends Trial = Trial> = OperatorFunction<T, Trial> | string | URL;

/** The module of the pipeline that the commands run by default. */
export const STANDARD_PIPELINE: string = import.meta.resolve("./standard_pipeline.ts");

/**
 * The module of the pipeline that `stability` runs by default. It has `measureStability()` in the place of
 * `estimatePid()`.
 */
export const STABILITY_PIPELINE: string = import.meta.resolve("./stability_pipeline.ts");

/** A pipeline, ready to run. */
export interface LoadedPipeline extends Declarations<Schemas> {
  readonly pipeline: Pipeline;
  readonly id: PipelineId;
  /** Where workers can import it from. */
  readonly url?: string;

  /** The kinds of memory that it exports, which a network's file may then hold. */
  readonly memories?: readonly MemoryKind[];
  /** What was passed over among its exports. */
  readonly notes?: readonly string[];
}

function isRule(rule: Partial<Record<string, unknown>> | undefined): boolean {
  return typeof rule?.name === "string" && (typeof rule.solve === "function" || typeof rule.start === "function");
}

/** Whether a value can be a pipeline. Its type drops the parameters, which the run puts on the trials. */
const isPipeline = (value: unknown): value is Pipeline => typeof value === "function";

/** A module may have exports of these names for a purpose of its own. */
function declarationsIn(
  name: string,
  module: Record<string, unknown>,
  rules: readonly Rule[],
): Omit<LoadedPipeline, "pipeline" | "id"> {
  const { parameters, indices, memories } = module;

  const isNames = (value: unknown): value is string[] =>
    Array.isArray(value) && value.every((index) => typeof index === "string");
  const isKinds = (value: unknown): value is MemoryKind[] =>
    Array.isArray(value) && value.every((kind) => typeof kind?.name === "string" && typeof kind.open === "function");
  const declarations = {
    rules,
    ...areSchemas(parameters) && { parameters },
    ...isNames(indices) && { indices },
    ...isKinds(memories) && { memories },
  };
  checkDeclarations(declarations);
  const forms = {
    parameters: "an object with a zod schema for each name",
    indices: "a list of names",
    memories: "a list of objects, each with a name and open",
  };
  const notes = Object.entries(forms).filter(([kind]) => kind in module && !(kind in declarations))
    .map(([kind, form]) => `The export "${kind}" of ${name} declares nothing: that takes ${form}.`);
  for (const { name, parameters, reads } of rules) {
    if (parameters !== undefined && !areSchemas(parameters)) {
      notes.push(`The "parameters" of the rule ${name} declare nothing: that takes ${forms.parameters}.`);
    }
    for (const read of Array.isArray(reads) ? reads.filter((read) => !isParameter(read)) : []) {
      notes.push(
        `The "reads" of the rule ${name} name ${read}: ${
          suggestion(`${read}`, PARAMETER_NAMES)
        }they take the parameters of every trial.`,
      );
    }
  }
  return { ...declarations, notes };
}

/** Imports a pipeline's module and checks its exports. */
export async function loadPipeline(source: PipelineSource<never>): Promise<LoadedPipeline> {
  if (isPipeline(source)) return { pipeline: source, id: functionId(source) };

  const name = String(source);
  const refusal = (reason: string): ParameterError => new ParameterError("pipeline", name, reason);
  const url = /^[a-z]{2,}:/i.test(name) ? name : asDenoSpells(pathToFileURL(expandHome(name)).href);
  // Every worker would start the experiment again.
  if (asDenoSpells(url) === asDenoSpells(Deno.mainModule)) {
    throw refusal("that is the running script; give the pipeline a module of its own");
  }
  const refuse = (error: unknown): never => {
    throw refusal(causeOf(error));
  };
  if (url.startsWith("file:")) await Deno.stat(new URL(url)).catch(refuse);
  const id = exportedId(url);
  const module = await import(url).catch(refuse), { default: pipeline, rules = [] } = module;
  if (!isPipeline(pipeline)) throw refusal("it takes a module whose default export is a pipeline");
  if (!Array.isArray(rules) || !rules.every(isRule)) {
    throw refusal('its export "rules" must be a list of objects, each with a name and either solve or start');
  }
  return { pipeline, id, url, ...declarationsIn(name, module, rules) };
}
