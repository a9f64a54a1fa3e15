import { deepEqual, equal, match, notEqual } from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { command, succeed } from "../../support/commands.ts";
import { namesIn, readJson, scratch } from "../../support/files.ts";
import { copyOfHopflow, finished, start, task, watched } from "../../support/processes.ts";
import { longTest } from "../../support/programs.ts";
import { redisTest, startRedis } from "../../support/redis.ts";

const SWEEP = "sweep --rule hebbian --loads 0.1 --workers 1 --no-figure --quiet";
const MODULE = 'import { map } from "rxjs";\n// é\nexport default map((trial) => ({ ...trial, mark: 1 }));\n';
const withCrlf = (text) => text.replaceAll("\n", "\r\n");
const hash = (text) => createHash("sha256").update(text).digest("hex").slice(0, 12);
const recordIn = (folder, run) => readJson(folder.at(run, "run.json"));

/** Gives a folder the hash that the release made of a module: that of the hash of its bytes. */
function asReleased(folder, run, module) {
  const { settings, renamed: _, arithmetic: __, ...record } = recordIn(folder, run);
  folder.write(
    `${run}/run.json`,
    JSON.stringify({ ...record, settings: { ...settings, pipeline: hash(hash(module)) } }),
  );
}

Deno.test("a pipeline is the same with either line end, and the release's folders of one with CRLF go on", async () => {
  using folder = scratch();
  const modules = { lf: MODULE, crlf: withCrlf(MODULE), other: withCrlf(MODULE.replace("1", "2")) };
  for (const [name, code] of Object.entries(modules)) folder.write(`${name}.ts`, code);
  const line = (name, flags) => `${SWEEP} --pipeline ${name}.ts ${flags}`;

  await succeed(line("lf", "--seeds 1 --out run"), folder);
  equal(recordIn(folder, "run").settings.pipeline, hash(hash(MODULE)));
  await succeed(line("crlf", "--seeds 2 --out run"), folder);
  equal(recordIn(folder, "run").trials.reused, 1);

  asReleased(folder, "run", modules.crlf);
  match(
    (await command(line("other", "--seeds 3 --out run"), folder.path)).stderr,
    /differs in the contents of the pipe/,
  );
  await succeed(line("crlf", "--seeds 3 --out run"), folder);
  equal(recordIn(folder, "run").trials.reused, 2);

  for (const k of [1, 2]) await succeed(line("crlf", `--seeds 2 --shard ${k}/2 --out ${k}`), folder);
  asReleased(folder, "1", modules.crlf);
  await succeed("merge 1 2 --out whole --no-figure", folder);
  deepEqual([recordIn(folder, "whole").settings.pipeline, recordIn(folder, "whole").trials.total], [
    hash(hash(MODULE)),
    2,
  ]);
});

redisTest("a clone with CRLF line ends serves a run of the same commit with LF", async () => {
  using folder = scratch();
  await using redis = await startRedis();
  const args = copyOfHopflow(folder.at("clone"))(`worker --redis ${redis.url} --pipeline crlf.ts`);
  for (
    const name of readdirSync(folder.at("clone"), { recursive: true }).filter((name) => /\.(ts|json|csv)$/.test(name))
  ) {
    folder.write(join("clone", name), withCrlf(Deno.readTextFileSync(folder.at("clone", name))));
  }
  folder.write("lf.ts", MODULE);
  folder.write("crlf.ts", withCrlf(MODULE));
  await using worker = watched(Deno.execPath(), args, folder.path);
  const run = task(`${SWEEP} --pipeline lf.ts --patterns digits --seeds 1 --redis ${redis.url}`, folder.path);
  await worker.said(/Serving|Declined/);
  match(worker.output.stderr, /Serving/);
  equal((await run).code, 0);
});

longTest("a run has the same hashes whatever its clone's folder is named, and loads hopflow once", async () => {
  using folder = scratch();
  const results = [];
  for (const name of ["plain", "x[1]^y", "a b%5B|~é"]) {
    const argsOf = copyOfHopflow(folder.at(name));
    folder.write(
      `${name}/mine.ts`,
      `import { recall } from "./mod.ts";
      import * as hopflow from "hopflow";
      export default recall === hopflow.recall && ((trial$) => trial$);`,
    );
    for (const pipeline of ["mine.ts", "pipeline/plan/standard_pipeline.ts"]) {
      const args = argsOf(`${SWEEP} --seeds 1 --pipeline ${pipeline}`);
      equal((await finished(start(Deno.execPath(), args, folder.at(name)))).stderr, "");
    }
    results.push(namesIn(folder.at(name, "outputs")));
  }
  notEqual(...results[0]);
  deepEqual(results.slice(1), [results[0], results[0]]);
});
