import { dirname } from "node:path";
import { rmSync } from "node:fs";
import { causeOf } from "../../datasets/input_error.ts";

/** Writes a file, and the folders above it. A reader finds the old content or the new, never a part. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const draft = `${path}.${crypto.randomUUID()}.part`;
  let started = false;
  try {
    Deno.mkdirSync(dirname(path), { recursive: true });
    started = true;
    Deno.writeFileSync(draft, typeof content === "string" ? new TextEncoder().encode(content) : content);
    Deno.renameSync(draft, path);
  } catch (error) {
    if (started) rmSync(draft, { force: true });
    throw new Error(`Cannot write ${path}: ${causeOf(error)}`, { cause: error });
  }
}
