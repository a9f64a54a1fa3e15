import { createHash } from "node:crypto";

/** A part as Deno 2.7 can hash it: as a text or a `Uint8Array`. */
const asBytes = (part: string | Int8Array | Uint8Array): string | Uint8Array =>
  typeof part === "string" ? part : new Uint8Array(part.buffer, part.byteOffset, part.length);

/** Twelve hex digits that change whenever the content does: the start of its SHA-256. */
export function fingerprint(...content: readonly (string | Int8Array | Uint8Array)[]): string {
  return content.reduce((hash, part) => hash.update(asBytes(part)), createHash("sha256")).digest("hex").slice(0, 12);
}
