// `pid` on recordings, and what it refuses.

import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { lastValueFrom } from "rxjs";
import { pid, pidFigure, seededRandom, tabulate, toTable } from "hopflow";
import { close } from "../../support/close.ts";
import { command, succeed } from "../../support/commands.ts";
import { textOf } from "../../support/docs.ts";
import { namesIn, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { decomposed } from "../../support/tables.ts";

/** Bits that keep their value from one row to the next with this probability. */
function series(random, length, stay = 0.95) {
  let bit = Number(random() < 0.5);
  return Array.from({ length }, () => bit ^= Number(random() > stay));
}

function recording(seed, isCopy) {
  const random = seededRandom("recording", seed), [r, t, y] = [0, 1, 2].map(() => series(random, 500));
  const noisy = (row) => r[Math.max(0, row)] ^ Number(random() < 0.1);
  return y.map((own, k) => isCopy ? { r: r[k], t: noisy(k - 2), y: noisy(k - 2) } : { r: r[k], t: t[k], y: own });
}

async function significant(isCopy, options) {
  let count = 0;
  for (let seed = 0; seed < 200; seed++) {
    const { rows: [{ red_p }] } = await decomposed(recording(seed, isCopy), { shuffles: 99, seed, ...options });
    if (red_p <= 0.05) count++;
  }
  return count;
}

longTest(
  "shifts find 5% of independent slow series significant, where permutations find many, and nearly all lagged copies",
  async () => {
    // A binomial of 200 draws at 0.05 lies outside these bounds with a probability below 1%.
    const [shifted, permuted] = [await significant(false, { surrogate: "shift" }), await significant(false, {})];
    ok(shifted >= 3 && shifted <= 19 && permuted > 40, `${shifted} and ${permuted} of 200`);
    const copies = await Array.fromAsync(
      ["permute", "shift"],
      (surrogate) => significant(true, { surrogate, lag: { r: 2 } }),
    );
    ok(Math.min(...copies) >= 195);
    match(
      textOf("docs/reference/pid.md"),
      new RegExp(`series +\\| ${permuted} +\\| ${shifted} .*\\n.* ${copies.join(" +\\| ")} `),
    );
  },
);

Deno.test("the mean by chance and the p-value of shifts are those of all rotations", async () => {
  const rows = recording(1, true).filter((_, k) => k % 40 === 0), { length } = rows;
  const rotated = (shift) => rows.map((row, k) => ({ ...row, y: rows[(k + shift) % length].y }));
  const all = await Array.fromAsync(rows.keys(), async (shift) => (await decomposed(rotated(shift))).rows[0].red);
  const { rows: [{ red_chance, red_p }] } = await decomposed(rows, { shuffles: 10_000, surrogate: "shift" });
  close(
    [red_chance, red_p],
    [all.reduce((a, b) => a + b) / length, all.filter((red) => red >= all[0]).length / length],
    0.015,
  );
});

Deno.test("a permutation test of slow series names shifts, and no other test does", async () => {
  const random = seededRandom("quick"), slow = recording(0, false), quick = series(random, 500, 0.5);
  const warns = async (rows, options) =>
    /--surrogate shift/.test((await decomposed(rows, { shuffles: 9, ...options })).notes);
  ok(await warns(slow));
  ok(!await warns(slow, { surrogate: "shift" }) && !await warns(slow.map((row, k) => ({ ...row, y: quick[k] }))));
});

Deno.test("a lag gives what the table with that column moved does, and leaves the output where it is", async () => {
  const rows = recording(2, true);
  const moved = rows.slice(3).map(({ y }, k) => ({
    a: rows[k + 1].r,
    b: rows[k + 2].y,
    c: rows[k].y,
    d: rows[k + 3].t,
    y,
  }));
  const lagged = await decomposed(rows, { sources: ["r", "y", "y", "t"], lag: { r: 2, y: [1, 3] } });
  deepEqual(lagged.rows, (await decomposed(moved, { sources: ["a", "b", "c", "d"] })).rows);
  match(lagged.notes[0], /r in s1 from 2 rows earlier, and y in s2 from 1 row .* leaves 497 of the 500/);
  // Without sources, the name may also be that of the variable.
  const renamed = rows.map(({ r, t, y }) => ({ rate: r, t, y })),
    expected = await decomposed(moved, { r: "a", t: "d" });
  for (const name of ["rate", "r", "1"]) {
    deepEqual((await decomposed(renamed.slice(1), { r: "rate", lag: { [name]: 2 } })).rows, expected.rows);
  }
});

Deno.test("neither a lag nor a shift reaches from one replication into another", async () => {
  // Variables × samples × replications. Each replication is constant, so y is its own past, and no shift changes it.
  const constant = new Array(6).fill([0, 1, 1, 0]), text = JSON.stringify([constant, constant, constant]) + "\n";
  const { rows: [row], notes } = await decomposed(text, {
    layout: "columns",
    lag: { r: 1 },
    shuffles: 20,
    surrogate: "shift",
  });
  deepEqual([row.red, row.res, row.red_chance, row.red_p], [1, 0, 1, 1]);
  match(notes.join(), /4 replications of 6 samples.* leaves 20 of the 24/);
});

const TRUTH = [0, 1].flatMap((a) => [0, 1].flatMap((b) => [0, 1].map((c) => ({ a, b, c, y: a & b | c }))));
const ABC = { sources: ["a", "b", "c"] };

Deno.test("what cannot be done is refused with the reason", async () => {
  const counted = TRUTH.map((row) => ({ ...row, n: 2 }));
  for (
    const [options, reason, table = TRUTH] of [
      [
        { ...ABC, measure: "broja" },
        /measure broja: it is defined for two sources only; for 3 there are sx, min, mmi, pm/,
      ],
      [{ sources: [..."abcab"] }, /the limit is 4 sources, since five have 7579 atoms/],
      [{ sources: ["a"] }, /at least two sources/],
      [{ sources: "a,b" }, /a list of columns/],
      [{ sources: ["a", "x"] }, /no column "x" for --sources/],
      [{ ...ABC, r: "a" }, /--sources with --r or --t/],
      [{ r: "a", t: "b", parts: true }, /--parts without --sources/],
      [{ ...ABC, measure: "min", parts: true }, /only sx and pm have --parts/],
      [{ ...ABC, measure: "min", pointwise: true }, /only sx and pm have atoms for each outcome/],
      [{ ...ABC, surrogate: "shift" }, /needs a number of --shuffles/],
      [{ ...ABC, binColumns: ["a"] }, /needs a number of --bins/],
      [{ sources: ["a", "b"], bins: 2, binColumns: ["c"] }, /neither a source nor the output/],
      [{ ...ABC, lag: { y: 1 } }, /lag y=1: only a source/],
      [{ ...ABC, lag: { a: -1 } }, /lag a=-1: .* from 0/],
      [{ ...ABC, lag: { a: 8 } }, /there are only 8 rows/],
      [{ ...ABC, lag: { a: [1, 2] } }, /has a lag already/],
      [{ ...ABC, lag: { a: 1 } }, /one row for each observation, .* holds counts/, counted],
      [{ ...ABC, shuffles: 9, surrogate: "shift" }, /one row for each observation, .* holds counts/, counted],
      [ABC, /a list of rows or an arquero table/, { a: [0, 1] }],
      [ABC, /it is empty/, []],
      [ABC, /row 1, column 1 holds no plain value/, TRUTH.map((row) => ({ ...row, a: { value: row.a } }))],
    ]
  ) await rejects(decomposed(table, options), reason);
});

Deno.test("an arquero table is read as its rows are, and all stands for the measures that apply", async () => {
  const { rows, notes } = await decomposed(toTable(TRUTH), { ...ABC, measure: "all", parts: true });
  deepEqual([rows, notes], [
    (await decomposed(TRUTH, { ...ABC, measure: ["sx", "min", "mmi", "pm"], parts: true })).rows,
    [],
  ]);
  deepEqual([...new Set(rows.filter(({ informative }) => informative !== null).map(({ measure }) => measure))], [
    "sx",
    "pm",
  ]);
});

Deno.test("shuffles tell their progress, and stop when the subscriber leaves", async () => {
  const told = [];
  await decomposed(TRUTH, {
    ...ABC,
    measure: ["sx", "pm"],
    shuffles: 5,
    onProgress: (progress) => told.push(progress),
  });
  deepEqual(told.at(-1), { done: 10, total: 10 });
  const { promise, resolve } = Promise.withResolvers(), counts = [];
  const onProgress = ({ done }) => (counts.push(done), subscription.unsubscribe(), setTimeout(resolve, 200));
  const subscription = pid(recording(0, false), { shuffles: 1e6, surrogate: "shift", onProgress }).subscribe();
  await promise;
  equal(counts.length, 1);
});

Deno.test("a picture has a disc for each atom, whose area is its size and whose colour its sign", async () => {
  const table = await lastValueFrom(pid(TRUTH.map((row) => ({ ...row, y: row.a ^ row.b })), ABC).pipe(tabulate()));
  const [edges, discs] = pidFigure(table).concat[0].layer.map(({ data }) => data.values);
  const atoms = table.objects().slice(0, -1), largest = Math.max(...atoms.map(({ bits }) => Math.abs(bits)));
  deepEqual([edges.length, new Set(discs.map(({ x, y }) => `${x} ${y}`)).size], [30, 18]);
  for (const [k, { atom, bits }] of atoms.entries()) {
    ok(discs[k].text.join("").startsWith(atom));
    equal(discs[k].sign, bits < 0 ? "negative" : bits > 0 ? "positive" : "zero");
    close(discs[k].area, Math.max(9, 1024 * Math.abs(bits) / largest), 1e-9);
  }
  throws(() => pidFigure(table.slice(0, 7)), /it takes all the rows/);
});

longTest("the command writes a row for each atom, and draws the user's names as text", async () => {
  using folder = scratch();
  folder.write("t.csv", ["<i>a,CD4+,c,y", ...TRUTH.map(Object.values)].join("\n"));
  const three = await succeed(
    "pid t.csv --sources <i>a,CD4+ --sources c --measure mmi --shuffles 9 --draw three",
    folder,
  );
  match(three.stdout, /^measure,atom,bits,chance,p\nmmi,\{1\}\{2\}\{3\},0\.0487.*\n(mmi,[{}\d]+,.*\n){17}mmi,res,0,/);
  await succeed("pid t.csv --r 1 --t c --lag c=1 --draw two.svg", folder);
  deepEqual(namesIn(folder.path).filter((name) => name.endsWith(".png")), ["three.png", "two.png"]);
  match(Deno.readTextFileSync(folder.at("three.svg")), /1 = &lt;i&gt;a; 2 = CD4\+; 3 = c/);
  match(Deno.readTextFileSync(folder.at("two.svg")), /unq_r[^]*Lag of c, in rows: 1/);
  match(
    (await succeed("pid t.csv --sources 1+2,3 --pointwise --parts", folder)).stdout,
    /^measure,s1,s2,y,p,atom,bits,informative,misinformative\nsx,0\|0,0,0,0.125,/,
  );
  for (
    const flags of [
      "--draw x.eps",
      "--draw x --pointwise",
      "--lag c",
      "--lag c=1.5",
      "--layout grids",
      "--sources 1,,2",
    ]
  ) {
    const { code, stdout, stderr } = await command(`pid t.csv --sources 1,2 ${flags}`, folder.path);
    deepEqual([code, stdout, /^Cannot [^\n]+\n$/.test(stderr)], [2, "", true], stderr);
  }
});
