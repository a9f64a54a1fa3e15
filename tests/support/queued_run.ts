import { deepEqual, equal } from "node:assert/strict";
import { fixturePath, readJson, resultsIn, scratch } from "./files.ts";
import { launch, task } from "./processes.ts";
import { LEAST_ACL, startRedis, startWorker } from "./redis.ts";

const PIPELINE = `--pipeline ${fixturePath("pipelines/gated.ts")}`;
const SWEEP = `sweep ${PIPELINE} --rule redundancy --neurons 30 --loads 1 --epochs 50 --seeds 8 --trace ` +
  "--save-networks --no-figure --quiet";

let local;
async function localResults() {
  using folder = scratch();
  equal((await task(`${SWEEP} --out .`, folder.path)).code, 0);
  return resultsIn(folder.path);
}

/**
 * A Redis that allows no more than the manual asks for, a folder, and ways to start processes that end with the test. A
 * gated worker holds seeds from 2 on.
 */
export async function setting(stack) {
  const folder = stack.use(scratch()), redis = stack.use(await startRedis({ acl: LEAST_ACL }));
  const worker = async (env, route = redis) =>
    stack.use(await startWorker(route, `--workers 1 ${PIPELINE}`, folder.path, env));
  const entries = () => Deno.readTextFileSync(folder.at("run/journal.ndjson")).split("\n").length - 1;
  return {
    folder,
    redis,
    worker,
    entries,
    gatedWorker: (route) => worker({ GATE: folder.at("gate") }, route),
    openGate: () => folder.write("gate", ""),
    coordinator: ({ url } = redis) => stack.use(launch(`${SWEEP} --redis ${url} --out run`, folder.path)),
    async endsAsLocalRun(coordinator, { wasDenied } = {}) {
      const { code, stderr } = await coordinator.ending;
      equal(code, 0, stderr);
      deepEqual(resultsIn(folder.at("run")), await (local ??= localResults()));
      deepEqual([entries(), readJson(folder.at("run/run.json")).trials.total, await redis.keys()], [8, 8, []]);
      // The libraries try to name their connections, and do without.
      const denials = (await redis.call("ACL", "LOG")).map(String).filter((entry) => !entry.includes(",client|set"));
      if (!wasDenied) deepEqual(denials, []);
    },
  };
}

export const seedsOf = ({ output }) => [...output.stdout.matchAll(/seed (\d+)/g)].map(([, seed]) => Number(seed));
