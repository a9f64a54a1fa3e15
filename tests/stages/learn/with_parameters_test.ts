import { deepEqual, equal, match, notDeepEqual, ok, throws } from "node:assert/strict";
import { map, of } from "rxjs";
import { z } from "zod";
import { generatePatterns, grid, readRun, recall, setParameters, sweep, toRow, train, withParameters } from "hopflow";
import { succeed } from "../../support/commands.ts";
import { readCsv, scratch } from "../../support/files.ts";
import { CONFIG, finished, start } from "../../support/processes.ts";
import { longTest } from "../../support/programs.ts";
import { collect } from "../../support/trials.ts";
import { withWarnings } from "../../support/warnings.ts";

const SPEC = { neurons: 20, load: 0.5, epochs: 30 };
const trialOf = (...args) => [...grid(...args)][0];
const throughJson = (trial) => JSON.parse(JSON.stringify(trial));
const outcomeOf = async (trial) => {
  const [{ network, accuracy_cos }] = await collect(of(trial).pipe(generatePatterns(), train(), recall()));
  return { weights: network.weights, accuracy_cos };
};

/** The rows of a run in which `before` comes ahead of training and `after` behind recall, and its notices. */
async function runWith(axes, before, after = map((trial) => trial)) {
  const notices = [], pipeline = (trial$) => trial$.pipe(before, generatePatterns(), train(), recall(), after);
  const rows = await collect(
    sweep(grid({ ...SPEC, ...axes, seed: [0, 1] }), pipeline, {
      onNotice: (text) => notices.push(text),
      onCaveat() {},
    }),
  );
  return { accuracies: rows.map((row) => row.accuracy_cos), notices };
}

for (const values of [{ mask: 0.95 }, { dilution: 0.9 }]) {
  const [name] = Object.keys(values), stray = new RegExp(`^Warning: the cell ${name} has no effect.*withParameters`);

  Deno.test(`${name} acts once it is switched on, through a spread, JSON and structuredClone too`, async () => {
    const expected = await outcomeOf(trialOf({ ...SPEC, ...values })), set = setParameters(trialOf(SPEC), values);
    notDeepEqual(expected, await outcomeOf(trialOf(SPEC)));
    for (
      const trial of [set, throughJson(set), structuredClone(set), {
        ...throughJson(trialOf({ ...SPEC, [name]: 0 })),
        ...values,
      }]
    ) {
      deepEqual(await withWarnings(() => outcomeOf(trial)), { value: expected, warnings: [] });
      equal(toRow(trial)[name], values[name]);
    }
  });

  Deno.test(`a cell that is merely called ${name} has no effect, and a warning unless the user has declared it`, async () => {
    const plain = await outcomeOf(trialOf(SPEC)),
      { value, warnings } = await withWarnings(() => outcomeOf({ ...trialOf(SPEC), ...values }));
    deepEqual([value, warnings.length], [plain, 1]);
    match(warnings[0], stray);
    const own = trialOf(SPEC, { parameters: { [name]: z.number().default(0) } });
    for (const trial of [{ ...own, ...values }, setParameters(own, values), { ...trialOf(SPEC), [name]: "a text" }]) {
      deepEqual(await withWarnings(() => outcomeOf(trial)), { value: plain, warnings: [] });
    }
  });

  Deno.test(`in a run, a stage's ${name} acts, or the run says once why it does not`, async () => {
    const same = map((trial) => trial), spread = map((trial) => ({ ...trial, ...values }));
    const [plain, expected] = [await runWith({}, same), await runWith(values, same)];
    notDeepEqual(expected, plain);
    deepEqual(await runWith({}, withParameters(values)), expected);
    deepEqual(await runWith(values, map(throughJson)), expected);
    const late = new RegExp(`^Warning: a row has a value of ${name} that its (recall|training) did not have`);
    for (
      const [before, after, warning] of [
        [spread, same, stray],
        [map((trial) => ({ ...throughJson(trial), ...values })), same, stray],
        [same, spread, stray],
        [same, withParameters(values), late],
      ]
    ) {
      const { accuracies, notices } = await runWith({}, before, after);
      deepEqual([accuracies, notices.length], [plain.accuracies, 1]);
      match(notices[0], warning);
    }
  });
}

Deno.test("withParameters refuses a wrong value or name before any trial", () => {
  throws(() => withParameters({ mask: 2 }), { message: "Cannot use mask 2: it takes a number from 0 to 1" });
  throws(() => withParameters({ msk: 0.5 }), /did you mean mask\?/);
  equal(setParameters(trialOf(), { size: 2 }, { parameters: { size: z.int() } }).size, 2);
});

const MODULE = `import { concatMap, map } from "rxjs";
import { generatePatterns, recall, setParameters, train } from "hopflow";
export default (trial$) => trial$.pipe(
  map((trial) => ({ ...trial, dilution: 0.5 })), generatePatterns(), train(),
  concatMap((trial) => [0, 1].map((mask) => setParameters(trial, { mask }))), recall(),
);`;

longTest(
  "across workers and a journal, a summary groups by a stage's parameter, and a warning comes once",
  async () => {
    using folder = scratch();
    folder.write("masks.ts", MODULE);
    const line =
      "sweep --pipeline masks.ts --rule hebbian,storkey --loads 0.05 --seeds 3 --workers 2 --no-figure --out run";
    for (const ending of [/Took \S+ Saved/, /6 of 6 trials were reused/]) {
      const { stderr } = await succeed(line, folder);
      match(stderr, ending);
      deepEqual(stderr.match(/^Warning: \w+ \w+ \w+/gm), ["Warning: the cell dilution"]);
      const summary = readCsv(folder.at("run/summary.csv")).filter((row) =>
        row.metric === "accuracy_cos" && row.rule === "hebbian"
      );
      deepEqual(summary.map(({ mask, median, seeds }) => [mask, median === "1", seeds]), [["0", true, "3"], [
        "1",
        false,
        "3",
      ]]);
    }
    match((await succeed("compare run --against hebbian", folder)).stdout, /^rule,against,.*,mask,metric,/);
    ok(!(await readRun(folder.at("run"))).trials.columnNames().includes("$declared"));
  },
);

longTest("outside a run, a warning goes to standard error once", async () => {
  using folder = scratch();
  const script = `import { grid, optionalParameter } from "hopflow";
    for (const trial of grid({ seed: [0, 1] })) console.log(optionalParameter({ ...trial, mask: 0.5 }, "mask"));`;
  const { stdout, stderr } = await finished(start(Deno.execPath(), ["eval", "--config", CONFIG, script], folder.path));
  deepEqual([stdout, stderr.match(/^Warning: the cell mask/gm).length], ["0\n0\n", 1]);
});
