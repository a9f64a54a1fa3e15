import { deepEqual, equal, match, ok } from "node:assert/strict";
import { succeed } from "../../support/commands.ts";
import { namesIn, readCsv, resultsIn, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const SMALL = "sweep --neurons 20 --loads 0.5 --epochs 5 --seeds 3 --workers 1 --no-figure";
const SAVING = `${SMALL} --save-networks`;

const LEAKY = `import { z } from "zod";
import { createNetwork, generatePatterns, train } from "hopflow";
const parameters = { leak: z.number().default(0) };
export const rules = [{ name: "leaky", parameters, solve: ({ neurons, leak }) => createNetwork(neurons, () => leak) }];
export default (trial$) => trial$.pipe(generatePatterns(), train({ rules }));`;

longTest("a run that gains columns reuses its networks, and ends with the files of a fresh run", async () => {
  for (
    const [first, more, base = ""] of [["", "--rule online"], ["", "--mask 0,0.2"], ["--mask 0", ""], [
      "",
      "--rule leaky --leak 0,1",
      "--pipeline leaky.ts",
    ]]
  ) {
    using folder = scratch();
    folder.write("leaky.ts", LEAKY);
    const line = `${SAVING} ${base} --rule redundancy`;
    await succeed(`${line} ${first} --out run`, folder);
    if (!base) match((await succeed(`${line} ${more} --out run --dry-run`, folder)).stdout, / trials: 3 done/);
    match((await succeed(`${line} ${more} --out run`, folder)).stderr, /[36] of \d+ trials were reused/);
    await succeed(`${line} ${more} --out fresh`, folder);
    equal(namesIn(folder.at("run/networks")).length, readCsv(folder.at("run/trials.csv")).length);
    deepEqual(resultsIn(folder.at("run/networks")), resultsIn(folder.at("fresh/networks")));
  }
});

longTest("a network that is cut short is made again", async () => {
  using folder = scratch();
  await succeed(`${SAVING} --rule hebbian --out .`, folder);
  const whole = resultsIn(folder.at("networks")), paths = Object.keys(whole).map((name) => folder.at("networks", name));
  Deno.truncateSync(paths[0], 20);
  Deno.truncateSync(paths[1], Deno.statSync(paths[1]).size - 1);
  match((await succeed(`${SAVING} --rule hebbian --out .`, folder)).stderr, /1 of 3 trials were reused/);
  deepEqual(resultsIn(folder.at("networks")), whole);
});

Deno.test("merge says which shards lack networks", async () => {
  using folder = scratch();
  await succeed(`${SAVING} --rule hebbian --shard 1/2 --out a`, folder);
  await succeed(`${SMALL} --rule hebbian --shard 2/2 --out b`, folder);
  const merge = async (out) => (await succeed(`merge a b --no-figure --out ${out}`, folder)).stderr;
  match(await merge("one"), /^Warning: b has no networks\./m);
  await succeed(`${SAVING} --rule hebbian --shard 2/2 --out b`, folder);
  ok(!(await merge("two")).includes("Warning"));
  Deno.truncateSync(folder.at("a/networks", namesIn(folder.at("a/networks"))[0]), 100);
  match(await merge("three"), /^Warning: a has only 1 of its 2 networks whole/m);
});

Deno.test("a journal's line that has lost its rows is done again, and a trial that never had one is not", async () => {
  using folder = scratch();
  await succeed(`${SMALL} --rule hebbian --out run`, folder);
  const before = resultsIn(folder.at("run")), journal = Deno.readTextFileSync(folder.at("run/journal.ndjson"));
  for (const lost of [/"rows":\[.*?\]/, /"rows":.*(?=\})/]) {
    folder.write("run/journal.ndjson", journal.replace(lost, '"rows":[]'));
    match((await succeed(`${SMALL} --rule hebbian --out run`, folder)).stderr, /2 of 3 trials were reused/);
    deepEqual(resultsIn(folder.at("run")), before);
  }
  folder.write(
    "some.ts",
    'import { filter } from "rxjs"; export default (trial$) => trial$.pipe(filter(({ seed }) => seed > 0));',
  );
  await succeed(`${SMALL} --rule hebbian --pipeline some.ts --out some`, folder);
  match(
    (await succeed(`${SMALL} --rule hebbian --pipeline some.ts --out some`, folder)).stderr,
    /3 of 3 trials were reused/,
  );
});
