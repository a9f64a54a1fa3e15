import { deepEqual, equal } from "node:assert/strict";
import { grid, range, seeds, sweep } from "hopflow";
import { lastValueFrom, toArray } from "rxjs";
import { keepWorkers } from "../../../pipeline/executors/pool.ts";
import { labAt } from "../../../pipeline/paper/lab.ts";
import { namesIn, scratch } from "../../support/files.ts";

keepWorkers();

const rowsOf = (row$) => lastValueFrom(row$.pipe(toArray()));

Deno.test("the full scale leaves an experiment as it is, and the others cut it down", () => {
  const axes = { neurons: 500, load: range(0.1, 2.5, 0.1) };
  const sizes = (scale) => {
    const { neurons, load, seed, epochs } = labAt(scale, "").grid(axes).axes;
    return { neurons, load, seed, epochs };
  };
  deepEqual(sizes("full"), { neurons: [500], load: axes.load, seed: seeds(20), epochs: [5000] });
  deepEqual(sizes("quick"), { neurons: [500], load: range(0.1, 2.5, 0.2), seed: seeds(2), epochs: [5000] });
  deepEqual(sizes("tiny"), { neurons: [100], load: [0.1, 1.3, 2.5], seed: seeds(2), epochs: [40] });
});

Deno.test("a thorough lab has the paper's seeds in a quick pass, and leaves a tiny one tiny", () => {
  deepEqual(["tiny", "quick"].map((scale) => labAt(scale, "").thorough().grid({}).axes.seed), [seeds(2), seeds(20)]);
});

Deno.test("a lab's rows are those of the public sweep, and a rule's run is shared between experiments", async () => {
  using folder = scratch();
  const reused = [];
  const lab = labAt("tiny", folder.path, { onSaved: (_, __, trials) => reused.push(trials.reused) });
  await rowsOf(lab.sweep({ rule: ["hebbian", "redundancy"], load: 0.5 }));
  const rows = await rowsOf(lab.sweep({ rule: ["redundancy", "optimized-1"], load: 0.5 }));
  deepEqual(
    rows,
    await rowsOf(
      sweep(grid({ rule: ["redundancy", "optimized-1"], neurons: 20, load: 0.5, epochs: 40, seed: [0, 1] })),
    ),
  );
  deepEqual(reused, [0, 0, 2, 0]);
  equal(namesIn(folder.path).length, 3);
});
