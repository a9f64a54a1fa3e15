import { deepEqual, ok, rejects } from "node:assert/strict";
import { readCues } from "hopflow";
import { source, survivesDamage } from "../support/sources.ts";
import { rowsOf } from "../support/trials.ts";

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
