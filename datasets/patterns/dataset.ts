import { fingerprint } from "../base/fingerprint.ts";
import type { PatternFile } from "./pattern_file.ts";

/** Patterns to store, or for each trial to draw its own from. */
export interface Dataset extends PatternFile {
  /** What the user called it. */
  readonly name: string;
  /** The `dataset` column: a hash of the patterns, whatever their file's name or spelling. */
  readonly id: string;
  /** How many patterns were asked for from the start of its file, if not all. */
  readonly first?: number;
}

/** Patterns, with a name and their id. */
export function datasetOf(name: string, file: Omit<Dataset, "name" | "id">): Dataset {
  const { neurons, values } = file.patterns;
  return { ...file, name, id: `sha256:${fingerprint(`${neurons}`, values)}` };
}
