import { Buffer } from "node:buffer";
import { fingerprint } from "../../datasets/base/fingerprint.ts";

const IMPORT_OF_FILE = /\b(?:from|import)\s*\(?\s*["']((?:\.{0,2}\/|file:)[^"'\n]+)["']/g;

/** The files whose line ends mean nothing. */
const CODE = /\.([cm]?[jt]sx?|json)$/;

/** What is done to a file's code before it is hashed. */
export type CodeFilter = (code: string) => string;

/** Replaces CRLF by LF, since git may write either in a clone. */
export const withPlainLineEnds: CodeFilter = (code) => code.replaceAll("\r\n", "\n");

/** A file's URL as Deno spells it. `pathToFileURL` also escapes [, ], ^, | and ~, which makes it another module. */
export function asDenoSpells(url: string): string {
  return url.startsWith("file:") ? new URL(url.replace(/%(5[BDE]|7[CE])/gi, decodeURIComponent)).href : url;
}

/** A local file's bytes as a text with one character for each. Undefined if there is no such file. */
function contentOf(url: string): string | undefined {
  try {
    return Buffer.from(Deno.readFileSync(new URL(url))).toString("latin1");
  } catch {
    // It is no local file, or what looked like an import was part of a comment.
    return undefined;
  }
}

/** A hash of modules and of the files that they import by their path, wherever they all are. */
export function sourceHash(modules: readonly string[], counts: (url: string) => boolean, read: CodeFilter): string {
  const urls = new Set(modules);
  const hashes: string[] = [];
  for (const url of urls) {
    const content = contentOf(url);
    if (content === undefined) continue;
    const bytes = Buffer.from(CODE.test(url) ? read(content) : content, "latin1");
    hashes.push(fingerprint(bytes));
    for (const [, path] of bytes.toString().matchAll(IMPORT_OF_FILE)) {
      const imported = URL.parse(path, url)?.href;
      if (imported && counts(imported)) urls.add(imported);
    }
  }
  return fingerprint(...hashes.length > 0 ? hashes : modules);
}
