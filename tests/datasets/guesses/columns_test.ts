// Labels, patterns in columns, and several files.

import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { readCues, readDataset, seededRandom } from "hopflow";
import { fixturePath, scratch } from "../../support/files.ts";
import { bitsOf, patternsSurviveDamage, source } from "../../support/sources.ts";

const read = (content, options) => readDataset(source(content), options);
const labelled = (...args) => read(...args).then((dataset) => [bitsOf(dataset), dataset.labels]);

const MNIST = "5,0,255,0,255\n0,255,255,0,0\n4,0,0,255,255\n", PIXELS = ["0101", "1100", "0011"];

Deno.test("a column that looks like labels is pointed out, and taken when it is named", async () => {
  const unsure = await read(MNIST, { threshold: 127 });
  equal(unsure.patterns.neurons, 5);
  match(unsure.notes.join(), /^Column 1 looks like labels, .* --labels 1 .* --labels none/);
  deepEqual((await read(MNIST, { threshold: 127, labels: "none" })).notes, []);
  const arrays = JSON.stringify(MNIST.trim().split("\n").map((line) => line.split(",").map(Number)));
  for (const text of [MNIST, arrays, `k,a,b,c,d\n${MNIST}`]) {
    for (const labels of [1, "1"]) {
      deepEqual(await labelled(text, { threshold: 127, labels }), [PIXELS, ["5", "0", "4"]]);
    }
  }
  deepEqual(await labelled("a,Kind,b\n1,0,1\n0,1,1", { labels: "kind" }), [["11", "01"], ["0", "1"]]);
  await rejects(read("a,b,c\n1,0,1", { labels: "d" }), /no column "d" for --labels, .* its columns are a, b, c/);
  await rejects(read("1,0,1", { labels: 4 }), /no column "4" .* it has 3 columns, and no header/);
});

Deno.test("labels beside grey images are pointed out at either end, and grey images alone are not", async () => {
  const random = seededRandom("grey"),
    images = Array.from({ length: 30 }, () => Array.from({ length: 784 }, () => Math.floor(256 * random())));
  const notesOf = async (rowOf) => (await read(images.map(rowOf).join("\n"), { threshold: 127 })).notes.join();
  match(await notesOf((pixels, k) => [k * 7 % 10, ...pixels]), /^Column 1 looks like labels/);
  match(await notesOf((pixels, k) => [0, ...pixels.slice(1), k * 7 % 10]), /^Column 785 looks like labels/);
  match(await notesOf((pixels, k) => [...pixels.slice(0, 20), k % 3]), /^Column 21 looks like labels/);
  equal(await notesOf((pixels, k) => [k % 3, ...pixels.slice(1)]), "");
  equal(await notesOf((pixels) => pixels.slice(0, 20)), "");
});

Deno.test("a y beside numbered columns is their label, and beside x and z it is a neuron", async () => {
  for (const name of ["y", "Y", "y_true", "class_id", "output"]) {
    deepEqual(await labelled(`p0,p1,p2,p3,${name}\n0,16,0,16,9\n16,16,0,0,1\n`, { threshold: 7 }), [["0101", "1100"], [
      "9",
      "1",
    ]]);
  }
  deepEqual(await labelled("y,0,1,2\n1,0,1,1\n0,1,1,0"), [["011", "110"], ["1", "0"]]);
  deepEqual(await labelled("p0,p1,p2,y,split\n0,1,1,1,train\n1,1,0,0,test"), [["011", "110"], ["1", "0"]]);
  deepEqual(await labelled("x,z,y\n0,1,1\n1,1,0"), [["011", "110"], undefined]);
  match((await read("p0,p1,p2,species\n0,1,1,0\n1,1,0,1")).notes.join(), /^Column 4 \(species\) looks like labels/);
});

Deno.test("--labels none keeps every column but an index", async () => {
  deepEqual(await labelled(",p0,p1,target,no\n0,0,1,1,1\n1,1,1,0,1", { labels: "none" }), [
    ["0111", "1101"],
    undefined,
  ]);
  deepEqual(bitsOf(await read("0,5,0\n1,0,5\n2,5,5", { labels: "none", threshold: 1.5 })), ["010", "001", "111"]);
  deepEqual((await read("name,class,a,b\nx,3,1,0")).notes.map((note) => note.split(";")[0]), [
    "Column 1 (name) was read as labels",
    "Column 2 (class) was read as no part of the patterns",
  ]);
});

Deno.test("a row that counts is a pattern below a header, and else a header with a note", async () => {
  const rows = "1,2,3\n3,1,1\n0,5,0\n", options = { threshold: 1.5 }, all = ["011", "100", "010"];
  deepEqual(bitsOf(await read(`a,b,c\n${rows}`, options)), all);
  deepEqual(bitsOf(await read(`a b c\n0 1 2\n1 2 3\n`, options)), ["001", "011"]);
  const unsure = await read(rows, options);
  deepEqual(bitsOf(unsure), all.slice(1));
  match(unsure.notes[0], /Line 1 counts 1, 2, 3 and was read as a header; .* --layout rows/);
  deepEqual(bitsOf(await read(rows, { ...options, layout: "rows" })), all);
  deepEqual((await read("1,2,3\n0,1,1\n")).notes, []);
  deepEqual((await read("Run 7 of the week\n1 0 1")).notes, [
    'Line 1, "Run 7 of the week", was read as a title or a header',
  ]);
});

Deno.test("one value to a line is one pattern", async () => {
  for (
    const text of [
      "1\n0\n1\n0\n",
      "state\n1.0e+00\n-1.0e+00\n1\n-1",
      ",0\n0,True\n1,False\n2,True\n3,False\n",
      "[[1], [0], [1], [0]]",
      "x = [1; 0; 1; 0];",
    ]
  ) {
    deepEqual(bitsOf(await read(text)), ["1010"], text);
    deepEqual(bitsOf(await readCues(source(text), 4)), ["1010"], text);
  }
  deepEqual(bitsOf(await read("100\n3\n255\n10\n", { threshold: 50 })), ["1010"]);
  deepEqual(bitsOf(await read("1\n0\n\n0\n1\n", { layout: "grids" })), ["10", "01"]);
  equal((await read("1.000000000000000000e+00\n".repeat(5000), { first: 1 })).patterns.neurons, 5000);
});

Deno.test("with patterns in columns, the header labels them and a column of labels names the neurons", async () => {
  const text = "unit,cat,dog,cat\nn1,1,0,1\nn2,0,0,1\n", dataset = await read(text, { layout: "columns" });
  deepEqual([bitsOf(dataset), dataset.labels, dataset.names], [["10", "00", "11"], ["cat", "dog", "cat"], [
    "n1",
    "n2",
  ]]);
  deepEqual(await labelled(text, { layout: "columns", first: 2 }), [["10", "00"], ["cat", "dog"]]);
  for (const name of ["images.npy", "fortran_images.npy"]) {
    deepEqual(bitsOf(await readDataset(fixturePath(`formats/${name}`), { layout: "columns" })), [
      "110010",
      "000110",
      "101101",
    ]);
  }
  const raster = `${"1,0,".repeat(10_000)}1\n`.repeat(3);
  await rejects(read(raster), /the limit is 10000 neurons. If each column is a pattern, give --layout columns/);
  equal((await read(raster, { layout: "columns" })).patterns.count, 20_001);
  await patternsSurviveDamage(text, { layout: "columns" });
});

Deno.test("cues are read by the stored labels and layout if they then fit, and as they are if not", async () => {
  const stored = await read(MNIST, { threshold: 127, labels: 1 }), cues = await readCues(source(MNIST), stored);
  deepEqual([bitsOf(cues), cues.labels], [PIXELS, ["5", "0", "4"]]);
  match(cues.notes.join(), /--labels 1, as the stored patterns were/);
  deepEqual(bitsOf(await readCues(source("1,0,1,1,?"), stored)), ["011?"]);
  deepEqual(bitsOf(await readCues(source("0,255,?,0"), stored)), ["01?0"]);
  await rejects(readCues(source("0,1,0"), stored), /its cues have 3 elements, but the network has 4/);

  const square = "1,1,0\n0,1,0\n0,0,1\n", columns = await read(square, { layout: "columns" });
  deepEqual(bitsOf(await readCues(source(square), columns)), ["100", "110", "001"]);
  deepEqual(bitsOf(await readCues(source(square), columns, { layout: "rows" })), ["110", "010", "001"]);
  deepEqual(bitsOf(await readCues(source("1,?,0"), columns)), ["1?0"]);
});

Deno.test("several files are read as one, and one that holds a single pattern labels it", async () => {
  using folder = scratch();
  const files = [folder.write("T.txt", "###\n.#.\n"), folder.write("more.csv", "cat,1,0,0,1,1,1\ndog,0,0,0,1,1,1")];
  const dataset = await readDataset([...files, fixturePath("formats/png_L/a.png")]);
  deepEqual([bitsOf(dataset), dataset.labels], [["111010", "100111", "000111", "110001"], [
    "T.txt",
    "cat",
    "dog",
    "a.png",
  ]]);
  equal((await readDataset([...files, folder.at("missing")], { first: 2 })).patterns.count, 2);
  await rejects(readDataset([...files, folder.write("short", "1,0")]), /short have 2 elements, those of .*T.txt 6/);
  await rejects(
    readDataset([...files, folder.write("bad", "1,x,0")]),
    /^InputError: Cannot read \S+bad: line 1, column 2/,
  );
  const swapped = [folder.write("ab", "a,b,c\n1,0,0\n1,1,0"), folder.write("ba", "c,b,a\n1,0,0\n1,1,0")];
  deepEqual(bitsOf(await readDataset(swapped)), ["100", "110", "001", "011"]);
});
