import type { Cell } from "../../../stages/trial/cell.ts";
import type { RunRecord } from "../../folder/run_record.ts";
import { RUN_FLAGS } from "./flags.ts";
import { flagsOfRun } from "./flags_of_run.ts";

const BY_SCRIPT = "# A script made this run: no one command has its settings.";

/** A word in the quotes that a POSIX shell needs to take it as it is. */
export function shellWord(word: string): string {
  return /^[\w.,=:/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function wordsOf([name, values]: [string, readonly Cell[]]): string[] {
  if (name === "rule") return values.flatMap((rule) => ["--rule", `${rule}`]);
  if (!values.every((value) => typeof value === "boolean")) return [`--${name}`, values.join()];
  return [values.length > 1 ? `--${name}=${values.join()}` : `--${values[0] ? "" : "no-"}${name}`];
}

/** The command whose run has this record's settings, with `MODULE` or `FILE` for a path that it does not hold. */
export function commandOfRun(record: RunRecord): string {
  const flags = flagsOfRun(record);
  if (!flags) return BY_SCRIPT;
  const blanks = RUN_FLAGS.filter(({ name }) => flags.unnamed.includes(name)).flatMap((
    flag,
  ) => [`--${flag.name}`, `${flag.value}`]);
  const words = [`${record.settings.command}`, ...Object.entries(flags.values).flatMap(wordsOf), ...blanks];
  return ["deno", "task", ...words].map(shellWord).join(" ");
}
