// `deno task test:installs`: each way of docs/guide/installing.md, as it is written there, in an empty folder with an empty
// cache. It needs npm, git and the network, which is why `deno task test` leaves it out.

import { deepEqual, equal, match } from "node:assert/strict";
import { appendFileSync, cpSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { blocksOf, runBash, writePrograms } from "./support/docs.ts";
import { namesIn, readCsv, ROOT, scratch } from "./support/files.ts";
import { task, watched } from "./support/processes.ts";
import { startRegistry } from "./support/registry.ts";

const PAGE = "docs/guide/installing.md";
const [WITH_DENO, FROM_GIT, FROM_TARBALL, IN_A_PROJECT, FROM_A_REGISTRY] = blocksOf(PAGE, "bash");

const OWN_PIPELINE = `import { map } from "rxjs";
  import { generatePatterns, recall, train } from "hopflow";
  const mark = (trial) => ({ ...trial, in_worker: "WorkerGlobalScope" in globalThis });
  export default (trial$) => trial$.pipe(generatePatterns(), train(), recall(), map(mark));`;

/** An empty folder, beside a repository of the files as they are now, and a shell that installs nowhere else. */
async function newUser(stack, settings = {}) {
  const home = stack.use(scratch()), folder = stack.use(scratch()), source = home.at("hopflow");
  const files = (await runBash("git ls-files --cached --others --exclude-standard", { path: ROOT })).trim().split("\n");
  for (const file of files.filter((file) => existsSync(join(ROOT, file)))) cpSync(join(ROOT, file), join(source, file));
  await runBash("git init -q && git add -A && git -c user.name=test -c user.email= commit -qm all", { path: source });
  const env = {
    ...settings,
    DENO_DIR: home.at("cache"),
    DENO_INSTALL_ROOT: home.at("deno"),
    PATH: [home.at("deno/bin"), Deno.env.get("PATH")].join(delimiter),
  };
  return { folder, env, shell: (script) => runBash(script.replaceAll("/path/to/hopflow", source), folder, env) };
}

/** A run's trials and figure, and its folder's name, which is a hash of the source too. */
function outputsIn(folder) {
  const [run] = namesIn(folder.at("outputs"));
  return [run, ...["trials.csv", "summary.svg"].map((file) => Deno.readTextFileSync(folder.at("outputs", run, file)))];
}

async function outputsOfCheckout(line) {
  using folder = scratch();
  await task(line, folder.path);
  return outputsIn(folder);
}

const expected = await outputsOfCheckout(/hopflow (sweep .*)/.exec(WITH_DENO)[1]);

const COMMANDS = {
  "deno install -g": [WITH_DENO, "hopflow"],
  "npm install from git": [FROM_GIT, "npx --no -- hopflow"],
  "npm install of a tarball": [FROM_TARBALL, "npx --no -- hopflow"],
};

for (const [way, [script, hopflow]] of Object.entries(COMMANDS)) {
  Deno.test(`${way} gives the results of the checkout, and runs a user's pipeline in workers`, async () => {
    using stack = new DisposableStack();
    const { folder, shell } = await newUser(stack);
    await shell(script);
    deepEqual(outputsIn(folder), expected);

    folder.write("mine.ts", OWN_PIPELINE);
    await shell(`${hopflow} sweep --pipeline mine.ts --patterns digits --loads 0.2 --epochs 20 --no-figure --out mine`);
    deepEqual(readCsv(folder.at("mine/trials.csv")).map(({ in_worker }) => in_worker), Array(6).fill("true"));
    const drawn = await shell(`${hopflow} play && ${hopflow} report outputs/sweep-* --pdf 85 --panels A 2>&1`);
    match(drawn, /playground.html\n[^]*Saved .*summary.pdf/);
    match(await shell(`${hopflow} reproduce --help`), /^Usage: hopflow reproduce/);
    equal(await shell(`${hopflow} sweep --loads many || echo $?`), "2\n");
  });
}

/** Has a project check and run a script with its types, and a pipeline of its own in workers. */
async function useAsLibrary({ folder, shell }, install) {
  writePrograms(PAGE, folder);
  // If the types were missing, there would be no error to expect, and the check would fail.
  appendFileSync(
    folder.at("in_a_project.ts"),
    '// @ts-expect-error\nexport const wrong = () => grid({ load: "high" });\n',
  );
  equal(await shell(install), "0.5 1\n1 1\n");

  folder.write("mine.ts", OWN_PIPELINE.replace('"hopflow"', '"@hopflow/hopflow"'));
  folder.write(
    "own.ts",
    `import { lastValueFrom } from "rxjs";
     import { aggregate, grid, plot, readDataset, sweep } from "@hopflow/hopflow";
     for (const name of ["digits", "fashion", "letters"]) console.log((await readDataset(name)).patterns.count);
     const trials = grid({ dataset: await readDataset("digits"), load: [0.1, 0.2], epochs: 20 });
     const row$ = sweep(trials, import.meta.resolve("./mine.ts"), { out: "mine" });
     await lastValueFrom(row$.pipe(aggregate({ by: ["load"] }), plot("drawn")));`,
  );
  equal(await shell("deno run -RWE own.ts"), "1797\n1000\n26\n");
  deepEqual(readCsv(folder.at("mine/trials.csv")).map(({ in_worker }) => in_worker), ["true", "true"]);
  match(Deno.readTextFileSync(folder.at("drawn.svg")), /^<svg/);
}

Deno.test("a Deno project links to hopflow, with its types, datasets, workers and figures", async () => {
  using stack = new DisposableStack();
  await useAsLibrary(await newUser(stack), IN_A_PROJECT);
});

Deno.test("the published package gives the results of the checkout, as commands and as a library", async () => {
  using stack = new DisposableStack();
  await using registry = startRegistry();
  const user = await newUser(stack, { JSR_URL: registry.url }), { folder, shell, env } = user;
  await shell("cd /path/to/hopflow && deno publish --token none --no-provenance");
  await shell(FROM_A_REGISTRY);
  // Its source is no file, and so the folder's name is another hash.
  deepEqual(outputsIn(folder).slice(1), expected.slice(1));
  await useAsLibrary(user, "deno run --check -RWE in_a_project.ts");

  const cli = "jsr:@hopflow/hopflow/cli";
  // A registry refuses a package with an import that leads nowhere, be it only of types.
  deepEqual((await shell(`deno info --json ${cli}`)).match(/"error": .*/g), null);
  const drawn = await shell(
    `deno run -RWE --unstable-bundle ${cli} play && deno run -RWE ${cli} report mine --pdf 85 --panels A 2>&1`,
  );
  match(drawn, /playground.html\n[^]*Saved .*summary.pdf/);
  await using server = watched(Deno.execPath(), ["run", "-RWEN", cli, "report", "mine", "--watch"], folder.path, env);
  await server.said(/ until Ctrl-C/);
  const url = /http:\S+/.exec(server.output.stderr)[0];
  for (const name of ["script.js", "morphdom.js"]) match(await (await fetch(new URL(name, url))).text(), /morphdom/);
});
