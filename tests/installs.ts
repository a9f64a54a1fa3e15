// `deno task test:installs`: each way of docs/installing.md, as it is written there, in an empty folder with an empty
// cache. It needs npm, git and the network, which is why `deno task test` leaves it out.

import { deepEqual, equal, match } from "node:assert/strict";
import { appendFileSync, cpSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { blocksOf, runBash, writePrograms } from "./support/docs.ts";
import { namesIn, readCsv, readJson, ROOT, scratch } from "./support/files.ts";
import { CONFIG, task } from "./support/processes.ts";

const PAGE = "docs/installing.md";
const [WITH_DENO, FROM_GIT, FROM_TARBALL, IN_A_PROJECT] = blocksOf(PAGE, "bash");

const OWN_PIPELINE = `import { map } from "rxjs";
  import { generatePatterns, recall, train } from "hopflow";
  const mark = (trial) => ({ ...trial, in_worker: "WorkerGlobalScope" in globalThis });
  export default (trial$) => trial$.pipe(generatePatterns(), train(), recall(), map(mark));`;

/** An empty folder, beside a repository of the files as they are now, and a shell that installs nowhere else. */
async function newUser(stack) {
  const home = stack.use(scratch()), folder = stack.use(scratch()), source = home.at("hopflow");
  const files = (await runBash("git ls-files --cached --others --exclude-standard", { path: ROOT })).trim().split("\n");
  for (const file of files.filter((file) => existsSync(join(ROOT, file)))) cpSync(join(ROOT, file), join(source, file));
  await runBash("git init -q && git add -A && git -c user.name=test -c user.email= commit -qm all", { path: source });
  const env = {
    DENO_DIR: home.at("cache"),
    DENO_INSTALL_ROOT: home.at("deno"),
    PATH: [home.at("deno/bin"), Deno.env.get("PATH")].join(delimiter),
  };
  return { folder, shell: (script) => runBash(script.replaceAll("/path/to/hopflow", source), folder, env) };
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

Deno.test("a Deno project imports hopflow with its types, and runs a pipeline of its own", async () => {
  using stack = new DisposableStack();
  const { folder, shell } = await newUser(stack);
  writePrograms(PAGE, folder);
  // If the types were missing, there would be no error to expect, and the check would fail.
  appendFileSync(folder.at("main.ts"), '// @ts-expect-error\nexport const wrong = () => grid({ load: "high" });\n');
  // Among 4950 pairs of neurons, some agree in every one of so few patterns.
  equal(await shell(IN_A_PROJECT), "1 1\n3 3\n");
});

Deno.test("the package could be published, under one version", async () => {
  match(await runBash("deno publish --dry-run --allow-dirty 2>&1", { path: ROOT }), /Dry run complete/);
  equal(readJson(join(ROOT, "package.json")).version, readJson(CONFIG).version);
});
