import { existsSync } from "node:fs";
import { identityOf } from "../plan/listed_trial.ts";
import { type Entry, parseEntry } from "./journal_entry.ts";
import { linesOf } from "./lines_of.ts";

/**
 * The result gives a journal's entries by the identity of their trials, and reads only what is new since its last call.
 * It takes no lock and holds no file open, so the run that writes the journal never knows.
 */
export function journalReader(path: string): () => ReadonlyMap<string, Entry> {
  const entries = new Map<string, Entry>();
  let read = 0;
  return () => {
    if (!existsSync(path)) return entries;
    using file = Deno.openSync(path);
    for (const { text, end } of linesOf(file, read)) {
      const entry = parseEntry(text);
      if (entry) entries.set(identityOf(entry.trial), entry);
      read = end;
    }
    return entries;
  };
}
