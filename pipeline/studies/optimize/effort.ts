import type { z } from "zod";
import { checked } from "../../../datasets/base/checked.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { positive, whole } from "../../../datasets/base/schemas.ts";

/** The size of each search, and of its validation. docs/reference/commands.md says what each means. */
export interface SearchEffort {
  readonly generations: number;
  readonly population: number;
  readonly sigma: number;
  readonly finalists: number;
  readonly validationSeeds: number;
}

/** The schemas of a search's size, with their limits and defaults. */
export const EFFORT: Record<keyof SearchEffort, z.ZodDefault<z.ZodNumber>> = {
  generations: whole(1, 10_000).default(12).describe("the length of a search"),
  population: whole(4, 1000).default(8).describe("the goals in a generation"),
  sigma: positive(2).default(0.5).describe("their first spread around the start"),
  finalists: whole(0, 1000).default(2).describe("how many of a search's best goals to validate"),
  validationSeeds: whole(1, 10_000).default(20).describe("the fresh seeds to validate them on"),
};

/** How many goals one search tries, including its start. */
export function candidateCount({ generations, population }: SearchEffort): number {
  return 1 + generations * population;
}

/** The size of a search from these options, checked, and with defaults for what is left out. */
export function checkedEffort(options: Partial<SearchEffort>): SearchEffort {
  const option = (name: keyof SearchEffort): number => checked(name, EFFORT[name], options[name]);
  const effort = {
    generations: option("generations"),
    population: option("population"),
    sigma: option("sigma"),
    finalists: option("finalists"),
    validationSeeds: option("validationSeeds"),
  };
  if (effort.finalists > candidateCount(effort)) {
    throw new ParameterError("finalists", effort.finalists, `a search tries only ${candidateCount(effort)} goals`);
  }
  return effort;
}
