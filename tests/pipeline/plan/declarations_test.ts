import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { generatePatterns, grid, patternsFrom, recall, seeds, sweep, toRow, train } from "hopflow";
import { concatMap, map } from "rxjs";
import { z } from "zod";
import { close } from "../../support/close.ts";
import { fixturePath, readCsv, scratch } from "../../support/files.ts";
import { collect } from "../../support/trials.ts";

const parameters = { decay: z.number().min(0).max(1).default(0), kind: z.enum(["a", "b"]).optional() };
const HEBB = { rule: "hebbian", neurons: 20, load: 0.1 };
const recalled = (trial$) => trial$.pipe(generatePatterns(), train(), recall());

Deno.test("a declared parameter is an axis with its default, and its column follows the release's", () => {
  const trials = [...grid({ decay: [0.5, 0.1], seed: [0, 1] }, { parameters })];
  deepEqual(trials.map(({ decay, seed }) => [decay, seed]), [[0.5, 0], [0.5, 1], [0.1, 0], [0.1, 1]]);
  const columnsOf = (...args) => Object.keys(toRow([...grid(...args)][0]));
  const released = Object.keys(readCsv(fixturePath("version_1/run/trials.csv"))[0]);
  deepEqual(columnsOf(), released.slice(0, released.indexOf("epoch")));
  deepEqual(columnsOf({}, { parameters }), [...columnsOf(), "decay"]);
  deepEqual(columnsOf({ kind: "b", mask: 0.5 }, { parameters }), [...columnsOf(), "mask", "decay", "kind"]);
});

Deno.test("a value that its schema does not take is refused, with what it takes", () => {
  const refusals = [
    [{ decay: 2 }, parameters, /^Cannot use decay 2: it takes a number from 0 up to 1$/],
    [{ kind: "c" }, parameters, /kind c: .*it takes one of a, b$/],
    [{ decy: 0 }, parameters, /decy 0: did you mean decay\?/],
    [{ decay: 0 }, undefined, /for one of your own, use grid\(axes, \{ parameters \}\)/],
    [{}, { size: z.int().positive() }, /size without a value: it has no default, and it takes a whole number above 0$/],
    [{ size: 3 }, { size: z.number().refine((size) => size % 2 === 0, "it must be even") }, /size 3: it must be even$/],
    [{ size: 3 }, { size: z.number().transform((size) => 2 * size) }, /must accept its own result 6 unchanged/],
    [{}, { sizes: z.array(z.number()).default([1]) }, /a parameter is a finite number, a text, or true or false/],
  ];
  for (const [axes, parameters, message] of refusals) throws(() => grid(axes, { parameters }), { message });
});

Deno.test("no parameter can have a name of the release's, in any spelling, or one that could be no flag", () => {
  const released = Object.keys(readCsv(fixturePath("version_1/run/trials.csv"))[0]);
  for (const name of [...released, "learningRate", "loads", "out", "seeds", "network", "capacity", "toString"]) {
    throws(() => grid({}, { parameters: { [name]: z.number().default(0) } }), /hopflow has that name already/, name);
  }
  throws(() => grid({}, { parameters: { "a b": z.number() } }), /a name is a letter/);
  throws(() => grid({}, { parameters: { a_b: z.number(), aB: z.number() } }), /could not be told from/);
  throws(() => grid({}, { parameters: { size: 3 } }), /it takes a schema of zod 4/);
  throws(() => grid({}, { indices: ["seed"] }), /Cannot declare the index seed/);
});

Deno.test("a parameter of the user's with a later name of hopflow's switches nothing on", async () => {
  const own = { mask: z.number().default(1), dale: z.string().default("valley") };
  const [[plain], [shadowed], [masked]] = await Promise.all(
    [grid(HEBB), grid(HEBB, { parameters: own }), grid({ ...HEBB, mask: 1 })].map((trials) =>
      collect(sweep(trials, recalled))
    ),
  );
  deepEqual([shadowed.mask, shadowed.dale, shadowed.accuracy_cos], [1, "valley", plain.accuracy_cos]);
  ok(masked.accuracy_cos < plain.accuracy_cos);
});

Deno.test("rows of one trial are never counted as seeds: an index sets them apart, or the summary leaves them out", async () => {
  using folder = scratch();
  const several = (trial$) =>
    trial$.pipe(concatMap((trial) => [1, 2, 3].map((age) => ({ ...trial, age, score: 10 * age + trial.seed }))));
  const run = async (out, declarations) => {
    const notices = [];
    await collect(
      sweep(grid({ ...HEBB, seed: seeds(3) }, declarations), several, {
        out: folder.at(out),
        onNotice: (text) => notices.push(text),
      }),
    );
    equal(readCsv(folder.at(out, "trials.csv")).length, 9);
    return [
      readCsv(folder.at(out, "summary.csv")).map(({ age, metric, median, seeds }) =>
        `${age} ${metric} ${median} ${seeds}`
      ),
      notices.join(),
    ];
  };
  deepEqual(await run("indexed", { indices: ["age"] }), [["1 score 11 3", "2 score 21 3", "3 score 31 3"], ""]);
  const [summary, warning] = await run("bare");
  deepEqual(summary, []);
  match(warning, /leaves out 9 rows.*export const indices = \["age"\]/);
});

Deno.test("a generator names itself in the dataset column, and patterns of another size fail the trial", async () => {
  const generate = ({ neurons }, count, random) =>
    patternsFrom(Array.from({ length: count }, () => Array.from({ length: neurons }, () => random() < 0.2 ? 1 : -1)));
  const mean = map((trial) => ({ ...trial, mean: trial.patterns.values.reduce((a, b) => a + b) / 10_000 }));
  const by = (generate) =>
    collect(
      sweep(grid({ rule: ["hebbian", "mpf"] }), (trial$) =>
        trial$.pipe(generatePatterns({ name: "sparse", generate }), mean)),
    );
  const [first, second] = await by(generate);
  deepEqual([first.dataset, first.patterns, first.mean], ["sparse", 100, second.mean]);
  close(first.mean, -0.6, 0.032);
  await rejects(by(() => patternsFrom([[1, -1]])), /by sparse: they must each have 100 values of -1 or 1/);
});
