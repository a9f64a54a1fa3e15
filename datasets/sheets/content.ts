import { Buffer } from "node:buffer";
import { on } from "node:events";
import { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { causeOf } from "../input_error.ts";
import { inBytes, LIMITS } from "../limits.ts";

const GZIP = [0x1f, 0x8b, 0x08];

function checkLength(length: number, qualifier = ""): void {
  if (length <= LIMITS.fileBytes) return;
  throw new RangeError(
    `it has ${qualifier}${inBytes(length)}, and reading it would need ${qualifier}${inBytes(3 * length)} of memory; ` +
      `the limit for a file is ${inBytes(LIMITS.fileBytes)}`,
  );
}

/** Unlike `DecompressionStream`, zlib also takes files that were gzipped in parts and joined. */
async function* gunzipped(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const input = Readable.from(packed, { highWaterMark: 1 }), output = createGunzip({ chunkSize: 2 ** 18 });
  try {
    input.on("error", (error) => output.destroy(error)).pipe(output);
    // The stream's own iterator would drop what was unpacked before a fault, which may be all that is wanted.
    for await (const [chunk] of on(output, "data", { close: ["end"], highWaterMark: 2 })) yield chunk;
  } catch (error) {
    throw new SyntaxError(`it is gzipped, but damaged or cut short (${causeOf(error)})`);
  } finally {
    input.destroy();
    output.on("error", () => {}).destroy();
  }
}

/** The bytes of a source, which is read no further than they are asked for. */
export class Content {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #read: Uint8Array = new Uint8Array();

  /** `size` is that of a plain file. Of a pipe, or of what a gzipped file holds, it is not known. */
  constructor(chunks: AsyncIterator<Uint8Array>, readonly size?: number) {
    this.#chunks = chunks;
  }

  /** The first so many bytes, or all if there are fewer. It refuses more than the limit for a file. */
  async start(length: number): Promise<Uint8Array> {
    if (this.size !== undefined && length > LIMITS.fileBytes) checkLength(this.size);
    const parts = [this.#read];
    let total = this.#read.length;
    while (total < length) {
      const { done, value } = await this.#chunks.next();
      if (done) break;
      checkLength(total += value.length, "over ");
      parts.push(value);
    }
    if (parts.length > 1) this.#read = Buffer.concat(parts);
    return this.#read.subarray(0, length);
  }

  /** What it holds if it is gzipped, and otherwise itself. */
  async unpacked(): Promise<Content> {
    const start = await this.start(GZIP.length);
    return GZIP.every((byte, k) => start[k] === byte) ? new Content(gunzipped(this.#all())) : this;
  }

  async *#all(): AsyncGenerator<Uint8Array> {
    try {
      yield this.#read;
      yield* { [Symbol.asyncIterator]: () => this.#chunks };
    } finally {
      await this[Symbol.asyncDispose]();
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#chunks.return?.();
  }
}
