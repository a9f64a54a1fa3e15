import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.ts";

/** The path and the text of each TypeScript file in these folders of the repository. */
export const filesIn = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).filter((name) => /\.tsx?$/.test(name))
      .map((name) => join(folder, name))
  ).map((path) => ({ path, text: Deno.readTextFileSync(join(ROOT, path)) }));

/** The files of the source. */
export const sources = filesIn("datasets", "stages", "pipeline");
