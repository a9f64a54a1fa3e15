import { deepEqual } from "node:assert/strict";
import { comingPatterns } from "../../../../stages/learn/online/world.ts";
import { close } from "../../../support/close.ts";
import { patterned } from "../../../support/trials.ts";

const firstOf = (length, spec) =>
  Array.from({ length }, comingPatterns(patterned({ rule: "online", neurons: 10, load: 0.4, ...spec })));

Deno.test("a cycle goes through the patterns in each epoch, and a stream shows each for all its epochs", () => {
  deepEqual(firstOf(4000, {}), Array.from({ length: 4000 }, (_, step) => step % 4));
  deepEqual(firstOf(12, { presentation: "stream", epochs: 3 }), [0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3]);
});

Deno.test("under every presentation, the k-th pattern comes as often as 1/k^s", () => {
  const length = 40_000;
  for (const zipf of [0, 1, 2.5]) {
    const odds = [1, 2, 3, 4].map((k) => k ** -zipf), total = odds.reduce((sum, value) => sum + value);
    // A share of so many random draws has a standard deviation of at most 0.0025.
    for (const [presentation, tolerance] of [["cycle", 2e-4], ["stream", 1e-4], ["random", 0.01], ["curious", 0.01]]) {
      const shown = firstOf(length, { presentation, zipf, epochs: length / 4 });
      const shares = odds.map((_, p) => shown.filter((own) => own === p).length / length);
      close(shares, odds.map((value) => value / total), tolerance, `${presentation}, ${zipf}`);
    }
  }
});
