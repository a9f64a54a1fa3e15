import { deepEqual, equal } from "node:assert/strict";
import { grid, toRow } from "hopflow";

Deno.test("a load is counted in decimals: 0.285 of 100 neurons rounds up, though the floats fall short of 28.5", () => {
  const [trial] = grid({ load: 0.285 });
  equal(toRow(trial).patterns, 29);
});

Deno.test("a row has a trial's numbers, texts and booleans, and none of its objects", () => {
  const [trial] = grid();
  const row = toRow({ ...trial, score: 1, note: "a", isGood: true, list: [1] });
  deepEqual(Object.keys(row).slice(Object.keys(toRow(trial)).length), ["score", "note", "isGood"]);
});
