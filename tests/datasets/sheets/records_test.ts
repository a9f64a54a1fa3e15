import { deepEqual, notEqual, ok } from "node:assert/strict";
import fc from "fast-check";
import { parseQuoted, SEPARATORS, splitQuoted } from "../../../datasets/sheets/records.ts";
import { SEEDED } from "../../support/trials.ts";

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
