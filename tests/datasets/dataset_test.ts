import { deepEqual, equal, notDeepEqual, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import fc from "fast-check";
import { InputError, readDataset } from "hopflow";
import { scratch } from "../support/files.ts";
import { patterned, rowsOf, SEEDED } from "../support/trials.ts";

async function read(content) {
  using folder = scratch();
  return await readDataset(folder.write("patterns.csv", content));
}

const SPELLINGS = {
  "±1": "1,-1,1\n-1,-1,1\n",
  "0/1 under a header": "a,b,c\n1,0,1\n0,0,1",
  "true and false in any case": "TRUE,false,True\nFALSE,False,true\n",
  "a byte-order mark and CRLF": "\ufeff1,0,1\r\n0,0,1\r\n",
  "UTF-16": Buffer.from("\ufeff1\t0\t1\r\n0\t0\t1\r\n", "utf16le"),
  "a Latin-1 header": Buffer.from("größe,b,c\n1,0,1\n0,0,1\n", "latin1"),
  "semicolons and decimal commas": "1,0;0,0;1,0\n0,0;0,0;1,0\n",
  "quotes, spaces and empty rows": '\n"1", "0" , 1\n,,\n0 ,0,1\n\n',
  "a title": "My patterns, 2 of them\na;b;c\n1;0;1\n0;0;1\n",
  "a separator after each value": "1,0,1,\n0,0,1,\n",
  "pandas' header and index": ",0,1,2\n0,1,0,1\n1,0,0,1\n",
  "NumPy's savetxt": "# saved\n1.000e+00 -1.000e+00  1.000e+00\n-1.000e+00 -1.000e+00 1.000e+00\n",
};

for (const [name, content] of Object.entries(SPELLINGS)) {
  Deno.test(`a patterns file reads the same with ${name}`, async () => {
    const { patterns, id } = await read(content);
    deepEqual(rowsOf(patterns), [[1, -1, 1], [-1, -1, 1]]);
    equal(id, (await read(SPELLINGS["±1"])).id);
  });
}

const FAULTS = [
  ["1,0,1\n\n0,1\n", /line 3 has 2 values, the lines above have 3/],
  ["1,O,1\n0,1,1\n", /line 1, value 2 is "O"/],
  ["1,0,1\n0,,1\n", /line 2, value 2 is ""/],
  ["0.2,0.7,0.4\n0,1,1\n", /line 1, value 1 is "0.2"/],
  ["1,0,1\n-1,1,1\n", /line 2, value 1 is "-1", but the values before use 0/],
  ["1,0,1\n#N/A,0,1\n", /line 2, value 1 is "#N\/A"/],
  ["a,b,c\n1,0,\n0,1,\n", /line 2, value 3 is ""/],
  ["a,b,c\n", /holds no patterns/],
  ["", /holds no patterns/],
  ["1\n0\n", /at least 2 values/],
];

for (const [content, cause] of FAULTS) {
  Deno.test(`${JSON.stringify(content)} is refused with its cause`, () => rejects(read(content), cause));
}

Deno.test("any text gives patterns of ±1 or a refusal of one line", () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...'0110,,;\n\n\r"- \t#x\0') }), async (text) => {
      const result = await read(text).catch((error) => error);
      if (result instanceof Error) ok(result instanceof InputError && /^Cannot read [^\n]+$/.test(result.message));
      else ok(result.patterns.values.every((value) => Math.abs(value) === 1));
    }),
    SEEDED,
  ));

Deno.test("each seed draws its own distinct rows of a dataset", async () => {
  const dataset = await read(Array.from({ length: 16 }, (_, n) => [...n.toString(2).padStart(4, "0")]).join("\n"));
  const drawn = (seed) => rowsOf(patterned({ dataset, load: 4, seed }).patterns).map(String);
  deepEqual(drawn(0).sort(), rowsOf(dataset.patterns).map(String).sort());
  notDeepEqual(drawn(0), drawn(1));
});
