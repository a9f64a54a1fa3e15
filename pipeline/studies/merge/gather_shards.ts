import { existsSync } from "node:fs";
import { causeOf, InputError } from "../../../datasets/base/input_error.ts";
import { differences } from "../../folder/differences.ts";
import { currentSettings, readRecord, RECORD, type RunRecord } from "../../folder/run_record.ts";
import { parseShard, type Shard } from "../../run/shard.ts";

/** A shard's folder. */
export interface ShardFolder extends Shard {
  readonly path: string;
  readonly record: RunRecord;
  /** The settings of the whole run. */
  readonly settings: RunRecord["settings"];
}

/** Writes numbers as SLURM's `--array` takes them: `[2, 5, 6, 7]` is `2,5-7`. */
function asArray(indices: readonly number[]): string {
  const listed = new Set(indices);
  return indices.map((index) => {
    if (!listed.has(index - 1)) return `,${index}`;
    return listed.has(index + 1) ? "" : `-${index}`;
  }).join("").slice(1);
}

function openShard(path: string): ShardFolder {
  try {
    if (!existsSync(path)) throw new Error("there is no such folder");
    const record = readRecord(path);
    if (!record) throw new Error(`it holds no ${RECORD}`);
    const { shard, ...settings } = record.settings;
    if (shard === undefined) throw new Error("it holds a whole run, not a shard");
    return { ...parseShard(shard), path, record, settings };
  } catch (error) {
    throw new InputError(`Cannot merge ${path}: ${causeOf(error)}`);
  }
}

function checkSameRun(first: ShardFolder, other: ShardFolder): void {
  const differing = differences(
    { ...first.settings, shards: first.count },
    { ...other.settings, shards: other.count },
    { exactly: true },
  );
  if (differing.length === 0) return;
  throw new InputError(
    `Cannot merge ${other.path}: it is a shard of another run than ${first.path}, ` +
      `which differs in ${differing.join(", and in ")}`,
  );
}

/** The shards in these folders, in order, if they are all the shards of one run and each has come to its end. */
export function gatherShards(paths: readonly string[]): ShardFolder[] {
  // A job that never started has no folder. That is told below, with the others that are missing.
  const present = paths.filter((path) => existsSync(path));
  const opened = (present.length > 0 ? present : paths).map(openShard).sort((a, b) => a.index - b.index);
  const renamed = Object.fromEntries(opened.flatMap(({ record }) => Object.entries(record.renamed ?? {})));
  const shards = opened.map((shard) => ({ ...shard, settings: currentSettings(shard.settings, renamed) }));
  const [first] = shards;
  shards.forEach((shard) => checkSameRun(first, shard));
  shards.slice(1).forEach(({ index, path }, k) => {
    if (index === shards[k].index) {
      throw new InputError(`Cannot merge ${path}: ${shards[k].path} is shard ${index} too`);
    }
  });

  const statuses = new Map(shards.map(({ index, record }) => [index, record.status]));
  const all = Array.from({ length: first.count }, (_, k) => k + 1);
  const lacking = Object.entries({
    missing: all.filter((index) => !statuses.has(index)),
    unfinished: all.filter((index) => statuses.get(index) === "running" || statuses.get(index) === "interrupted"),
  }).flatMap(([state, indices]) => {
    if (indices.length === 0) return [];
    const [noun, verb] = indices.length === 1 ? ["shard", "is"] : ["shards", "are"];
    return `${noun} ${asArray(indices)} of ${first.count} ${verb} ${state}`;
  });
  if (lacking.length > 0) throw new InputError(`Cannot merge: ${lacking.join(", and ")}`);
  paths.filter((path) => !present.includes(path)).forEach(openShard);
  return shards;
}
