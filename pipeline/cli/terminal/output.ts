import { causeOf } from "../../../datasets/base/input_error.ts";
import { wrapText } from "../../../stages/results/display/wrap_text.ts";
import { writeAll, WriteError } from "../../../stages/results/save/write_atomically.ts";
import { printable } from "../../../stages/trial/printable.ts";

/** Standard output or standard error. */
type Stream = Pick<typeof Deno.stdout, "writeSync" | "isTerminal">;

/** Writes all of the text as it is, and says whether anyone is still reading the stream. */
export function writeRaw(stream: Stream, text: string): boolean {
  try {
    writeAll(stream, text);
    return true;
  } catch (error) {
    // A run outlives the terminal or the log that it reports to.
    if (error instanceof Deno.errors.BrokenPipe || stream === Deno.stderr) return false;
    throw new WriteError(`Cannot write to standard output: ${causeOf(error)}`, { cause: error });
  }
}

/** Writes as `writeRaw` does, but spells out control characters unless the text is data for another program. */
export function write(stream: Stream, text: string): boolean {
  return writeRaw(stream, stream === Deno.stderr || stream.isTerminal() ? printable(text) : text);
}

/** A message as a terminal should get it: broken between words, and not wherever its line ends. */
export function fitted(message: string): string {
  if (!Deno.stderr.isTerminal()) return message;
  const width = Deno.consoleSize().columns || Infinity;

  return message.split("\n").flatMap((line) => wrapText(line, width)).join("\n");
}

/** Writes a line to standard error. */
export function tell(line: string): void {
  write(Deno.stderr, fitted(printable(line)) + "\n");
}
