import { existsSync, statSync } from "node:fs";
import { InputError } from "../../datasets/base/input_error.ts";

/**
 * Refuses to replace a file that hopflow did not write. `isOwn` tells that from the text of `witness`, by default the
 * file.
 */
export function checkOwn(path: string, isOwn: (text: string) => boolean, witness: string = path): void {
  if (!existsSync(path)) return;
  if (statSync(witness, { throwIfNoEntry: false })?.isFile() && isOwn(Deno.readTextFileSync(witness))) return;
  throw new InputError(`Cannot write ${path}: a file of that name is there, and it is not hopflow's; move it away`);
}
