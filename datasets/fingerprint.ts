import { createHash } from "node:crypto";

/** Twelve hex digits that change whenever the content does: the start of its SHA-256. */
export function fingerprint(...content: readonly (string | Int8Array | Uint8Array)[]): string {
  return content.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex").slice(0, 12);
}
