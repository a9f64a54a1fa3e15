// What the commands that read users' files have in common.

import { type Dataset, readDataset } from "../../datasets/dataset.ts";
import type { Source } from "../../datasets/formats/source.ts";
import { ParameterError } from "../../stages/parameter_error.ts";
import type { CommandLine } from "./command_line.ts";
import { tell } from "./output.ts";

/** A path as typed, in which `-` is standard input. */
export function sourceOf(path: string): Source {
  return path === "-" || path === "/dev/stdin" ? { name: "standard input", stream: Deno.stdin.readable } : path;
}

/** Tells the user how a file was read, and passes it on. */
export function noted<T extends { readonly notes: readonly string[] }>(file: T): T {
  file.notes.forEach(tell);
  return file;
}

/** Refuses a `--threshold` that has no `--patterns` to apply to. */
export function checkThreshold(line: CommandLine): void {
  if (line.has("patterns") || !line.has("threshold")) return;
  throw new ParameterError("threshold", line.text("threshold"), "it applies to --patterns, and none are given");
}

/** The patterns at a typed path, by the line's `--threshold`. */
export async function typedDataset(path: string, line: CommandLine): Promise<Dataset> {
  return noted(await readDataset(sourceOf(path), { threshold: line.number("threshold") }));
}
