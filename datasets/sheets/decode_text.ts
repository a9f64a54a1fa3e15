import { isUtf8 } from "node:buffer";

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe || first !== 0 && second === 0) return "utf-16le";
  if (first === 0xfe && second === 0xff || first === 0 && second !== 0) return "utf-16be";
  return "utf-8";
}

/**
 * UTF-8 or UTF-16, without its byte-order mark. Other bytes are read as Windows-1252, which keeps them distinct. Bytes
 * that are cut from a longer text may end within a character.
 */
export function decodeText(bytes: Uint8Array, { isCut = false } = {}): string {
  const encoding = encodingOf(bytes);
  const whole = isCut ? bytes.subarray(0, bytes.findLastIndex((byte) => byte < 0x80) + 1) : bytes;
  return new TextDecoder(encoding === "utf-8" && !isUtf8(whole) ? "windows-1252" : encoding).decode(bytes);
}
