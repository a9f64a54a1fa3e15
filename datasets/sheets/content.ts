import { Buffer } from "node:buffer";
import { on } from "node:events";
import { Readable, type Transform } from "node:stream";
import { createGunzip } from "node:zlib";
import { causeOf } from "../base/input_error.ts";
import { inBytes, LIMITS } from "../base/limits.ts";

const GZIP = "\x1f\x8b\x08";

/** Refuses more bytes than a file may have, or may unpack to. */
export function checkLength(length: number, qualifier = ""): void {
  if (length <= LIMITS.fileBytes) return;
  throw new RangeError(
    `it has ${qualifier}${inBytes(length)}, and reading it would need ${qualifier}${inBytes(3 * length)} of memory; ` +
      `the limit for a file is ${inBytes(LIMITS.fileBytes)}, once unpacked`,
  );
}

/** The size of the pieces that zlib gives. */
export const ZLIB_OPTIONS = { chunkSize: 2 ** 18 };

/** Unpacks bytes through one of zlib's streams, no faster than the result is taken. */
export async function* inflated(
  packed: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  output: Transform,
): AsyncGenerator<Uint8Array> {
  const input = Readable.from(packed, { highWaterMark: 1 });
  try {
    input.on("error", (error) => output.destroy(error)).pipe(output);
    // The stream's own iterator would drop what was unpacked before a fault, which may be all that is wanted.
    const chunks = on(output, "data", { highWaterMark: 2 });
    // Deno 2.7 lacks the option `close`. What has come before the end is still given.
    output.on("end", () => chunks.return?.());
    for await (const [chunk] of chunks) yield chunk;
  } finally {
    input.destroy();
    output.on("error", () => {}).destroy();
  }
}

/** Unlike `DecompressionStream`, zlib also takes files that were gzipped in parts and joined. */
async function* gunzipped(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* inflated(packed, createGunzip(ZLIB_OPTIONS));
  } catch (error) {
    if (error instanceof RangeError) throw error;
    throw new SyntaxError(`it is gzipped, but damaged or cut short (${causeOf(error)})`);
  }
}

/** Up to here, gzipped content is simply unpacked. Past it, its size is found first, which takes no memory. */
const UNMEASURED_BYTES = 2 ** 23;

/** The bytes of a source, which is read no further than they are asked for. */
export class Content {
  readonly #chunks: AsyncIterator<Uint8Array>;
  readonly #packed?: Content;
  #size?: number;
  #parts: Uint8Array[] = [];
  #length = 0;

  /** `whole` is its size if that is known, or the gzipped content that it comes from. */
  constructor(chunks: AsyncIterator<Uint8Array>, whole?: number | Content) {
    this.#chunks = chunks;
    if (whole instanceof Content) this.#packed = whole;
    else this.#size = whole;
  }

  /** Reads one more chunk, and says whether there was one. */
  async #readOn(): Promise<boolean> {
    const { done, value } = await this.#chunks.next();
    if (done) return false;
    checkLength(this.#length += value.length, "over ");
    this.#parts.push(value);
    return true;
  }

  /**
   * The content's size in bytes, for a caller who will read it all. Undefined for a pipe, or a little gzipped content.
   */
  async size(): Promise<number | undefined> {
    if (this.#size !== undefined || !this.#packed) return this.#size;
    if ((await this.start(UNMEASURED_BYTES)).length < UNMEASURED_BYTES) return undefined;
    let size = 0;
    for await (const { length } of gunzipped(this.#packed.#fromStart())) checkLength(size += length, "over ");
    return this.#size = size;
  }

  /** The first so many bytes, or all if there are fewer. It refuses more than the limit for a file. */
  async start(length: number): Promise<Uint8Array> {
    if (length > LIMITS.fileBytes) checkLength(await this.size() ?? 0);
    while (this.#length < length && await this.#readOn());
    if (this.#parts.length !== 1) this.#parts = [Buffer.concat(this.#parts)];
    return this.#parts[0].subarray(0, length);
  }

  /** The first so many bytes as a text with a character for each, to tell a format by. */
  async signature(length: number): Promise<string> {
    return String.fromCharCode(...await this.start(length));
  }

  /** What it holds if it is gzipped, and otherwise itself. */
  async unpacked(): Promise<Content> {
    return await this.signature(GZIP.length) === GZIP ? new Content(gunzipped(this.#fromStart()), this) : this;
  }

  async *#fromStart(): AsyncGenerator<Uint8Array> {
    // Another reader may get the last part while this one waits for it.
    for (let k = 0; k < this.#parts.length || await this.#readOn() || k < this.#parts.length; k++) yield this.#parts[k];
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#chunks.return?.();
    await this.#packed?.[Symbol.asyncDispose]();
  }
}
