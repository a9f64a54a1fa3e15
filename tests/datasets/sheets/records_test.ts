import { deepEqual, equal, notEqual, ok, throws } from "node:assert/strict";
import fc from "fast-check";
import { linesIn, parseQuoted, recordsIn, SEPARATORS, splitQuoted } from "../../../datasets/sheets/records.ts";
import { SEEDED } from "../../support/trials.ts";

const records = (text, separator = ",") => recordsIn(linesIn(text), { separator, withoutComment: String });

Deno.test("records are read back with their lines, be they plain, quoted or over several lines", () => {
  const cell = fc.constantFrom(
    "1",
    "x y",
    'b, "c"',
    '"',
    "a;b|c",
    "two\nlines",
    'open "\n\n" again',
  );
  const rows = fc.array(fc.array(fc.tuple(cell, fc.boolean()), { minLength: 1, maxLength: 4 }), { maxLength: 30 });
  fc.assert(
    fc.property(rows, fc.constantFrom(...SEPARATORS), (rows, separator) => {
      const written = ([text, isQuoted]) => isQuoted || /\W/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
      const lines = rows.map((row) => row.map(written).join(separator) + "\n");
      const expected = rows.map((row, k) => (
        { number: lines.slice(0, k).join("").split("\n").length, cells: row.map(([text]) => text) }
      ));
      deepEqual(records(lines.join(""), separator).toArray(), expected);
    }),
    SEEDED,
  );
});

Deno.test("blanks may stand around quotes, and any run of them may be the separator", () => {
  deepEqual([...records('1, "a" ,"b",')][0].cells, ["1", "a", "b", ""]);
  deepEqual([...records('"1"  "a b"\t0 7', " ")][0].cells, ["1", "a b", "0", "7"]);
});

Deno.test("a faulty quote is named by its line, once the records before it are read", () => {
  for (const [line, fault] of [['"a" b,1', /line 3 has text after the quote/], ['"a,1', /line 3 opens a quote/]]) {
    const text = `"x",1\n"y",2\n${line}\n4,5\n`;
    equal(records(text).take(2).toArray().length, 2);
    throws(() => records(text).toArray(), fault);
  }
});

Deno.test("the quick way through a line with quotes gives what csv-parse does, or leaves the line to that", () => {
  let taken = 0;
  const piece = fc.constantFrom(
    '"',
    '"a"',
    '""',
    '"b, ""c"""',
    "1",
    "x y",
    " ",
    "\t",
    ...SEPARATORS,
    "SEP",
    "SEP",
    "SEP",
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), fc.constantFrom(...SEPARATORS), (pieces, separator) => {
      const text = pieces.join("").replaceAll("SEP", separator), cells = splitQuoted(text, separator);
      if (!cells || !text.includes('"')) return;
      taken++;
      deepEqual(cells, parseQuoted({ number: 1, text }, separator), JSON.stringify([text, separator]));
    }),
    { ...SEEDED, numRuns: 10_000 },
  );
  ok(taken > 500);
});

Deno.test("it takes the lines that R, pandas and spreadsheets write", () => {
  for (const line of ['"1",0,1', '"1","0","1",', '0,1,"a, ""b"""', '1, "a", "b"']) {
    notEqual(splitQuoted(line, ","), undefined);
  }
  deepEqual(splitQuoted('"1" "a b" 0', " "), ["1", "a b", "0"]);
});
