import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { readCues, readDataset } from "hopflow";
import { fixturePath } from "../../support/files.ts";
import { bitsOf, source, survivesDamage } from "../../support/sources.ts";
import { rowsOf } from "../../support/trials.ts";

const read = (content) => readCues(source(content), 4);

for (
  const content of [
    "?,1,-1,?\n1,?,1,?\n",
    ",1,0,\n1,,1,\n",
    ",1,0,,\n1,,1,,\n,,,,\n",
    "\t1\t0\t\n1\t\t1\t\n",
    '"";1,0;0,0;""\n1,0; ;1,0;""\n',
    "a,b,c,d\nNA,true,false,\ntrue,,TRUE,n/a\n",
    ",0,1,2,3\n0,,1.0,0.0,\n1,1.0,,1.0,\n",
    "nan 1.0e+00 0.0e+00 nan\n1.0e+00 nan 1.0e+00 nan\n",
    "cat,,1,0,\ndog,1,,1,\n",
    "label,a,b,c,d\ncat,,1,0,\ndog,1,,1,\n",
    "```json\n[[NaN, 1, 0, NaN], [1, NaN, 1, NaN]]\n```",
    "?10?\n1?1?\n",
    "cat,?10?\ndog,1?1?\n",
    '[[null, 1, 0, "?"], [1, null, 1, ""]]',
  ]
) {
  Deno.test(`the cues ${JSON.stringify(content)} leave the same elements unknown`, async () => {
    deepEqual(rowsOf((await read(content)).patterns), [[0, 1, -1, 0], [1, 0, 1, 0]]);
  });
}

Deno.test("the network's size tells a lone cue's label from an element", async () => {
  const { patterns, labels } = await read("7,1,0,1,?");
  deepEqual([rowsOf(patterns), labels], [[[1, -1, 1, 0]], ["7"]]);
});

Deno.test("a cue that is mostly unknown is not taken for a title", async () => {
  deepEqual(rowsOf((await read("cat,1,,,\ndog,1,0,1,0\n")).patterns), [[1, 0, 0, 0], [1, -1, 1, -1]]);
  deepEqual(rowsOf((await read("?,?,?,?\n,,,1\n")).patterns), [[0, 0, 0, 0], [0, 0, 0, 1]]);
});

Deno.test("a cue of the wrong length is refused with both lengths", async () => {
  await rejects(read("1,0,1\n"), /its cues have 3 elements, but the network has 4 neurons/);
  await rejects(read("1,0,1,1,?\n"), /its cues have 5 elements/);
  await rejects(read("10110\n"), /its cues have 5 elements/);
  await rejects(read("1,0,1\n1,0,1,1\n"), /line 1 has 3 values, the others have 4/);
  await rejects(read("a,b,c,d\n"), /holds no cues/);
});

Deno.test("damaged cues have the network's length and three states, or are refused", () =>
  survivesDamage(
    "label,a,b,c,d\nx,?,1,0,\ny,1,,1,NaN\n",
    (damaged) => readCues(damaged, 4),
    ({ patterns: { count, values } }) =>
      ok(values.length === 4 * count && values.every((value) => Math.abs(value) <= 1)),
  ));

Deno.test("the value that is named as unknown is so in every spelling", async () => {
  for (
    const [unknown, content] of [
      [0, "0,1,-1,0\n1,0.0,1,0"],
      ["-1", "-1,1,0,-1\n1,-1,1,-1"],
      [2, ",0,1,2,3\n0,2,1,0,2\n1,1,2,1,2\n"],
      [2, "a 2102\nb 1212"],
      [0.5, "[[0.5, 1, 0, 0.5], [1, 0.5, 1, 0.5]]"],
      ["x", "x,1,0,x\n1,x,1,x"],
      ["x", "x10x\n1x1x"],
      ["-", "- 1 -1 -\n1 - 1 -"],
      ["*", "[[* 1 0 *]\n [1 * 1 *]]"],
      ["missing", '[["missing", 1, 0, "missing"], [1, "missing", 1, "missing"]]'],
    ]
  ) deepEqual(bitsOf(await readCues(source(content), 4, { unknown })), ["?10?", "1?1?"], content);
  await rejects(read("1,0,x,1\n1,0,0,1"), /line 1, column 3 is "x", .* --unknown/);
});

Deno.test("0 is unknown beside -1 and 1, and off with a note if only the stored patterns have -1", async () => {
  const [signs, bits] = await Promise.all(["1,-1,1,-1", "1,0,1,0"].map((text) => readDataset(source(text))));
  const cues = (text, ...rest) => readCues(source(text), ...rest).then((file) => `${bitsOf(file)} ${file.notes}`);
  match(await cues("0,1,-1,0", signs), /^\?10\? The cues hold -1, 0 and 1, so 0 was read as unknown; --unknown/);
  match(await cues("1,1,0,0", signs), /^1100 .* give --unknown 0$/);
  equal(await cues("1,1,0,0", signs, { unknown: 0 }), "11?? ");
  equal(await cues("0,1,-1,0", signs, { threshold: 0 }), "0100 ");
  equal(await cues("1,1,0,0", bits), "1100 ");
  equal(await cues("true,true,false,false", signs), "1100 ");
});

Deno.test("one array in the shape of the stored images is one cue", async () => {
  const array = fixturePath("formats/int8.npy"), whole = "101100001011110001";
  const stored = (width, height) => ({ patterns: { neurons: 18 }, shape: { width, height } });
  for (const first of [undefined, 1]) deepEqual(bitsOf(await readCues(array, stored(6, 3), { first })), [whole]);
  deepEqual(bitsOf(await readCues(array, 18)), [whole]);
  await rejects(readCues(array, stored(3, 6)), /its cues have 6 elements, but the network has 18/);
  await rejects(read("1,0\n0,1\n"), /its cues have 2 elements/);
});
