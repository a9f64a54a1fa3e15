import { deepEqual, equal, throws } from "node:assert/strict";
import fc from "fast-check";
import { saveTable, toTable } from "hopflow";
import { rowsIn } from "../../../../stages/results/aggregate/result_table.ts";
import { readTable } from "../../../../stages/results/save/read_table.ts";
import { scratch } from "../../../support/files.ts";

Deno.test("a saved table reads back the same", () => {
  using folder = scratch();
  const text = fc.stringMatching(/^[=@+-]?[a-d][a-d ,;"'#\n<]{0,8}[a-d]$/);
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const row = fc.record({ seed: fc.nat(), "=odd, name": fc.oneof(text, number, fc.boolean(), fc.constant(null)) }, {
    noNullPrototype: true,
  });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), (rows) => {
      saveTable(toTable(rows), folder.at("table.csv"));
      deepEqual(rowsIn(readTable(folder.at("table.csv")).table), rows);
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("a table that is missing, empty or cut short is refused with its cause", () => {
  using folder = scratch();
  throws(() => readTable(folder.at("none.csv")), /Cannot read .*none.csv: No such file/);
  throws(() => readTable(folder.write("empty.csv", "")), /empty.csv: it is empty/);
  throws(() => readTable(folder.write("cut.csv", "a,b,c\n1,2,3\n4,5")), /line 3 has 2 cells, and its header 3/);
});

Deno.test("of a large table only whole rows from its start are read", () => {
  using folder = scratch();
  // With the header, the line's 1000 bytes go 16777 times into 16 MiB.
  const { table, whole } = readTable(folder.write("large.csv", "a,b\n" + `1,${"x".repeat(997)}\n`.repeat(17000)));
  deepEqual([table.numRows(), whole], [16777, false]);
  equal(table.get("b", 16776).length, 997);
});
