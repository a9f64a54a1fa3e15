/** Standard output or standard error. */
export type Stream = Pick<typeof Deno.stdout, "writeSync">;

/** Writes all of the text, and says whether anyone is still reading. */
export function write(stream: Stream, text: string): boolean {
  try {
    let rest = new TextEncoder().encode(text);
    while (rest.length > 0) rest = rest.subarray(stream.writeSync(rest));
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return false;
    throw error;
  }
}
