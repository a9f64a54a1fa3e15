// Drawings, and grids of values.

import { deepEqual, equal, match, rejects } from "node:assert/strict";
import fc from "fast-check";
import { readCues, readDataset } from "hopflow";
import { fixturePath } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { bitsOf, patternsSurviveDamage, source } from "../../support/sources.ts";
import { SEEDED } from "../../support/trials.ts";

const read = (content, options) => readDataset(source(content), options);

const LETTERS = ["111010010", "100100111"], SQUARE = { width: 3, height: 3 };
const PLAIN = "111\n010\n010\n\n100\n100\n111\n";

const DRAWINGS = [
  "###\n.#.\n.#.\n\n#..\n#..\n###\n",
  "XXX\r\nOXO\r\nOXO\r\n\r\n\r\nXOO\r\nXOO\r\nXXX",
  "***\n * \n * \n\n*\n*\n***\n",
  "###\n #\n #\n\n#\n#\n###",
  "# # #\n. # .\n. # .\n \n# . .\n# . .\n# # #\n",
  "  x,x,x\n  o,x,o\n  o,x,o\n\n  x,o,o\n  x,o,o\n  x,x,x\n",
  "OOO\n.O.\n.O.\n\nO..\nO..\nOOO\n",
  "+++\n-+-\n-+-\n\n+--\n+--\n+++\n",
  "\ufeff███\n░█░\n░█░\n\n█░░\n█░░\n███\n",
  "```\n@@@\n_@_\n_@_\n\n@__\n@__\n@@@\n```\n",
  "My two letters\n\n###\n.#.\n.#.\n\n#..\n#..\n###\n",
];

for (const text of DRAWINGS) {
  Deno.test(`${JSON.stringify(text)} is two letters`, async () => {
    const dataset = await read(text);
    deepEqual([bitsOf(dataset), dataset.shape, dataset.labels], [LETTERS, SQUARE, undefined]);
    deepEqual(bitsOf(await read(text, { first: 1 })), [LETTERS[0]]);
  });
}

for (
  const [text, labels] of [
    ["T\n###\n.#.\n.#.\n\nL\n#..\n#..\n###\n", ["T", "L"]],
    ["# T\n###\n.#.\n.#.\n# letter L\n#..\n#..\n###\n", ["T", "letter L"]],
    ["X\nXXX\nOXO\nOXO\n\nO\nXOO\nXOO\nXXX\n", ["X", "O"]],
    ['T = """\n###\n.#.\n.#.\n"""\nL = """\n#..\n#..\n###\n"""\n', ["T", "L"]],
    ['T = ["###", ".#.", ".#."]\nL = ["#..", "#..", "###"]', ["T", "L"]],
    ['{"T": ["***", " * ", " * "], "L": ["*  ", "*  ", "***"]}', ["T", "L"]],
    ['{"T": ["111", "010", "010"], "L": ["100", "100", "111"]}', ["T", "L"]],
    ["1:\n***\n *\n *\n10:\n*\n*\n***\n", ["1", "10"]],
    ["1\n###\n.#.\n.#.\n\n0\n#..\n#..\n###\n", ["1", "0"]],
    ["T\n111\n010\n010\n\nL\n100\n100\n111\n", ["T", "L"]],
    ["Pattern 1:\n1 1 1\n0 1 0\n0 1 0\nPattern 2:\n1 0 0\n1 0 0\n1 1 1\n", ["Pattern 1", "Pattern 2"]],
    ["P(:,:,1) =\n\n 1 1 1\n 0 1 0\n 0 1 0\n\n\nP(:,:,2) =\n\n 1 0 0\n 1 0 0\n 1 1 1\n", ["P(:,:,1)", "P(:,:,2)"]],
    ["7\n1,1,1\n0,1,0\n0,1,0\n\n1\n1,0,0\n1,0,0\n1,1,1\n", ["7", "1"]],
  ]
) {
  Deno.test(`the grids of ${JSON.stringify(text)} have their names`, async () => {
    const dataset = await read(text);
    deepEqual([bitsOf(dataset), dataset.labels], [LETTERS, labels]);
  });
}

Deno.test("blocks of values are rows with a note, and grids if that is asked for", async () => {
  const spellings = [
    PLAIN,
    "1,1,1,\n0,1,0,\n0,1,0,\n,,,\n1,0,0,\n1,0,0,\n1,1,1,\n",
    "# a\n 1  1  1\n-1  1 -1\n-1  1 -1\n# b\n1 -1 -1\n1 -1 -1\n1 1 1",
  ];
  for (const text of spellings) {
    const rows = await read(text), grids = await read(text, { layout: "grids" });
    deepEqual([rows.patterns.count, rows.notes.length], [6, 1]);
    match(rows.notes[0], /--layout grids/);
    deepEqual([bitsOf(grids), grids.shape, grids.notes], [LETTERS, SQUARE, []]);
    deepEqual((await read(text, { layout: "rows" })).notes, []);
  }
  deepEqual((await read("111\n\n010\n\n100\n")).notes, []);
  await rejects(read("a,b\n1,0\n0,1\na,b\n1,1\n0,0\n"), /line 4, column 1 is "a"/);
});

Deno.test("one drawing is one pattern, unless its rows are asked for", async () => {
  const text = "#.#.\n##..\n", whole = await read(text);
  deepEqual(bitsOf(whole), ["10101100"]);
  deepEqual(whole.notes, [
    "The drawing has no blank line, and was read as one pattern; --layout rows reads each line as one",
    'Read a drawing in which "#" is on and "." is off',
  ]);
  deepEqual(bitsOf(await read(text, { layout: "rows" })), ["1010", "1100"]);
  deepEqual(bitsOf(await read(" * \n   \n * \n\n***\n* *\n***")), ["010000010", "111101111"]);
});

Deno.test("rules and comments around a table do not make it a drawing", async () => {
  for (
    const text of ["#####\n# mine\n#####\n#\n1,0,1\n", "-----\n101\n-----\n#\n".replace(/-/g, "#"), "#\n#\n#\ncat 101"]
  ) {
    deepEqual(bitsOf(await read(text)), ["101"], text);
  }
});

Deno.test("a grid that is amiss is refused with its line", async () => {
  await rejects(
    read("###\n.#.\n.#.\n\n#..\n#a.\n###\n"),
    /line 6 has "a" as its mark 2, but the drawing is made of "#" and "."/,
  );
  await rejects(read("###\n.#.\n.#.\n\n#..\n#.\n###\n"), /line 6 has 2 values, the longest of its grid has 3/);
  await rejects(read("###\n.#.\n.#.\n\n#..\n###\n"), /the grid at line 5 is 3 × 2, those before are 3 × 3; --resize/);
  await rejects(read("###\n.?.\n"), /x = 1, y = 1 of the grid at line 1 is "\?", but only a cue/);
  await rejects(read("1,0\n0,1\n", { resize: "4x4" }), /no images or grids to --resize; .* --layout grids/);
  for (const resize of ["8", "0x8", "1x1", "200x200"]) {
    await rejects(read(PLAIN, { resize }), /takes a width and a height/);
  }
});

Deno.test("grids and arrays of images can be resized", async () => {
  deepEqual(bitsOf(await read("##..\n#...\n..##\n#.##\n\n.#\n", { resize: "2x2" })), ["1001", "0101"]);
  deepEqual(bitsOf(await read("8 4 1 0\n4 0 0 3\n", { layout: "grids", resize: "2x1", threshold: 1 })), ["10"]);
  const images = fixturePath("formats/images.npy");
  deepEqual(bitsOf(await readDataset(images, { resize: "6x2", first: 1 })), ["110011110000"]);
  deepEqual((await readDataset(images, { layout: "grids" })).shape, { width: 3, height: 2 });
  const resized = await readDataset(images, { resize: "6x2" });
  deepEqual(bitsOf(await readCues(source("[[1, 0, 1], [1, null, 0]]"), resized)), ["11001111??00"]);
  equal((await readDataset(images)).shape, undefined);
  equal((await readDataset("fashion", { resize: "14x14", first: 2 })).patterns.neurons, 196);
});

Deno.test("cues for grids may be grids, drawings or rows", async () => {
  const drawn = await read(DRAWINGS[0]), grids = await read(PLAIN, { layout: "grids" });
  for (const stored of [drawn, grids]) {
    for (
      const text of [
        "###\n.?.\n???",
        "1 1 1\n0 ? 0\n? ? ?\n",
        "111\n0?0\n???",
        "1110?0???",
        "[[1,1,1],[0,null,0],[null,null,null]]",
        "XXX\nO?O\n???",
      ]
    ) {
      deepEqual(bitsOf(await readCues(source(text), stored)), ["1110?0???"], text);
    }
    deepEqual(bitsOf(await readCues(source(PLAIN), stored)), LETTERS);
    deepEqual(bitsOf(await readCues(source(PLAIN), stored, { first: 1 })), [LETTERS[0]]);
    deepEqual(bitsOf(await readCues(source("###\n._.\n___"), stored, { unknown: "_" })), ["1110?0???"]);
    await rejects(readCues(source("###\n.#.\n"), stored), /3 × 2, but the stored ones are 3 × 3/);
  }
  deepEqual(bitsOf(await readCues(source("OOO\nOOO\nOOO"), await read(DRAWINGS[1]))), ["000000000"]);
  deepEqual(bitsOf(await readCues(source("*\n*\n*"), await read(DRAWINGS[2]))), ["100100100"]);
});

Deno.test("any grids read back from any drawing of them", () => {
  const side = fc.integer({ min: 2, max: 6 });
  const grids = fc.tuple(side, side).chain(([width, height]) => {
    const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
    return fc.array(exactly(exactly(fc.nat(1), width), height), { minLength: 2, maxLength: 4 });
  }).filter((grids) => new Set(grids.flat(2)).size === 2);
  const marks = fc.constantFrom(".#", "OX", "-*", ".o", "01"), between = fc.constantFrom("", " ", ",");
  return fc.assert(
    fc.asyncProperty(grids, marks, between, async (grids, marks, between) => {
      const text = grids.map((grid) => grid.map((row) => row.map((bit) => marks[bit]).join(between)).join("\n")).join(
        "\n\n",
      );
      deepEqual(bitsOf(await read(text, { layout: "grids" })), grids.map((grid) => grid.flat().join("")));
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

longTest("damaged drawings and grids give patterns of ±1 or a refusal of one line", async () => {
  await patternsSurviveDamage("T\n###\n.#.\n.#.\n\nL:\n#..\n#..\n###\n");
  await patternsSurviveDamage(DRAWINGS[2], { resize: "2x2" });
  await patternsSurviveDamage("T\n1,1,1\n0,1,0\n\n7\n1,0,0\n1,1,1\n", { layout: "grids" });
});
