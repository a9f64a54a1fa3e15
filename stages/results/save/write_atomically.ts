import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { expandHome } from "../../../datasets/base/home.ts";
import { causeOf } from "../../../datasets/base/input_error.ts";

/** Matches the name of a file that `writeAtomically` had not finished when its process was killed. */
export const DRAFT = /\.[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\.part$/;

/** A file could not be written, as when the disk is full. Unlike a trial's own failure, it ends a run. */
export class WriteError extends Error {
  override name = "WriteError";
}

/** Runs `work`, which writes to `path`, and turns any failure into a `WriteError` that names the path. */
export function writing(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new WriteError(`Cannot write ${path}: ${causeOf(error)}`, { cause: error });
  }
}

/** Writes all of the content, though one call of `writeSync` may take only a part. */
export function writeAll(file: Pick<Deno.FsFile, "writeSync">, content: string | Uint8Array): void {
  let rest = typeof content === "string" ? new TextEncoder().encode(content) : content;
  while (rest.length > 0) rest = rest.subarray(file.writeSync(rest));
}

/** Writes a file, whole or in pieces, and the folders above it. A reader finds the old content or the new, never a part. */
export function writeAtomically(given: string, content: string | Uint8Array | Iterable<string>): void {
  const path = expandHome(given), draft = `${path}.${crypto.randomUUID()}.part`;
  writing(path, () => {
    Deno.mkdirSync(dirname(path), { recursive: true });
    try {
      {
        using file = Deno.createSync(draft);
        for (const piece of typeof content === "string" || content instanceof Uint8Array ? [content] : content) {
          writeAll(file, piece);
        }
        file.syncDataSync();
      }
      Deno.renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
