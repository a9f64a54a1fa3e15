import { Buffer } from "node:buffer";

const CHUNK = 2 ** 20;
const NEWLINE = 0x0a;

/** A line, and where in its file it is. */
interface FileLine {
  readonly text: string;
  readonly start: number;
  /** Where the next line starts. */
  readonly end: number;
}

/** The lines of a file from the byte `start` on, read a chunk at a time. A last line without its newline is left out. */
export function* linesOf(file: Deno.FsFile, start = 0, chunkSize = CHUNK): Generator<FileLine> {
  let rest = Buffer.alloc(0);
  while (true) {
    const chunk = Buffer.allocUnsafe(Math.max(chunkSize, rest.length));
    file.seekSync(start + rest.length, Deno.SeekMode.Start);
    const length = file.readSync(chunk);
    if (length === null) return;
    rest = Buffer.concat([rest, chunk.subarray(0, length)]);
    for (let size; (size = rest.indexOf(NEWLINE) + 1) > 0; start += size) {
      yield { text: rest.toString("utf8", 0, size - 1), start, end: start + size };
      rest = rest.subarray(size);
    }
  }
}
