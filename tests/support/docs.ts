import { equal } from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { namesIn, ROOT, scratch } from "./files.ts";
import { CONFIG, finished, start } from "./processes.ts";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md")).sort()
    .map((name) => `docs/${name}`),
];

export const textOf = (page) => Deno.readTextFileSync(join(ROOT, page));

export const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp("^```" + language + "\n([^]*?)^```", "gm"))].map(([, code]) => code);

/** Writes the page's programs under the names in their first lines, and gives their paths. */
export const writePrograms = (page, folder) =>
  blocksOf(page, "ts").map((code) => folder.write(/^\/\/ (\w+\.ts)\n/.exec(code)[1], code));

/** The names of the files in docs/examples/, but for the notebook. */
export const EXAMPLES = namesIn(join(ROOT, "docs/examples")).filter((name) => /\.(?!ipynb)/.test(name));

export const examplePath = (name) => join(ROOT, "docs/examples", name);

/** An example's `code`, and the `commands` that run it, which are indented in the comment above that. */
export function example(name) {
  const [, comment, code] = /^([^]*?)\n\n([^]*)$/.exec(Deno.readTextFileSync(examplePath(name)));
  return { code, commands: (comment.match(/(?<=^(\/\/|#|--) {3}).*/gm) ?? []).join("\n") + "\n" };
}

/** A scratch folder in which `docs/` is the clone's, as the manual's commands expect. */
export function besideDocs() {
  const folder = scratch();
  symlinkSync(join(ROOT, "docs"), folder.at("docs"));
  return folder;
}

/** The output of a script that must succeed. Its `deno` is the one that runs the tests, and is also `$DENO`. */
export async function runBash(script, folder, env = {}) {
  const DENO = Deno.execPath(), PATH = [dirname(DENO), env.PATH ?? Deno.env.get("PATH")].join(delimiter);
  const child = start("bash", ["-c", `set -eo pipefail\n${script}`], folder.path, { ...env, DENO, CONFIG, PATH });
  const { code, stdout, stderr } = await finished(child);
  equal(code, 0, `${script}\n${stderr}`);
  return stdout;
}
