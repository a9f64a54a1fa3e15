import { causeOf } from "../../../datasets/input_error.ts";
import { writeAll, WriteError } from "../../../stages/save/write_atomically.ts";

/** Standard output or standard error. */
export type Stream = Pick<typeof Deno.stdout, "writeSync">;

/** Writes all of the text, and says whether anyone is still reading. */
export function write(stream: Stream, text: string): boolean {
  try {
    writeAll(stream, text);
    return true;
  } catch (error) {
    // A run outlives the terminal or the log that it reports to.
    if (error instanceof Deno.errors.BrokenPipe || stream === Deno.stderr) return false;
    throw new WriteError(`Cannot write to standard output: ${causeOf(error)}`, { cause: error });
  }
}

/** Writes a line to standard error. */
export function tell(line: string): void {
  write(Deno.stderr, line + "\n");
}
