// What the manual says, against the code and against itself. Other files run its commands and examples.

import { deepEqual, equal, ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "yaml";
import * as hopflow from "hopflow";
import { LIMITS } from "../datasets/base/limits.ts";
import { INKS } from "../datasets/guesses/ink.ts";
import { flagName, flagNameOf } from "../pipeline/cli/flags/flags.ts";
import { EFFORT } from "../pipeline/studies/optimize/effort.ts";
import { parameterTable } from "../stages/learn/parameter_table.ts";
import { PAPER_REFERENCE } from "../stages/learn/rules/infomorphic.ts";
import { example, EXAMPLES, PAGES, runBash, textOf } from "./support/docs.ts";
import { readJson, ROOT } from "./support/files.ts";
import { CONFIG } from "./support/processes.ts";
import { longTest } from "./support/programs.ts";
import { sources } from "./support/source_files.ts";

const COMMANDS = "docs/reference/commands.md";

/** Each link of a page within the repository, as the path that it leads to and its anchor. */
const linksOf = (page) =>
  [...textOf(page).matchAll(/(?:\]\(|src=")(?!https:)([^)#"]*)#?([^)"]*)/g)]
    .map(([, to, anchor]) => ({ target: to ? join(dirname(page), to) : page, anchor }));

Deno.test("each link of the manual leads to a file, and to a heading in it", () => {
  const anchorsOf = (page) =>
    textOf(page).match(/(?<=^#+ ).*/gm).map((heading) =>
      heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  const broken = PAGES.flatMap((page) =>
    linksOf(page).filter(({ target, anchor }) =>
      !existsSync(join(ROOT, target)) || anchor && !anchorsOf(target).includes(anchor)
    ).map(({ target, anchor }) => `${page}: ${target}#${anchor}`)
  );
  deepEqual(broken, []);
});

Deno.test("each page that the source names is there", () => {
  const named = sources.flatMap(({ text }) => text.match(/docs\/[\w/-]+\.md/g) ?? []);
  ok(named.length > 10);
  deepEqual(named.filter((page) => !PAGES.includes(page)), []);
});

Deno.test("the README links to every page, and the pages link to every example or quote it", () => {
  const fromReadme = linksOf("README.md").map(({ target }) => target);
  deepEqual(PAGES.slice(1).filter((page) => !fromReadme.includes(page)), []);
  const manual = PAGES.map(textOf).join("\n");
  deepEqual(EXAMPLES.filter((name) => !new RegExp(`(examples/|^(//|#) )${name}`, "m").test(manual)), []);
});

Deno.test("each program in the manual is an example's code, under that example's name", () => {
  const quoted = PAGES.flatMap((
    page,
  ) => [...textOf(page).matchAll(/^```(?:ts|python|r|sql)\n\S+ (.*)\n([^]*?)^```/gm)]);
  ok(quoted.length > 5);
  for (const [, name, code] of quoted) equal(code, example(name).code, name);
});

Deno.test("the guide has under 8,000 words, and the whole manual at most 34,575", () => {
  const wordsIn = (folder) =>
    PAGES.filter((page) => page.startsWith(folder)).map(textOf).join("\n").match(/\S+/g).length;
  ok(wordsIn("docs/guide/") < 8000 && wordsIn("docs/") <= 34_575, `${wordsIn("docs/guide/")} and ${wordsIn("docs/")}`);
});

Deno.test("only the page on compatibility names an earlier version", () => {
  const { version } = readJson(CONFIG);
  const namesOne = (page) => textOf(page).match(/(?<![\d.])0\.\d+\.\d+/g)?.some((named) => named !== version);
  deepEqual(PAGES.filter(namesOne), ["docs/reference/compatibility.md"]);
});

Deno.test("both packages and the citation have one version, and the citation has the paper that the methods cite", () => {
  const { version, "preferred-citation": paper } = parse(textOf("CITATION.cff"));
  deepEqual([readJson(join(ROOT, "package.json")).version, readJson(CONFIG).version], [version, version]);
  const authors = paper.authors.map((name) => `${name["family-names"]}, ${name["given-names"]}`).join(" and ");
  const cited = PAPER_REFERENCE.replace(/\s+/g, " ").replace('{\\"u}', "ü");
  deepEqual([`{${authors}}`, `{${paper.title}}`, `{${paper.journal}}`].filter((part) => !cited.includes(part)), []);
});

Deno.test("the limits and the characters of a drawing are those of the code", () => {
  const limits = textOf(COMMANDS).split("## Limits")[1].replaceAll(",", "").replace("10⁸", 1e8);
  const stated = (name, value) =>
    new RegExp(` ${name.endsWith("Bytes") ? `${value / 2 ** 20} MiB` : value}\\b`).test(limits);
  deepEqual(Object.entries(LIMITS).filter(([name, value]) => !stated(name, value)), []);
  ok(textOf("docs/reference/files.md").includes(`\`${INKS.trim()}\``));
});

Deno.test("the tables of parameters and of a search's size are those of the schemas", () => {
  const rows = textOf(COMMANDS).replace(/ +/g, " ").split("\n");
  const expected = parameterTable().map(({ name, schema }) => {
    const [{ message }] = schema.safeParse(null).error.issues;
    const takes = message.replace(/^it takes (a (whole )?number (from )?|one of )?/, "");
    equal(flagNameOf(name), name === "load" ? "loads" : name.replaceAll("_", "-"));
    return `| \`${name}\` | ${schema.parse(undefined) ?? "none"} | ${schema.description} | ${takes} |`;
  });
  for (const [name, schema] of Object.entries(EFFORT)) {
    expected.push(`| \`--${flagName(name)}\` | ${schema.parse(undefined)} | ${schema.description} |`);
  }
  deepEqual(expected.filter((row) => !rows.includes(row)), []);
});

Deno.test("the map of the API names every function, which has an example, and every export has a text", async () => {
  const map = textOf("docs/reference/pipelines.md");
  deepEqual(Object.keys(hopflow).filter((name) => !map.includes(`\`${name}\``)), []);
  const [{ symbols }] = Object.values(JSON.parse(await runBash("deno doc -q --json mod.ts", { path: ROOT })).nodes);
  ok(symbols.length > Object.keys(hopflow).length);
  const isDocumented = ({ name, declarations }) =>
    declarations.some(({ kind, jsDoc }) =>
      jsDoc?.doc && (kind !== "function" || new RegExp("```ts[^]*\\b" + name + "[<(]").test(jsDoc.doc))
    );
  deepEqual(symbols.filter((symbol) => !isDocumented(symbol)).map(({ name }) => name), []);
});

longTest("deno task docs renders a page for each function", async () => {
  const index = (await runBash("deno task -q docs", { path: ROOT })).trim(), folder = join(ROOT, dirname(index));
  ok(textOf(index).includes("Infomorphic Hopfield networks"));
  deepEqual(Object.keys(hopflow).filter((name) => !existsSync(join(folder, "~", `${name}.html`))), []);
});

Deno.test("every type in a public signature is exported, unless it is a library's", async () => {
  const report = await runBash("deno doc --lint mod.ts 2>&1 || true", { path: ROOT });
  const missing = new Set(report.match(/(?<=private type ')\w+/g));
  const ofLibraries = [
    "MonoTypeOperatorFunction",
    "Observable",
    "OperatorFunction",
    "TopLevelSpec",
    "ZodType",
    "output",
  ];
  deepEqual(missing, new Set(ofLibraries));
});
