// Which columns of a table are r, t, y and the weights, and what becomes of measurements.

import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import fc from "fast-check";
import { equalBins } from "../../../datasets/pid_table/equal_bins.ts";
import { source, survivesDamage } from "../../support/sources.ts";
import { readRows } from "../../support/tables.ts";
import { SEEDED } from "../../support/trials.ts";

const read = (text, options) => readRows(source(text), options);

/** Each outcome that occurs, with its weight. */
const outcomes = ({ rows }) => rows.filter(({ p }) => p > 0).map(({ r, t, y, p }) => `${r} ${t} ${y}: ${p}`).sort();

const lines = (header, rowOf) =>
  [...header ? [header] : [], ...[[0, 0, 0, 5], [0, 1, 0, 3], [1, 0, 0, 8], [1, 1, 1, 2]].map(rowOf)].join("\n");
const COUNTS = ["0 0 0: 5", "0 1 0: 3", "1 0 0: 8", "1 1 1: 2"], ONCE = COUNTS.map((text) => text.replace(/\d$/, "1"));
const NAMES = { r: "s1", t: "s2", y: "target" };

const COUNTED = {
  "R's write.csv": [lines('"","r","t","y","Freq"', ([r, t, y, n], k) => `"${k + 1}","${r}","${t}","${y}",${n}`)],
  "R's write.table": [lines('"r" "t" "y" "Freq"', ([r, t, y, n], k) => `"${k + 1}" "${r}" "${t}" "${y}" ${n}`)],
  "R's own names": [lines("Var1,Var2,Var3,Freq", String), { r: "Var1", t: "var2", y: "3" }],
  "pandas' size": [lines(",r,t,y,size", (row, k) => `${k},${row}`)],
  "pandas' nameless counts": [lines("s1,s2,target,0", String), NAMES],
  "the same by number": [lines("s1,s2,target,0", String), { r: "1", t: "2", y: "3" }],
  "a lone further column": [lines("trials,r,t,y", ([r, t, y, n]) => [n, r, t, y])],
  "a column that is named": [lines("r,t,y,count,hits", (row) => `${row.slice(0, 3)},1,${row[3]}`), { p: "hits" }],
  "columns by number": [lines("", ([r, t, y, n]) => [y, n, 7, t, r]), { r: "5", t: "4", y: "1", p: "2" }],
  "the output alone": [lines("a,out,b,n", ([r, t, y, n]) => [r, y, t, n]), { y: "out" }],
  "a joint array": ["[[[5, 0], [3, 0]], [[8, 0], [0, 2]]]"],
  "a printed joint array": ["[[[5 0]\n  [3 0]]\n\n [[8 0]\n  [0 2]]]"],
  "a joint array with y first": ["[[[5, 3], [8, 0]], [[0, 0], [0, 2]]]", { y: "1" }],
  "an array for each column": ['{"r": [0, 0, 1, 1], "t": [0, 1, 0, 1], "y": [0, 0, 0, 1], "n": [5, 3, 8, 2]}'],
};

for (const [name, [text, options]] of Object.entries(COUNTED)) {
  Deno.test(`counts are read from ${name}`, async () => deepEqual(outcomes(await read(text, options)), COUNTS));
}

Deno.test("a further column is no weight if combinations repeat, if it counts the rows, or if that is ruled out", async () => {
  const lone = lines("r,t,y,age", String);
  match((await read(lone)).notes.join(), /column age was read as their weights; --p names another, or none/);
  deepEqual(outcomes(await read(lone, { p: "none" })), ONCE);
  deepEqual(outcomes(await read(lines("trial,r,t,y", (row, k) => [k + 1, ...row.slice(0, 3)]))), ONCE);
  deepEqual(outcomes(await read(lines("r,t,y,x3", (row, k) => [...row.slice(0, 3), k % 2]))), ONCE);
  equal((await read(`${lone}\n0,0,0,4`)).holds, "observations");
  const measured = await read(`${lines("r,t,y,size", String)}\n0,0,0,4`);
  deepEqual([measured.holds, measured.notes[1]], ["observations", "If the column size holds counts, give --p 4"]);
  equal((await read("r,t,y,day,Freq\n0,0,0,a,4\n0,0,0,b,2\n1,1,1,a,3\n1,1,1,b,3")).holds, "counts");
  equal((await read(lines("r,t,y,w", (row) => `${row}.5`))).holds, "weights");
});

Deno.test("columns of other names are listed, and words are chosen as numbers are", async () => {
  await rejects(
    read(lines("s1,s2,target", (row) => row.slice(0, 3))),
    /its columns are s1, s2, target; .* --r, --t and --y/,
  );
  await rejects(read(lines("s1,s2,target,0", String)), /its columns are s1, s2, target, 0;/);
  const words = "s1\ts2\ttarget\non\toff\tno\non\ton\tyes\noff\ton\tno\n";
  await rejects(read(words), /its columns are s1, s2, target/);
  await rejects(read(words, { ...NAMES, t: "s3" }), /no column "s3" for --t, .* its columns are s1, s2, target/);
  for (const options of [NAMES, { r: "1", t: "2", y: "3" }, { y: "Target" }]) {
    deepEqual(outcomes(await read(words, options)), ["off on no: 1", "on off no: 1", "on on yes: 1"]);
  }
  equal((await read(words.replace(/.*\n/, ""), { r: "1", t: "2", y: "3" })).rows.length, 3);
  equal((await read("a,b,c\n0,1,2\n1,1,0\n", { y: "3" })).rows.length, 2);
});

Deno.test("joined columns are one source, whose values differ where theirs do", async () => {
  const { rows } = await read("a,b,t,y\nx|y,z,0,0\nx,y|z,0,1\nx,z,1,1\nx,z,0,0", { r: "a,b" });
  deepEqual(rows.map(({ r }) => r), ['"x|y"|z', 'x|"y|z"', "x|z", "x|z"]);
  deepEqual(outcomes(await read("[[[[1, 0]], [[0, 2]]]]", { r: "1,2", t: "3", y: "4" })), ["0|0 0 0: 1", "0|1 0 1: 2"]);
  await rejects(read("[[[[1, 0]], [[0, 2]]]]"), /an array with 4 axes; .* --r, --t and --y/);
});

Deno.test("a fourth column of 0 and 1 is read as counts, with a warning that it may be the output", async () => {
  const parity = [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [k >> 2, k >> 1 & 1, k & 1, (k >> 2 ^ k >> 1 ^ k) & 1]).join("\n");
  const table = await read(parity);
  equal(table.holds, "counts");
  match(table.notes[1], /^Warning: column 4 .* may be an output; --sources 1,2,3 --y 4/);
  const chosen = await read(parity, { y: "4" });
  deepEqual([chosen.holds, chosen.rows.map(({ y }) => y).join("")], ["observations", "01101001"]);
});

const measured = (rowOf, header = "r,t,y") => [header, ...Array.from({ length: 12 }, (_, k) => rowOf(k))].join("\n");

Deno.test("continuous columns are refused, or sorted into bins while the others stay", async () => {
  const text = measured((k) => `${k * 5 % 12 + 0.5};${k % 4};${k % 3},25`, "r;t;y");
  await rejects(read(text), /the column r is continuous, .* --bins K/);
  const { rows, notes } = await read(text, { bins: 3 });
  deepEqual(rows.slice(0, 4).map(({ r, t, y }) => [r, t, y]), [["1", "0", "0,25"], ["2", "1", "1,25"], [
    "3",
    "2",
    "2,25",
  ], ["1", "3", "0,25"]]);
  deepEqual(notes, ["Sorted the column r into 3 bins, parted at 4.5, 8.5"]);
  match(
    (await read(measured((k) => [k > 1 ? k / 7 : "NA", 0, 0]), { bins: 2 })).notes[0],
    /2 missing values into one more, NA/,
  );
  match((await read(measured((k) => [k, 0, 0]), { bins: 2 })).notes[0], /No column is continuous/);
  equal((await read(measured((k) => [k / 7, 0, 0, k + 3], "r,t,y,age"), { bins: 2 })).holds, "observations");
});

Deno.test("fractional values of a distribution or of a design are labels", async () => {
  equal((await read(measured((k) => [k / 7, 0, 0, "1/12"], "r,t,y,p"))).rows[1].r, `${1 / 7}`);
  equal((await read("r,t,y\n0.25,0,0\n0.5,0,1\n0.75,1,1")).rows.length, 3);
});

Deno.test("bins keep the order of values, part no equal ones, and have equal counts where all differ", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 1, size: "large" }),
      fc.integer({ min: 2, max: 9 }),
      (values, count) => {
        const { bins } = equalBins(values, values.map(() => 1), count);
        ok(values.every((a, i) => values.every((b, j) => a > b || bins[i] <= bins[j])) && Math.max(...bins) <= count);
        const distinct = [...new Set(values)], spread = equalBins(distinct, distinct.map(() => 1), count).bins;
        const sizes = [...Map.groupBy(spread, Number).values()].map(({ length }) => length);
        ok(Math.max(...sizes) - Math.min(...sizes) <= 1 && sizes.length === Math.min(count, distinct.length));
      },
    ),
    SEEDED,
  );
});

for (const name of ["R's write.table", "the same by number", "a printed joint array", "an array for each column"]) {
  Deno.test(`damage to ${name} gives a table of sound weights, or a refusal`, () =>
    survivesDamage(
      COUNTED[name][0],
      (damaged) => readRows(damaged, { ...COUNTED[name][1], bins: 2 }),
      ({ rows }) => ok(rows.length > 0 && rows.every(({ p }) => p >= 0 && p < Infinity)),
    ));
}

Deno.test("a stray word hides neither that a column is continuous nor that it holds counts", async () => {
  const text = measured((k) => [k === 2 ? "#DIV/0!" : k / 7, 0, 0]);
  await rejects(read(text), /the column r is continuous/);
  await rejects(read(text, { bins: 2 }), /to be binned, but its value 3 is "#DIV\/0!"/);
  await rejects(read(lines("r,t,y,Freq", String).replace(",8", ",")), /line 4, column 4 has no value for Freq/);
  deepEqual((await read("r,t,y\n0,0,0\n1,1,1\nNA,1,1")).notes, ['In the column r, "NA" counts as a value']);
});

Deno.test("named arrays are columns whatever their values look like, if they have one length", async () => {
  deepEqual(outcomes(await read('{"r": ["01", "10"], "t": ["00", "11"], "y": ["10", "10"]}')), [
    "01 00 10: 1",
    "10 11 10: 1",
  ]);
  await rejects(read('{"r": [0, 1], "t": [0], "y": [1, 1]}'), /r \(2\), t \(1\), y \(2\); .* columns of one length/);
});
