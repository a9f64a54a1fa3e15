import { existsSync } from "node:fs";
import { identityOf } from "../plan/listed_trial.ts";
import { type JournalEntry, parseEntry } from "./journal_entry.ts";
import { linesOf } from "./lines_of.ts";
import { openToRead } from "./readable_copy.ts";

/**
 * Makes a function that gives a journal's entries by the identity of their trials, reading only what is new since its
 * last call. It takes no lock and holds no file open, so it cannot disturb the run that writes the journal.
 */
export function journalReader(path: string): () => ReadonlyMap<string, JournalEntry> {
  const entries = new Map<string, JournalEntry>();
  let read = 0;
  return () => {
    if (!existsSync(path)) return entries;
    using file = openToRead(path);
    for (const { text, end } of linesOf(file, read)) {
      const entry = parseEntry(text);
      if (entry) entries.set(identityOf(entry.trial), entry);
      read = end;
    }
    return entries;
  };
}
