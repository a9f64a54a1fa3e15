// Files of patterns in forms that are easily misread. See fixtures/README.md.

import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { readCues, readDataset } from "hopflow";
import { query, readWithDuckDb } from "../../support/duckdb.ts";
import { fixture, fixturePath, scratch } from "../../support/files.ts";
import { bitsOf, source } from "../../support/sources.ts";

const at = (name) => fixturePath(`cases/patterns/${name}`);
const read = (name) => readDataset(at(name), /\.(tif|bmp)$/.test(name) ? { threshold: 127 } : {});

const NOTES = {
  "bool.tif": /its 0 is white/,
  "stack3_default.tif": /its planes are the colours of one image/,
  "rgbx_unspecified0.tif": /fourth channel .* left out/,
  "thumbnail.tif": /thumbnails or masks were left out/,
};

for (const [name, expected] of Object.entries(fixture("cases/read.json"))) {
  Deno.test(`${name} has the bits that Python reads`, async () => {
    const dataset = await read(name);
    deepEqual(bitsOf(dataset), expected);
    match(dataset.notes.join(), NOTES[name] ?? /^$/);
  });
}

const DRAWING = /if it is a drawing, make it of two marks such as # and \./;

for (
  const [name, refusal] of Object.entries({
    "mask16_be_lzw_predictor.tif": /big-endian TIFF with a predictor.*; save it/,
    "stack5_imagej_truncate.tif": /TIFF stack .* ImageJ .*; export it/,
    "lab.tif": /TIFF in Lab .*; convert it/,
    "orientation3.tif": /TIFF .* Orientation; save it/,
    "i64_mask.tif": /TIFF whose 64-bit samples .*; save them/,
    "hdr12_24bit_BI_RGB.bmp": /BMP of OS\/2; save it/,
    "z_bzip2.npz": /packed by bzip2.*; save it/,
    "ones.txt": DRAWING,
    "sizes-blank.txt": DRAWING,
    "emoji.txt": DRAWING,
  })
) Deno.test(`${name} is refused by the name of its form, with a remedy`, () => rejects(read(name), refusal));

Deno.test("other marks get the advice on drawings, and a table with a fault does not", async () => {
  await rejects(readDataset(source("AAAB\nBABB\n\nBBBA\nAAAA\n")), DRAWING);
  for (const text of ["0,1,1,0\n1,1,0\n0,0,1,1\n", "1 -1 1 -1\n-1 1 1\n1 1 1 1\n"]) {
    await rejects(readDataset(source(text)), /is missing$/);
  }
});

Deno.test("class numbers and a named index are labels in Parquet and JSON, as they are in CSV", async () => {
  const expected = await read("pandas_digit.csv"), indexed = await read("pandas_named_index.parquet");
  const json = JSON.stringify((await readWithDuckDb(at("pandas_digit.csv"))).rows);
  for (const { patterns, labels, notes } of [await read("pandas_digit.parquet"), await readDataset(source(json))]) {
    deepEqual([patterns, labels, notes], [expected.patterns, expected.labels, expected.notes]);
  }
  deepEqual([indexed.patterns, indexed.labels], [expected.patterns, ["5", "10", "3", "11", "4", "2"]]);
  // Under a threshold, nothing but the file's own word tells the index from an element.
  deepEqual((await readDataset(at("pandas_named_index.parquet"), { threshold: 0.5 })).patterns, expected.patterns);
});

Deno.test("a sign for unknown elements is no class in Parquet", async () => {
  using folder = scratch();
  await query(`COPY (FROM (VALUES (1, 0, 1, 2), (0, 1, 1, 2)) AS cues(a, b, c, d)) TO '${folder.at("cues.parquet")}'`);
  const stored = await readDataset(source("1,0,1,0\n0,1,1,1\n"));
  deepEqual(bitsOf(await readCues(folder.at("cues.parquet"), stored, { unknown: 2 })), ["101?", "011?"]);
});

Deno.test("a decimal in Parquet is the number that its digits are, however it is stored", async () => {
  const bitsAt = async (path, threshold) => bitsOf(await readDataset(path, { threshold }));
  deepEqual(await bitsAt(at("duck_decimal.parquet"), 0.3), await bitsAt(at("duck_decimal.csv"), 0.3));
  using folder = scratch();
  for (const type of ["DECIMAL(4, 1)", "DECIMAL(18, 7)", "DECIMAL(38, 30)"]) {
    await query(`COPY (SELECT [-0.7, -0.3, 0.3, 0.7, 1]::${type}[] AS x) TO '${folder.at("x.parquet")}'`);
    for (const [k, threshold] of [-0.7, -0.3, 0.3, 0.7].entries()) {
      deepEqual(await bitsAt(folder.at("x.parquet"), threshold), ["0".repeat(k + 1).padEnd(5, "1")], type);
    }
  }
});

Deno.test("many short rows get a note on --layout columns, unless a layout is given", async () => {
  match((await read("pictures-columns.csv")).notes.join(), /--layout columns/);
  for (const [layout, count] of [["columns", 3], ["rows", 256]]) {
    const { patterns, notes } = await readDataset(at("pictures-columns.csv"), { layout });
    deepEqual([patterns.count, notes], [count, []]);
  }
  equal((await readDataset("digits")).notes.length, 0);
});
