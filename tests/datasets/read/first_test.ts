// IDX files, gzip, and reading only the first patterns.

import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { readCues, readDataset, readNetwork, seededRandom } from "hopflow";
import { readJointTable } from "../../../datasets/pid_table/joint_table.ts";
import { fixturePath, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { source, survivesDamage } from "../../support/sources.ts";
import { rowsOf, SEEDED } from "../../support/trials.ts";

const read = (content, options) => readDataset(source(content), options);
const rowsIn = async (content, options) => rowsOf((await read(content, options)).patterns);
const signs = (rows) => rows.map((row) => row.map((value) => value > 0 ? 1 : -1));

/** An IDX file, by the format's description. */
function idx(axes, values, [code, size, write] = [0x08, 1, "writeUInt8"]) {
  const file = Buffer.alloc(4 + 4 * axes.length + size * values.length);
  file.set([0, 0, code, axes.length]);
  axes.forEach((length, k) => file.writeUInt32BE(length, 4 + 4 * k));
  values.forEach((value, k) => file[write](value, 4 + 4 * axes.length + size * k));
  return file;
}

/** A source that never ends: `head`, and then `line(k)` for each k. */
function endless(head, line) {
  let k = 0;
  const pull = (stream) => stream.enqueue(Buffer.from(k++ === 0 ? head : line(k - 2)));
  return { name: "input", stream: new ReadableStream({ pull }) };
}

Deno.test("an IDX file of any type is read, and with three axes it holds images", async () => {
  const types = [[9, 1, "Int8"], [11, 2, "Int16BE"], [12, 4, "Int32BE"], [13, 4, "FloatBE"], [14, 8, "DoubleBE"]];
  for (const [code, size, name] of types) {
    const file = idx([2, 3], [100, -7, 3, 2, 90, 0], [code, size, `write${name}`]);
    deepEqual(await rowsIn(file, { threshold: 2 }), [[1, -1, 1], [-1, 1, -1]], name);
  }
  for (const on of [1, 255]) {
    const { patterns, shape, encoding } = await read(idx([1, 2, 3], [on, 0, 0, on, on, 0]));
    deepEqual([rowsOf(patterns), shape, encoding], [[[1, -1, -1, 1, 1, -1]], { width: 3, height: 2 }, "0/1"]);
  }
});

Deno.test("an IDX file that holds no patterns as they are is refused with its cause", async () => {
  await rejects(read(idx([2, 1, 2], [0, 255, 0, 90])), /x = 1, y = 0 of image 2 has the brightness 90, .* --threshold/);
  await rejects(read(idx([3], [7, 2, 1])), /one axis, as labels are; give the file of the images/);
  await rejects(read(idx([2, 2], [0, 1, 0])), /cut short: it has 15 bytes, and the shape \(2, 2\) takes 16/);
  await rejects(read(idx([1, 2], [0, 1, 0])), /more follows its array/);
  await rejects(read(idx([300_000, 28, 28], [])), /300000 patterns for 784 neurons/);
  await survivesDamage(idx([3, 2, 2], [0, 1, 1, 0, 1, 1, 1, 0, 0, 0, 1, 0]), readDataset, ({ patterns }) => {
    ok(patterns.values.every((value) => Math.abs(value) === 1));
  });
});

Deno.test("every kind of input reads the same gzipped, in one part or several", async () => {
  const inParts = (bytes) => Buffer.concat([gzipSync(bytes.subarray(0, 9)), gzipSync(bytes.subarray(9))]);
  const inputs = [
    ...["pandas.csv", "pandas_records.json", "fortran.npy", "png_1/a.png"].map((
      name,
    ) => [readDataset, `formats/${name}`]),
    [readNetwork, "version_1/network.safetensors"],
  ].map(([reader, name]) => [reader, Deno.readFileSync(fixturePath(name))]);
  for (const [reader, bytes] of [...inputs, [readJointTable, Buffer.from("r,t,y\n0,0,0\n1,1,1\n")]]) {
    for (const packed of [gzipSync(bytes), inParts(bytes)]) {
      deepEqual(await reader(source(packed)), await reader(source(bytes)));
    }
  }
});

Deno.test("a gzipped file that is damaged is refused, and never read in part", async () => {
  const packed = gzipSync("0,1,1\n1,0,1\n1,1,0\n");
  for (let length = 3; length < packed.length; length++) {
    await rejects(read(packed.subarray(0, length)), /gzipped, but damaged or cut short/);
  }
  await survivesDamage(packed, readDataset, ({ patterns }) => equal(patterns.values.join(), "-1,1,1,1,-1,1,1,1,-1"));
});

longTest("the first patterns are those of the whole file, in every format and past any cut in it", async () => {
  const random = seededRandom("first");
  const rows = Array.from({ length: 300 }, () => Array.from({ length: 300 }, () => Number(random() < 0.5)));
  // Quotes are slow to read, so there are just enough of these rows to pass the first cut, at 64 KiB.
  const text = rows.slice(0, 120).map((row, k) => `${k},"é, ${k % 7}\nand",${row}`).join("\r\n");
  const files = [
    text,
    Buffer.from(text, "utf16le"),
    gzipSync(text),
    rows.map((row) => row.join("")).join("\n"),
    JSON.stringify(rows, null, 1),
    JSON.stringify(rows.map((pixels, k) => ({ label: `],{"${k}`, pixels }))),
    JSON.stringify({ note: "a", patterns: rows }, null, 1),
    rows.map((row) => JSON.stringify(row)).join("\n"),
    gzipSync(idx([300, 15, 20], rows.flat())),
  ];
  const values = Int8Array.from(signs(rows).flat());
  for (const [k, file] of files.entries()) {
    const { labels, patterns: { count } } = await read(file);
    equal(count, k < 3 ? 120 : 300);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: count }), async (first) => {
        const part = await read(file, { first });
        const expected = { neurons: 300, count: first, values: values.slice(0, 300 * first) };
        deepEqual([part.patterns, part.labels], [expected, labels?.slice(0, first)], `${k}`);
      }),
      { ...SEEDED, numRuns: 4, examples: [[1], [count]] },
    );
  }
  for (const name of ["fortran.npy", "images.npy", "png_1"]) {
    const [whole, part] = await Promise.all(
      [9, 2].map((first) => readDataset(fixturePath(`formats/${name}`), { first })),
    );
    deepEqual(rowsOf(part.patterns), rowsOf(whole.patterns).slice(0, 2));
    deepEqual([whole.notes, part.notes], [["Read 3 patterns, not the first 9: there are no more"], []]);
  }
});

Deno.test("what follows the first patterns is not read, be it endless, damaged or past the limits", async () => {
  const expected = [[-1, 1, 1], [1, 1, 1]], row = (k) => [k % 2, 1, 1];
  for (
    const stream of [
      endless("a,b,c\n", (k) => `${row(k)}\n`),
      endless("[", (k) => `[${row(k)}],`),
      endless(idx([4e9, 3], []), row),
      endless(gzipSync("\n"), (k) => gzipSync(`${row(k)}\n`.repeat(k < 2 ? 1 : 9999))),
    ]
  ) deepEqual(rowsOf((await readDataset(stream, { first: 2 })).patterns), expected);
  for (const rest of ["1,x,1\n", "1,1\n1,1\n1,1\n", '"1,1\n']) {
    deepEqual(await rowsIn(`0,1,1\n1,1,1\n${rest}`, { first: 2 }), expected);
  }
  using folder = scratch();
  const cut = gzipSync(idx([9000, 3], Array.from({ length: 9000 }, (_, k) => row(k)).flat())).subarray(0, -12);
  deepEqual(rowsOf((await readDataset(folder.write("cut.gz", cut), { first: 2 })).patterns), expected);
  for (const first of [0, 1.5, NaN]) await rejects(read("0,1", { first }), /a whole number from 1 up/);
});

Deno.test("fashion is the first 1000 test images, on above 127", async () => {
  const { patterns: { count, values }, shape, threshold } = await readDataset("fashion");
  // As Python counts them in the published file, over all images and in the top half of the first.
  const on = (some) => some.filter((value) => value > 0).length;
  deepEqual([count, shape, threshold], [1000, { width: 28, height: 28 }, 127]);
  deepEqual([on(values), on(values.subarray(0, 392))], [249959, 40]);
});

Deno.test("a network's threshold applies to cues that are not already binary, and a given one to all", async () => {
  const stored = await read("9,200,30\n", { threshold: 100 });
  const cues = async (text, options) => {
    const { patterns, notes } = await readCues(source(text), stored, options);
    return [rowsOf(patterns), notes.join()];
  };
  for (const binary of ["0,1,?", "-1,1,", "false,true,null", "x 01?"]) deepEqual((await cues(binary))[0], [[-1, 1, 0]]);
  deepEqual(await cues("0,1,0\n101,100,?"), [
    [[-1, -1, -1], [1, -1, 0]],
    "The cues were read by the network's threshold of 100",
  ]);
  deepEqual(await cues("101,100,1", { threshold: 1 }), [[[1, 1, -1]], ""]);
  match(await cues("9,200,30\n9,x,30").catch(String), /line 2, column 2 is "x"/);
  match(await cues("9,200,30\n8,200,#N/A\n0,0,50").catch(String), /line 2, column 3 is "#N\/A"/);
  match(await cues("x 011\ny 01").catch(String), /line 2 has 2 values/);
});
