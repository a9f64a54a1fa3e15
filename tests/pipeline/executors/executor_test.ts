import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { firstValueFrom } from "rxjs";
import {
  grid,
  meanAtoms,
  patternsFor,
  readDataset,
  scoreRecall,
  STANDARD_PIPELINE,
  toRow,
  trainNetwork,
} from "hopflow";
import { inlineExecutor } from "../../../pipeline/executors/inline.ts";
import { WorkerPool } from "../../../pipeline/executors/pool.ts";
import { networkFile } from "../../../stages/memory/network_file.ts";
import { storedNetworkOf } from "../../../stages/memory/stored_network.ts";
import { fixturePath } from "../../support/files.ts";
import { collect } from "../../support/trials.ts";

const EXECUTORS = {
  inline: async (url) => inlineExecutor((await import(url)).default),
  pool: (url) => new WorkerPool(url, 2),
};
const TROUBLED = pathToFileURL(fixturePath("pipelines/troubled.ts")).href;

const trialOf = (spec) => [...grid({ epochs: 30, load: 0.3, ...spec })][0];
const eventsOf = async (type, event$) => (await collect(event$)).filter((event) => event.type === type);

/** The standard pipeline, without a stream. */
function resultOf(trial) {
  const trained = trainNetwork({ ...trial, patterns: patternsFor(trial) });
  return { ...trained, ...scoreRecall(trained), ...meanAtoms(trained) };
}

for (const [name, create] of Object.entries(EXECUTORS)) {
  const test = (behaviour, url, check) =>
    Deno.test(`${name}: ${behaviour}`, async () => {
      const executor = await create(url);
      try {
        await check(executor);
      } finally {
        executor.close();
      }
    });

  test("rows are those of the plain functions, as datasets come and go", STANDARD_PIPELINE, async (executor) => {
    const dataset = await readDataset("digits");
    for (const trial of [{}, { dataset }, { dataset, seed: 1 }, { neurons: 64 }].map(trialOf)) {
      deepEqual(await eventsOf("row", executor.run(trial)), [{ type: "row", row: toRow(resultOf(trial)) }]);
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

  test("a trial that throws fails alone", TROUBLED, async (executor) => {
    await rejects(collect(executor.run(trialOf({ seed: 1 }))), /seed 1 is cursed/);
    equal((await eventsOf("row", executor.run(trialOf({ seed: 0 })))).length, 1);
  });

  test("an abandoned trial leaves nothing for the next to see", STANDARD_PIPELINE, async (executor) => {
    await firstValueFrom(executor.run(trialOf({ epochs: 1e9 })));
    deepEqual((await collect(executor.run(trialOf({ rule: "hebbian" })))).map(({ type }) => type), ["row"]);
  });
}

Deno.test("pool: an uncaught error fails its trial, and a new worker takes the next", async () => {
  const pool = new WorkerPool(TROUBLED, 1);
  await rejects(collect(pool.run(trialOf({ seed: 100 }))), /out of band/);
  equal((await eventsOf("row", pool.run(trialOf({ seed: 0 })))).length, 1);
  pool.close();
});
