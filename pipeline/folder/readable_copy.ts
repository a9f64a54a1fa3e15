// On Windows and on SMB shares, the lock on a journal shuts out its readers too. The lock must stay on that very file,
// since it is all that keeps out a run of hopflow 0.1. So there a run keeps a copy beside it, for as long as it runs.

import { existsSync } from "node:fs";

/** The path of a journal's copy. */
export const copyOf = (journal: string): string => `${journal}.readable`;

/** Whether a file can be read through a handle of its own, whoever has locked it. */
export function isReadable(path: string): boolean {
  using file = Deno.openSync(path);
  try {
    file.readSync(new Uint8Array(1));
    return true;
  } catch {
    return false;
  }
}

/** Opens a journal to read, or its copy if a run's lock forbids that. Both have the same bytes. */
export function openToRead(journal: string): Deno.FsFile {
  return Deno.openSync(existsSync(copyOf(journal)) && !isReadable(journal) ? copyOf(journal) : journal);
}
