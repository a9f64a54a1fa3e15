import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import fc from "fast-check";
import { decodeText } from "../../../datasets/sheets/decode_text.ts";
import { source, survivesDamage } from "../../support/sources.ts";
import { readRows } from "../../support/tables.ts";
import { SEEDED } from "../../support/trials.ts";

const read = (text) => readRows(source(text));
const withWeights = (...weights) => "r;t;y;p\n" + weights.map((p, k) => `${k};0;0;${p}\n`).join("");
const times = (count, text) => new Array(count).fill(text);

Deno.test("probabilities may miss 1 by the rounding of their digits", async () => {
  for (
    const weights of [times(10, "0.1"), times(3, "0.333"), times(6, "0,167"), times(3, "1/3"), times(3, "33.3%"), [
      "1",
      "0",
    ], ["0.99999994", "1e-30"]]
  ) {
    equal((await read(withWeights(...weights))).holds, "probabilities", weights[0]);
  }
});

Deno.test("whole numbers are counts, and rows without a weight are observations", async () => {
  deepEqual((await read(withWeights("3", "1.0", "2e3", "0"))).rows.map(({ p }) => p), [3, 1, 2000, 0]);
  equal((await read("r,t,y,Count\na,b,c,7")).holds, "counts");
  deepEqual(await read("r,t,y\na,b,c"), {
    rows: [{ r: "a", t: "b", y: "c", p: 1 }],
    holds: "observations",
    notes: [],
  });
});

Deno.test("a table reads the same however it was saved", async () => {
  const expected = await read("r,t,y,p\na,b,c,0.25\nd,e,f,0.75\n");
  for (
    const text of [
      'Results, "final\r\n\r\n"Y";P;R;T\r\nc;0,25;a;b\r\n;;;\r\nf;0,75;d;e',
      ",r,t,y,p\n0,a,b,c,2.5e-01\n# a comment\n1,d,e,f,.75\n",
      '"r","t","y","p"\n"a","b","c","0.25"\n"d","e","f","0.75"',
      "# r t y p\na  b c 0.25\nd e f  0.75\n",
      "r\tt\ty\tprobability\t\n a \tb\tc\t25%\t\nd\te\tf\t3/4\n",
      '[{"r": "a", "t": "b", "y": "c", "p": 0.25}, {"p": 0.75, "r": "d", "t": "e", "y": "f"}]',
      'r, t, y, p\n"a", b, c, 0.25,\nd, e, f, 0.75,\n',
    ]
  ) deepEqual(await read(text), expected, text);
});

Deno.test("labels are any text, and are kept apart as they are written", async () => {
  const label = fc.oneof(
    fc.constantFrom("# note", "#", "01", "__proto__", "a;b", "two\nlines", "r"),
    fc.string({ unit: "grapheme", minLength: 1 }).filter((text) =>
      text === text.trim().normalize() && !text.includes("\0")
    ),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(label, label, label), { minLength: 1 }),
      fc.constantFrom(",", ";", "\t"),
      async (rows, separator) => {
        const cell = (text) => /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
        const text = [["r", "t", "y"], ...rows].map((row) => row.map(cell).join(separator)).join("\n");
        deepEqual((await read(text)).rows.map(({ r, t, y }) => [r, t, y]), rows);
      },
    ),
    SEEDED,
  );
  equal(decodeText(Uint8Array.of(0xe9, 0x2c, 0xe8)), "é,è");
});

Deno.test("two spellings of a letter or a number are one label, and labels that only look alike are pointed out", async () => {
  const { rows, notes } = await read("r,t,y\nYes,1,caf\u00e9\nyes,1.000e+00,cafe\u0301\nno,01,TRUE\nno,1.0,true");
  deepEqual(rows.map(({ t, y }) => t + y), ["1caf\u00e9", "1caf\u00e9", "01true", "1true"]);
  deepEqual(notes, [
    'In the column r, "Yes" and "yes" count as two values',
    'In the column t, "1" and "01" count as two values',
  ]);
});

Deno.test("a table without a header is read in the order r, t, y, p, and says so", async () => {
  const rows = [{ r: "0", t: "1", y: "1", p: 0.25 }, { r: "1", t: "1", y: "0", p: 0.75 }];
  const notes = ["There is no header, so the columns were read as r, t, y, p; --r, --t and --y choose others"];
  for (
    const text of ["0,1,1,0.25\n1,1,0,0.75", "[[0,1,1,0.25],[1,1,0,0.75]]", "0.0e+00 1.0e+00 1 2.5e-01\n1 1 0 .75"]
  ) {
    deepEqual(await read(text), { rows, holds: "probabilities", notes });
  }
});

Deno.test("a table that cannot be read as meant is refused with its line or its sum", async () => {
  for (
    const [text, message] of [
      [withWeights("0.6", "-0.1", "0.5"), /line 3, column 4 has the p "-0.1", which is negative/],
      [withWeights(...times(9, "0.1")), /sum to 0.9;/],
      [withWeights("0.500000", "0.499000"), /sum to 0.999;/],
      [withWeights("2.5", "3"), /sum to 5.5;/],
      [withWeights("0", "0"), /every p is 0/],
      [withWeights("1", "NaN"), /line 3, column 4 has the p "NaN", which is not a number/],
      [withWeights("1", "1e999"), /line 3, .* not a number/],
      [withWeights("1", ""), /line 3, column 4 has no value for p/],
      [withWeights("500", "2,000"), /line 3, .* thousands/],
      ["title\nr,t,y\na,b\n", /line 3 has 2 values, the header has 3/],
      ["r,t,y,p\na,b,c,0,5\n", /line 2 has 5 values/],
      ["r,t,y\na,,c\n", /line 2, column 2 has no value for t/],
      ["r,t,y,p,count\na,b,c,1,1\n", /both a column p and a column count/],
      ["r,t,y\n", /no rows/],
      ["x1,x2,out\n0,0,0\n", /no header/],
      ["x1,x2,out\non,off,no\non,on,yes\n", /no header/],
      ["0,0,0,0,1\n", /no header/],
      ["0,0,0,1\n1,0,1,1\n2,1,1,0\n", /no header .* first column may be r or an index/],
      ['r,t,y\na,"b,c\nd,e,f\n', /line 2 opens a quote that is not closed/],
      ["", /no header/],
    ]
  ) await rejects(read(text), message);
});

Deno.test("damaged text gives a table of sound weights, or a refusal", () =>
  survivesDamage(
    'r,t,y,p\n"a",b,c,0.25\nd,e,f,0.75\n',
    readRows,
    ({ rows }) => ok(rows.length > 0 && rows.every(({ p }) => p >= 0 && p < Infinity)),
  ));
