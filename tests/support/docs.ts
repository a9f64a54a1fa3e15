import { equal } from "node:assert/strict";
import { delimiter, dirname, join } from "node:path";
import { namesIn, ROOT } from "./files.ts";
import { CONFIG, finished, start } from "./processes.ts";

export const PAGES = [
  "README.md",
  ...namesIn(join(ROOT, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];

export const textOf = (page) => Deno.readTextFileSync(join(ROOT, page));

export const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp("^```" + language + "\n([^]*?)^```", "gm"))].map(([, code]) => code);

/** Writes the page's programs under the names in their first lines, and gives their paths. */
export const writePrograms = (page, folder) =>
  blocksOf(page, "ts").map((code) => folder.write(/^\/\/ (\w+\.ts)\n/.exec(code)[1], code));

/** The output of a script that must succeed. Its `deno` is the one that runs the tests, and is also `$DENO`. */
export async function runBash(script, folder, env = {}) {
  const DENO = Deno.execPath(), PATH = [dirname(DENO), env.PATH ?? Deno.env.get("PATH")].join(delimiter);
  const child = start("bash", ["-c", `set -eo pipefail\n${script}`], folder.path, { ...env, DENO, CONFIG, PATH });
  const { code, stdout, stderr } = await finished(child);
  equal(code, 0, `${script}\n${stderr}`);
  return stdout;
}
