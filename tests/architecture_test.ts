import { deepEqual, match, ok } from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, scratch } from "./support/files.ts";
import { CONFIG, finished, start } from "./support/processes.ts";

const LAYERS = ["datasets", "stages", "pipeline"];

const sources = LAYERS.flatMap((layer) =>
  readdirSync(join(ROOT, layer), { recursive: true }).filter((name) => name.endsWith(".ts")).map((name) =>
    join(layer, name)
  )
).map((path) => ({ path, text: Deno.readTextFileSync(join(ROOT, path)) }));

const isExperiment = (path) => path.startsWith(join("pipeline", "experiments"));

Deno.test("imports point one way: pipeline → stages → datasets", () => {
  const floor = (path) => LAYERS.findIndex((layer) => path.startsWith(layer));
  const imports = sources.flatMap(({ path, text }) =>
    [...text.matchAll(/^(?:import|export|}).* from "(\.[^"]+\.ts|hopflow)"/gm)].map((
      [, to],
    ) => [path, to === "hopflow" ? "mod.ts" : join(dirname(path), to)])
  );
  ok(imports.length > 100);
  const inner = imports.filter(([from, to]) => !(isExperiment(from) && to === "mod.ts"));
  deepEqual(inner.filter(([from, to]) => floor(to) < 0 || floor(to) > floor(from)), []);
});

Deno.test("an experiment gets its stages from the public API alone", () => {
  const paths = sources.filter(({ path }) => isExperiment(path))
    .flatMap(({ text }) => [...text.matchAll(/ from "(\.\.[^"]+)"/g)].map(([, path]) => path));
  deepEqual(new Set(paths), new Set(["../reproduce/experiment.ts", "../reproduce/score.ts"]));
});

Deno.test("no stage subscribes, starts a worker or touches the terminal", () => {
  const offenders = sources.filter(({ path, text }) =>
    !path.startsWith("pipeline") && /\.subscribe\(|new Worker|console\.|Deno\.(std|args|exit)/.test(text)
  );
  deepEqual(offenders.map(({ path }) => path), []);
});

Deno.test("only the queue imports the packages for Redis", () => {
  const users = sources.filter(({ text }) => /"(npm:)?(bullmq|ioredis)/.test(text));
  deepEqual(new Set(users.map(({ path }) => dirname(path))), new Set([join("pipeline", "queue")]));
});

Deno.test("a stage compiles only after the stages that it needs", async () => {
  using folder = scratch();
  const path = folder.write(
    "pipelines.ts",
    `import { generatePatterns, type Pipeline, recall, train } from "hopflow";
     export const right: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), recall());
     export const wrong: Pipeline = (trial$) => trial$.pipe(generatePatterns(), recall(), train());`,
  );
  const { stderr } = await finished(start(Deno.execPath(), ["check", "--config", CONFIG, path], folder.path));
  match(stderr, /TS2345[^]*epoch, network/);
  deepEqual(new Set(stderr.match(/pipelines.ts:\d+/g)), new Set(["pipelines.ts:3"]));
});
