import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import {
  grid,
  meanAtoms,
  patternsFor,
  readDataset,
  scoreControl,
  scoreRecall,
  STANDARD_PIPELINE,
  toRow,
  trainNetwork,
} from "hopflow";
import { firstValueFrom } from "rxjs";
import { inlineExecutor } from "../../../pipeline/executors/inline.ts";
import { WorkerPool } from "../../../pipeline/executors/pool.ts";
import { prepareQueue } from "../../../pipeline/executors/queue/coordinator/prepare_queue.ts";
import { loadPipeline } from "../../../pipeline/plan/pipeline.ts";
import { networkFile } from "../../../stages/stored/network_format.ts";
import { storedNetworkOf } from "../../../stages/stored/stored_network.ts";
import { fixturePath } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { redisTest, startRedis, startWorker } from "../../support/redis.ts";
import { collect } from "../../support/trials.ts";

/** Each makes an executor, and puts what that depends on on the stack. */
const EXECUTORS = {
  inline: async (url) => inlineExecutor((await import(url)).default),
  pool: (url) => new WorkerPool(url, 2),
  async queue(url, stack) {
    const redis = stack.use(await startRedis());
    // With one core, a trial that was not given up would keep the next from starting.
    stack.use(await startWorker(redis, `--workers 1 --pipeline ${TROUBLED}`));
    return (await prepareQueue(redis.url, await loadPipeline(url), [await readDataset("digits")], () => {})).open();
  },
};
const TROUBLED = pathToFileURL(fixturePath("pipelines/troubled.ts")).href;

const trialOf = (spec) => [...grid({ epochs: 30, load: 0.3, ...spec })][0];
const eventsOf = async (type, event$) => (await collect(event$)).filter((event) => event.type === type);

/** The standard pipeline, without a stream. */
function resultOf(trial) {
  const trained = trainNetwork({ ...trial, patterns: patternsFor(trial) });
  return { ...trained, ...scoreRecall(trained), ...meanAtoms(trained), estimator: "training" };
}

const rowOf = (trial) => toRow({ ...resultOf(trial), ...scoreControl(resultOf(trial)) });

for (const [name, create] of Object.entries(EXECUTORS)) {
  const test = (behaviour, url, check) =>
    (name === "queue" ? redisTest : Deno.test)(`${name}: ${behaviour}`, async () => {
      await using stack = new AsyncDisposableStack();
      await check(stack.adopt(await create(url, stack), (executor) => executor.close()));
    });

  test("rows are those of the plain functions, as datasets come and go", STANDARD_PIPELINE, async (executor) => {
    const dataset = await readDataset("digits");
    for (const trial of [{}, { dataset }, { dataset, seed: 1 }, { neurons: 64 }].map(trialOf)) {
      const events = await eventsOf("row", executor.run(trial));
      deepEqual(events.map(({ row }) => row), [rowOf(trial)]);
      equal(events[0].evidence.control.fixed_points, events[0].row.fixed_points);
    }
  });

  test("epochs are reported as they rise", STANDARD_PIPELINE, async (executor) => {
    const epochs = (await eventsOf("epoch", executor.run(trialOf({})))).map(({ epoch }) => epoch);
    ok(epochs.length > 5 && epochs.every((epoch, k) => k === 0 || epoch > epochs[k - 1]));
    equal(epochs.at(-1), 30);
  });

  test("the network comes back only when wanted", STANDARD_PIPELINE, async (executor) => {
    deepEqual(await eventsOf("network", executor.run(trialOf({}))), []);
    const [{ file }] = await eventsOf("network", executor.run(trialOf({}), { networks: true }));
    deepEqual(file, networkFile(storedNetworkOf(resultOf(trialOf({})))));
  });

  test("checkpoints come back only when wanted", STANDARD_PIPELINE, async (executor) => {
    deepEqual(await eventsOf("training", executor.run(trialOf({ epochs: 4 }))), []);
    const events = await eventsOf("training", executor.run(trialOf({ epochs: 4 }), { training: true }));
    deepEqual(events.map(({ row }) => row.epoch), [1, 2, 3, 4]);
  });

  test("one trial may be asked for twice at a time", STANDARD_PIPELINE, async (executor) => {
    const rows = await Promise.all([1, 2].map(() => eventsOf("row", executor.run(trialOf({})))));
    deepEqual(rows.flat().map(({ row }) => row), [1, 2].map(() => rowOf(trialOf({}))));
  });

  test("a trial that throws fails alone", TROUBLED, async (executor) => {
    await rejects(collect(executor.run(trialOf({ seed: 1 }))), /seed 1 is cursed/);
    equal((await eventsOf("row", executor.run(trialOf({ seed: 0 })))).length, 1);
  });

  test("an abandoned trial leaves nothing for the next to see", STANDARD_PIPELINE, async (executor) => {
    await firstValueFrom(executor.run(trialOf({ epochs: 1e9 })));
    deepEqual((await collect(executor.run(trialOf({ rule: "hebbian" })))).map(({ type }) => type), ["row"]);
  });
}

longTest("pool: an uncaught error fails its trial, and a new worker takes the next", async () => {
  const pool = new WorkerPool(TROUBLED, 1);
  await rejects(collect(pool.run(trialOf({ seed: 100 }))), /out of band/);
  equal((await eventsOf("row", pool.run(trialOf({ seed: 0 })))).length, 1);
  pool.close();
});
