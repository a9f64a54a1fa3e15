import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const fixturePath = (name) => join(ROOT, "tests/fixtures", name);
export const readJson = (path) => JSON.parse(Deno.readTextFileSync(path));
export const fixture = (name) => readJson(fixturePath(name));
export const readCsv = (path) => parse(Deno.readTextFileSync(path), { columns: true });
export const namesIn = (path) => [...Deno.readDirSync(path)].map(({ name }) => name).sort();

/** The bytes of a run folder's files by their paths, but for the two that tell how the run went. */
export function resultsIn(folder) {
  const names = readdirSync(folder, { recursive: true })
    .filter((name) => !["run.json", "journal.ndjson"].includes(name) && statSync(join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, Deno.readFileSync(join(folder, name)).toBase64()]));
}

/** A folder that is removed at the end of its `using` block. */
export function scratch() {
  const path = Deno.makeTempDirSync({ prefix: "hopflow-" });
  return {
    path,
    at: (...names) => join(path, ...names),
    write(name, content) {
      Deno.writeFileSync(join(path, name), typeof content === "string" ? new TextEncoder().encode(content) : content);
      return join(path, name);
    },
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

const LATER = ["accuracy_unseen", "fixed_points", "estimator", "ci_coverage"];

/** The cells of a folder's trials and summary, in their order, without what earlier versions lacked. */
export function firstColumnsOf(folder) {
  const cellsOf = (row) => Object.entries(row).filter(([column]) => !LATER.includes(column));
  return ["trials", "summary"].map((name) =>
    readCsv(join(folder, `${name}.csv`)).filter(({ metric }) => !LATER.includes(metric)).map(cellsOf)
  );
}
