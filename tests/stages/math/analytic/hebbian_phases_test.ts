import { deepEqual } from "node:assert/strict";
import { hebbianCapacity } from "hopflow";
import { close } from "../../../support/close.ts";
import { fixture } from "../../../support/files.ts";
import { longTest } from "../../../support/programs.ts";

Deno.test("the end of Hebbian retrieval is SciPy's", () => {
  const cases = fixture("hebbian_phases.json");
  close(cases.map(({ temperature }) => hebbianCapacity(temperature)), cases.map(({ capacity }) => capacity), 1e-7);
});

longTest("it has the published limits: 0.1379 in the cold, and T = 1 − 1.95 √α near T = 1", () => {
  close(hebbianCapacity(0), 0.1379, 1e-4);
  close(0.001 / Math.sqrt(hebbianCapacity(0.999)), 1.95, 0.005);
  deepEqual([1, 2].map(hebbianCapacity), [0, 0]);
});
