import * as hopflow from "hopflow";
import { deepEqual, ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { INEXACT } from "../pipeline/plan/arithmetic.ts";
import { namesIn, readJson, ROOT } from "./support/files.ts";
import { filesIn, sources } from "./support/source_files.ts";

/** The layers of the source and the rooms of each, from the lowest. */
const ROOMS = {
  datasets: ["shipped", "base", "patterns", "sheets", "guesses", "formats", "read", "pid_table"],
  stages: ["math", "kernel", "trial", "networks", "measure", "learn", "results", "stored"],
  pipeline: ["plan", "folder", "executors", "run", "studies", "report", "paper", "play", "cli"],
};
const LAYERS = Object.keys(ROOMS);

const isExperiment = (path) => path.startsWith(join("pipeline", "paper", "experiments"));

/** Pairs of a file and one that it names: by an import of any kind, or as a module to load by its URL. */
const imports = sources.flatMap(({ path, text }) =>
  [...text.replace(/\/\*\*[^]*?\*\//g, "").matchAll(/"(\.\.?\/[^"]+\.tsx?|(?<=from ")hopflow)"/g)]
    .map(([, to]) => [path, to === "hopflow" ? "mod.ts" : join(dirname(path), to)])
).filter(([from, to]) => !(isExperiment(from) && to === "mod.ts"));

Deno.test("imports point one way: from each room to itself and to the rooms below it", () => {
  const floors = LAYERS.flatMap((layer) => ROOMS[layer].map((room) => join(layer, room)));
  const floor = (path) => floors.findIndex((folder) => path.startsWith(folder + sep));
  ok(imports.length > 500);
  deepEqual(imports.filter(([from, to]) => floor(to) < 0 || floor(to) > floor(from)), []);
});

Deno.test("no file lies loose between the rooms, and the tests have the same ones", () => {
  for (const [layer, rooms] of Object.entries(ROOMS)) {
    deepEqual(namesIn(join(ROOT, layer)), rooms.toSorted());
    // `shipped/` holds data, and no code.
    deepEqual(namesIn(join(ROOT, "tests", layer)), rooms.filter((room) => room !== "shipped").toSorted());
  }
});

Deno.test("an experiment gets its stages from the public API alone", () => {
  const paths = imports.filter(([from, to]) => isExperiment(from) && !isExperiment(to)).map(([, to]) => basename(to));
  deepEqual(new Set(paths), new Set(["experiment.ts", "score.ts"]));
});

Deno.test("no stage subscribes, starts a worker or touches the terminal, but for a GPU's thread and an unheard warning", () => {
  const offenders = sources.filter(({ path, text }) =>
    !path.startsWith("pipeline") && /\.subscribe\(|new Worker|console\.|Deno\.(std|args|exit)/.test(text)
  );
  deepEqual(offenders.map(({ path }) => basename(path)).sort(), ["connection.ts", "warn.ts"]);
});

Deno.test("only the queue imports the packages for Redis", () => {
  const users = sources.filter(({ text }) => /"(npm:)?(bullmq|ioredis)/.test(text));
  deepEqual(
    new Set(users.map(({ path }) => dirname(dirname(path)))),
    new Set([join("pipeline", "executors", "queue")]),
  );
});

/** The source without its comments. The kernel brings its own mathematics. */
const code = sources.filter(({ path }) => !path.includes("assembly"))
  .map(({ path, text }) => ({ path, text: text.replace(/\/\*[^]*?\*\/|\/\/ .*/g, "") }));

Deno.test("the fingerprint of the arithmetic has each inexact function that the source calls", () => {
  const exact = "abs ceil floor fround imul max min round sign sqrt trunc clz32".split(" ");
  const called = code.flatMap(({ text }) => [...text.matchAll(/\bMath\.([a-z]\w*)/g)].map(([, name]) => name));
  deepEqual(new Set(called).difference(new Set(exact)), new Set(INEXACT));
});

Deno.test("** takes only powers of 2 and of integers, which no processor changes, and the rounded checkpoints", () => {
  const users = code.filter(({ text }) => /(?<!\b2|BigInt\(\w+\)) \*\*=? /.test(text));
  deepEqual(users.map(({ path }) => basename(path)), ["checkpoints.ts"]);
});

Deno.test("the page on the architecture names each folder of the source, and each file that it names is there", () => {
  const page = Deno.readTextFileSync(join(ROOT, "docs/architecture.md"));
  const folders = new Set(sources.map(({ path }) => basename(dirname(path))));
  deepEqual([...folders].filter((name) => !new RegExp(`\\b${name}/`).test(page)), []);
  const named = page.match(/(?<=`)[\w/]+\.tsx?(?=`)/g).filter((name) => !existsSync(join(ROOT, name)));
  deepEqual(named.filter((name) => !sources.some(({ path }) => path.endsWith(sep + join(name)))), []);
});

Deno.test("a first run fetches no package that only the tests need, and the tests have the same versions", () => {
  const [own, ofTests] = ["deno.json", "tests/deno.json"].map((path) => readJson(join(ROOT, path)).imports);
  const packages = Object.keys(own).filter((name) => name !== "hopflow");
  deepEqual(packages.filter((name) => !sources.some(({ text }) => text.includes(`"${name}`))), []);
  deepEqual(packages.filter((name) => (ofTests[name] ?? own[name]) !== own[name]), []);
  const [locked, lockedForTests] = ["deno.lock", "tests/deno.lock"].map((path) => readJson(join(ROOT, path)).npm);
  deepEqual(Object.keys(locked).filter((name) => !(name in lockedForTests)), []);
});

Deno.test("high-capacity and robust call nothing but public functions, plain mathematics and each other", () => {
  const isPlain = (path) => /^\.\/|\/math\/|\/datasets\/patterns\//.test(path);
  const used = sources.filter(({ path }) => /rules.(high_capacity|robust|margins)\.ts/.test(path))
    .flatMap(({ text }) => [...text.matchAll(/^import \{([^}]*)\} from "(.*)"/gm)])
    .flatMap(([, names, from]) => isPlain(from) ? [] : names.match(/(?<!type )\b[a-z]\w+/g) ?? []);
  ok(used.includes("takeCourse"));
  deepEqual(used.filter((name) => name !== "type" && !(name in hopflow)), []);
});

Deno.test("a built-in rule's parameter is named only by its rule, its memory and its label", () => {
  const users = sources.filter(({ text }) => /(?<!\\)\bbeta\b/.test(text)).map(({ path }) => path);
  deepEqual(
    users.sort(),
    ["learn/rules/modern.ts", "networks/modern.ts", "results/plot/labels.ts"].map((path) => join("stages", path)),
  );
});

const EXPORTED = /(?<=^export (async )?(function\*?|const|class|interface|type) )[\w$]+/gm;

Deno.test("no name is exported twice, but those that a pipeline or a decoder must have", () => {
  const names = sources.flatMap(({ path, text }) =>
    path.includes("assembly") ? [] : text.match(EXPORTED)?.filter((name, k, all) => all.indexOf(name) === k) ?? []
  );
  deepEqual(
    new Set(names.filter((name, k) => names.indexOf(name) < k)),
    new Set(["decode", "indices", "parameters", "rules"]),
  );
});

Deno.test("each file of the source is used, and so is each name that it exports", () => {
  const mod = { path: "mod.ts", text: Deno.readTextFileSync(join(ROOT, "mod.ts")) };
  const named = new Set([...imports.map(([, to]) => to), ...mod.text.match(/(?<="\.\/)[^"]+/g)]);
  const unnamed = sources.filter(({ path }) => !named.has(path) && !path.includes("assembly"));
  deepEqual(unnamed.map(({ path }) => path), [join("pipeline", "cli", "main.ts")]);

  const words = [mod, ...sources, ...filesIn("tests")].flatMap(({ text }) => [...new Set(text.match(/[\w$]+/g))]);
  const filesWith = Map.groupBy(words, (word) => word);
  const exported = sources.flatMap(({ text }) => text.match(EXPORTED) ?? []);
  deepEqual(exported.filter((name) => filesWith.get(name).length < 2), []);
});

// A run folder knows an experiment's pipeline by a hash of its file, comments included.
Deno.test("no doc comment opens by leaning on the one above it", () => {
  const leaning = /\/\*\*[\s*]+(The same|That of|Those|Their|One of (them|those))\b/;
  deepEqual(
    sources.filter(({ path, text }) => leaning.test(text) && !path.endsWith("effort_pipeline.ts")).map(({ path }) =>
      path
    ),
    [],
  );
});
