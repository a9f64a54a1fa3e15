import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { causeOf } from "../../../datasets/base/input_error.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";

/** Where a command writes if `--out` does not say, given a hash of its settings. */
export function defaultFolder(command: string, hash: string): string {
  return `outputs/${command}-${hash.slice(0, 8)}`;
}

/** The nearest place at or above a path that exists. */
function existingAbove(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : existingAbove(dirname(path));
}

/** Throws unless a file could be written in this folder. If the folder does not exist, it tries the nearest above. */
function tryWriting(folder: string): void {
  Deno.removeSync(Deno.makeTempFileSync({ dir: existingAbove(folder) }));
}

/** Refuses the folder that a flag names if it cannot be written, and leaves nothing behind. */
export function checkFolder(flag: string, path: string): void {
  try {
    tryWriting(resolve(path));
  } catch (error) {
    throw new ParameterError(flag, path, causeOf(error));
  }
}

/** Whether two paths lead to the same file or folder. */
export function isSameFile(first: string, second: string): boolean {
  return existsSync(first) && existsSync(second) && realpathSync(first) === realpathSync(second);
}

/**
 * Refuses the file that a flag names if it cannot be written, or if it is there and `whyKeep` has a reason to keep it.
 * It comes before any work, and leaves nothing behind.
 */
export function checkDestination(flag: string, path: string, whyKeep: () => string | undefined): void {
  let reason: string | undefined;
  try {
    tryWriting(dirname(resolve(path)));
    if (/[/\\]$/.test(path) || existsSync(path) && !statSync(path).isFile()) reason = "it must name a file of its own";
    else if (existsSync(path)) reason = whyKeep();
  } catch (error) {
    reason = causeOf(error);
  }
  if (reason) throw new ParameterError(flag, path, reason);
}
