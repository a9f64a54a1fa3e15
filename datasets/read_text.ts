import { causeOf, InputError } from "./input_error.ts";

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe || first !== 0 && second === 0) return "utf-16le";
  if (first === 0xfe && second === 0xff || first === 0 && second !== 0) return "utf-16be";
  return "utf-8";
}

/** A user's file as text, from UTF-8 or UTF-16, without its byte-order mark. */
export async function readText(path: string | URL): Promise<string> {
  try {
    const bytes = await Deno.readFile(path);
    return new TextDecoder(encodingOf(bytes)).decode(bytes);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error)}`, { cause: error });
  }
}
