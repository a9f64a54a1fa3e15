import { deepEqual, equal, match, ok } from "node:assert/strict";
import { grid, store, sweep } from "hopflow";
import { kernelWork } from "../../../pipeline/plan/kernel_work.ts";
import { succeed } from "../../support/commands.ts";
import { scratch } from "../../support/files.ts";
import { launch } from "../../support/processes.ts";
import { collect, patterned } from "../../support/trials.ts";

Deno.test("int16 is advised for long trainings of large networks by a goal, and for no others", () => {
  const isAdvised = (spec, seeds = 1) =>
    kernelWork(grid({ neurons: 800, load: 1, ...spec }), seeds).advice !== undefined;
  deepEqual([isAdvised({}), isAdvised({ rule: "robust", epochs: 200 }, 20)], [true, true]);
  const others = [{ epochs: 200 }, { load: 0.4 }, { rule: "hebbian" }, { rule: "online" }, {
    kernel: ["wasm", "int16"],
  }];
  deepEqual([...others.map((spec) => isAdvised(spec)), isAdvised({ neurons: 100 }, 1000)], Array(6).fill(false));
});

Deno.test("a run and store each give that advice once, before any work", async () => {
  const notices = [], stop = new AbortController();
  const onNotice = (message) => (notices.push(message), stop.abort());
  await collect(sweep(grid({ neurons: 800, load: [1, 1.5] }), undefined, { onNotice, signal: stop.signal }));
  equal(notices.length, 1);
  match(notices[0], /^The kernel int16 would train /);

  using folder = scratch();
  await using storing = launch("store fashion --first 400", folder.path);
  await storing.said(/^The kernel int16 would train /);
});

Deno.test("the GPU is asked for room for the largest trial that uses it, with its hidden neurons", () => {
  const onGpu = (spec) => kernelWork(grid({ kernel: "webgpu", ...spec }), 1).onGpu;
  deepEqual(onGpu({ neurons: [20, 40, 30], load: [2, 1] }), { neurons: 40, inputs: 40, count: 80, bins: 60 });
  deepEqual(onGpu({ neurons: 20, load: 1, hidden: 50 }), { neurons: 50, inputs: 70, count: 20, bins: 60 });
  deepEqual([onGpu({ rule: "hebbian" }), onGpu({ kernel: "int16" })], [undefined, undefined]);
});

Deno.test("store takes the kernel, and a network does not lend it to the next", async () => {
  const { patterns } = patterned({ neurons: 30, load: 0.5 });
  const [rough, usual] = [
    await store(patterns, { kernel: "int16", epochs: 50 }),
    await store(patterns, { epochs: 50 }),
  ];
  ok(rough.network.weights.some((weight, k) => weight !== usual.network.weights[k]));
  const more = await store(patterned({ neurons: 30, load: 0.1, seed: 1 }).patterns, { add: rough, epochs: 50 });
  deepEqual([rough.trial.kernel, more.trial.kernel], ["int16", "wasm"]);

  using folder = scratch();
  match((await succeed("store digits --first 5 --rule hebbian --kernel int16", folder)).stderr, /kernel has no effect/);
});
