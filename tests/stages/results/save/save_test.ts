import { deepEqual, equal, throws } from "node:assert/strict";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { save, saveTable, toTable, trainNetwork } from "hopflow";
import { csvLine } from "../../../../stages/results/save/csv.ts";
import { networkFile } from "../../../../stages/stored/network_format.ts";
import { storedNetworkOf } from "../../../../stages/stored/stored_network.ts";
import { readWithDuckDb } from "../../../support/duckdb.ts";
import { namesIn, scratch } from "../../../support/files.ts";
import { patterned, SEEDED } from "../../../support/trials.ts";

Deno.test("DuckDB reads the same values from Parquet and CSV, with types that do not depend on the values", async () => {
  using folder = scratch();
  const rows = [
    { rule: 'say "α", twice', seed: 2 ** 40, load: 1, red: -1.25e-17, stored: true, gap: null },
    { rule: "two\nlines", seed: 0, load: 2, red: 0.1 + 0.2, stored: false, gap: 0.5 },
  ];
  for (const name of ["t.csv", "t.parquet"]) {
    saveTable(toTable(rows), folder.at("new", name));
    deepEqual((await readWithDuckDb(folder.at("new", name))).rows, rows);
  }
  deepEqual((await readWithDuckDb(folder.at("new/t.parquet"))).types, [
    "VARCHAR",
    "BIGINT",
    "DOUBLE",
    "DOUBLE",
    "BOOLEAN",
    "DOUBLE",
  ]);
  deepEqual(namesIn(folder.at("new")), ["t.csv", "t.parquet"]);
});

Deno.test("a table is saved as arquero has filtered and ordered it", async () => {
  using folder = scratch();
  const table = toTable([{ x: 3 }, { x: 1 }, { x: 2 }]).filter("d.x > 1").orderby("x");
  for (const name of ["t.csv", "t.parquet"]) {
    saveTable(table, folder.at(name));
    deepEqual((await readWithDuckDb(folder.at(name))).rows, [{ x: 2 }, { x: 3 }]);
  }
});

Deno.test("text that a spreadsheet would run stays text, and negative numbers stay numbers", () => {
  equal(csvLine(["=1+1", "+x", "-x", "@x", -0.5, "a=b"]), "'=1+1,'+x,'-x,'@x,-0.5,a=b\n");
});

Deno.test("any other text and any number come back from CSV unchanged", () =>
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a,;" \nä') }), fc.double({ noNaN: true }), (text, number) => {
      const [[first, second]] = parse(csvLine([text, number]));
      deepEqual([first, Number(second)], [text, number + 0]);
    }),
    SEEDED,
  ));

Deno.test("save refuses an unknown format before any table arrives", () => {
  throws(() => save("summary.xlsx"), /must end in .csv, .parquet or .tex/);
});

Deno.test("a network file follows the safetensors layout", () => {
  const trial = trainNetwork(patterned({ neurons: 5, load: 0.6, epochs: 3 }));
  const { buffer } = networkFile(storedNetworkOf(trial));
  const start = 8 + Number(new DataView(buffer).getBigUint64(0, true));
  const { __metadata__, ...tensors } = JSON.parse(new TextDecoder().decode(buffer.slice(8, start)));
  deepEqual(tensors, {
    weights: { dtype: "F32", shape: [5, 5], data_offsets: [0, 100] },
    bias: { dtype: "F32", shape: [5], data_offsets: [100, 120] },
    patterns: { dtype: "I8", shape: [3, 5], data_offsets: [120, 135] },
  });
  deepEqual([__metadata__.version, __metadata__.rule, __metadata__.encoding], ["1", "redundancy", "-1/1"]);
  deepEqual(new Float32Array(buffer, start, 25), trial.network.weights);
  deepEqual(new Int8Array(buffer, start + 120), trial.patterns.values);
});

Deno.test("target weights are saved with a network if they were trained", () => {
  const trial = trainNetwork(patterned({ neurons: 5, load: 0.6, epochs: 3, train_target_weight: true }));
  const { buffer } = networkFile(storedNetworkOf(trial));
  const start = 8 + Number(new DataView(buffer).getBigUint64(0, true));
  const { target_weights, weights } = JSON.parse(new TextDecoder().decode(buffer.slice(8, start)));
  deepEqual(new Float32Array(buffer, start + target_weights.data_offsets[0], 5), trial.network.targetWeights);
  deepEqual(new Float32Array(buffer, start + weights.data_offsets[0], 25), trial.network.weights);
});
