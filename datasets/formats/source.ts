import { Buffer } from "node:buffer";
import { causeOf, InputError } from "../input_error.ts";
import { inBytes, LIMITS } from "../limits.ts";

/** A path, or a stream such as standard input with a name for messages. */
export type Source = string | { readonly name: string; readonly stream: ReadableStream<Uint8Array> };

/** What a message calls a source. */
export function nameOf(source: Source): string {
  return typeof source === "string" ? source : source.name;
}

/** Does some reading, and refuses any fault in it under the source's name. */
export async function reading<T>(source: Source, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new InputError(`Cannot read ${nameOf(source)}: ${causeOf(error)}`, { cause: error });
  }
}

function checkLength(length: number, qualifier = ""): void {
  if (length <= LIMITS.fileBytes) return;
  throw new RangeError(
    `it has ${qualifier}${inBytes(length)}, and reading it would need ${qualifier}${inBytes(3 * length)} of memory; ` +
      `the limit for a file is ${inBytes(LIMITS.fileBytes)}`,
  );
}

async function drained(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream) {
    checkLength(length += chunk.length, "over ");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** All the bytes of a file, a pipe or a stream, unless they are more than the limit. */
export async function readBytes(source: Source): Promise<Uint8Array> {
  if (typeof source !== "string") return drained(source.stream);
  const { isFile, size } = await Deno.stat(source);
  if (!isFile) return drained((await Deno.open(source)).readable);
  checkLength(size);
  return Deno.readFile(source);
}
