import { closest, distance } from "fastest-levenshtein";
import { InputError } from "./input_error.ts";

/** A value that is refused. The parts stay apart so that a command can name its flag in place of the parameter. */
export class ParameterError extends InputError {
  constructor(readonly parameter: string, readonly value: unknown, readonly reason: string) {
    const text = typeof value === "object" || value === "" ? JSON.stringify(value) : String(value);
    super(`Cannot use ${parameter} ${text.replace(/\s+/g, " ").replace(/^(.{200}).+/, "$1…")}: ${reason}`);
  }
}

/** `"did you mean hebbian? "` for a word close to one of `known`, and otherwise nothing. */
export function suggestion(word: string, known: readonly string[]): string {
  const typed = word.toLowerCase();
  const nearest = closest(typed, known);
  const near = distance(typed, nearest) <= Math.max(1, typed.replace(/^-+/, "").length / 3);
  const best = near ? nearest : known.find((name) => typed.length > 2 && name.startsWith(typed));
  return best === undefined ? "" : `did you mean ${best}? `;
}
