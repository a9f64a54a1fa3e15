import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { filter, firstValueFrom, map, take } from "rxjs";
import { capacity, grid, observe, optimize, sweep } from "hopflow";
import { readJson, scratch } from "../../support/files.ts";
import { collect } from "../../support/trials.ts";

Deno.test("a run's events are what its callbacks are told, in that order, and its results are what it emits", async () => {
  using folder = scratch();
  const told = [],
    trials = grid({ rule: "hebbian", neurons: 20, bias: [0.5, 1], epochs: 7 }),
    scan = { step: 0.1, workers: 1 };
  const events = await collect(observe(capacity(trials, undefined, {
    ...scan,
    out: folder.path,
    onRow: (row) => told.push({ type: "row", row }),
    onProgress: (progress) => told.push({ type: "progress", progress, unit: "scans" }),
    onNotice: (message) => told.push({ type: "notice", message, parameter: "epochs" }),
    onCaveat: (message) => told.push({ type: "caveat", message }),
    onSaved: (folder, files, trials) => told.push({ type: "saved", folder, files, trials }),
  })));
  deepEqual(events.filter(({ type }) => type !== "result"), told);
  deepEqual(
    new Set(events.map(({ type }) => type)),
    new Set(["notice", "progress", "row", "result", "saved", "caveat"]),
  );
  deepEqual(
    events.filter(({ type }) => type === "result").map(({ row }) => row),
    await collect(capacity(trials, undefined, { ...scan, onNotice() {} })),
  );
});

Deno.test("unsubscribing from the events stops the run, and saves what has finished", async () => {
  using folder = scratch();
  const endless = grid({ rule: ["hebbian", "redundancy"], epochs: 1e9 });
  const event$ = observe(sweep(endless, undefined, { out: folder.path, workers: 1 }));
  equal((await firstValueFrom(event$.pipe(filter(({ type }) => type === "result")))).row.rule, "hebbian");
  const { status, trials } = readJson(folder.at("run.json"));
  deepEqual([status, trials.total], ["interrupted", 1]);
});

Deno.test("a search can be observed too, and a stream that is no run is refused", async () => {
  const search$ = optimize(grid({ neurons: 10, epochs: 5 }), undefined, { step: 0.5, workers: 1 });
  const [{ progress }] = await collect(observe(search$).pipe(take(1)));
  ok(progress.total > 1);
  throws(() => observe(search$.pipe(map((row) => row))), /before any pipe/);
});
