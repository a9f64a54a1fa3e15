// What the commands that read users' files have in common.

import { type Dataset, readDataset, type ReadOptions } from "../../../datasets/dataset.ts";
import { type Source, STANDARD_INPUT } from "../../../datasets/sheets/source.ts";
import { checked, ParameterError } from "../../../stages/parameter_error.ts";
import { whole } from "../../../stages/parameters.ts";
import { tell } from "../terminal/output.ts";
import type { CommandLine } from "./command_line.ts";
import { READING_FLAGS } from "./flags.ts";

/** A path as typed, in which `-` is standard input. */
export function sourceOf(path: string): Source {
  return path === "-" || path === "/dev/stdin" ? { name: STANDARD_INPUT, stream: Deno.stdin.readable } : path;
}

/** Tells the user how a file was read, and passes it on. */
export function noted<T extends { readonly notes: readonly string[] }>(file: T): T {
  file.notes.forEach(tell);
  return file;
}

/** Refuses a flag for reading that has no `--patterns` to apply to. */
export function checkReadingFlags(line: CommandLine): void {
  const { name } = READING_FLAGS.find(({ name }) => line.has(name)) ?? {};
  if (line.has("patterns") || !name) return;
  throw new ParameterError(name, line.text(name), "it applies to --patterns, and none are given");
}

/** What those flags say. */
export function readOptionsOf(line: CommandLine): ReadOptions {
  const first = checked("first", whole(1, Number.MAX_SAFE_INTEGER).optional(), line.number("first"));
  return { threshold: line.number("threshold"), first };
}

/** The patterns at a typed path, read as the line says. */
export async function typedDataset(path: string, line: CommandLine): Promise<Dataset> {
  return noted(await readDataset(sourceOf(path), readOptionsOf(line)));
}
