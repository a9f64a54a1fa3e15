import { InputError } from "../../datasets/base/input_error.ts";
import { ParameterError } from "../../datasets/base/parameter_error.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import type { Study } from "../plan/study.ts";

const MOST_SHARDS = 100_000;

/** One of `count` parts of a run, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** The shard that a text such as `2/5` names. It refuses any other text. */
export function parseShard(text: unknown): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(String(text))?.slice(1).map(Number) ?? [];
  if (1 <= index && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new ParameterError("shard", text, `it takes i/n, with i from 1 to n, and n up to ${MOST_SHARDS}`);
}

/** A study with every n-th of the jobs. Neighbours in a grid cost about the same, so the shards do too. */
export function shardOf(study: Study, { index, count }: Shard): Study {
  if (study.adaptive) {
    throw new InputError(
      `Cannot shard ${study.command}: each of its steps needs the results of the last; ` +
        "run it through Redis, or give each machine a seed of its own",
    );
  }
  function* trials(): Generator<Trial> {
    let place = 0;
    for (const job of study.jobs.trials) if (place++ % count === index - 1) yield job;
  }
  const size = Math.floor((study.jobs.size - index) / count) + 1;
  return { ...study, shard: `${index}/${count}`, jobs: { ...study.jobs, size, trials: { [Symbol.iterator]: trials } } };
}
