import { wrapText } from "../../display/wrap_text.ts";
import { textWidth } from "../render.ts";

/** The lines of a title, which Vega-Lite takes as a text or as a list. */
export const titleLines = (text: unknown): string[] => [text ?? []].flat().map(String).filter(Boolean);

/** A text as lines of at most `room` pixels, as far as its words allow. */
export function wrapped(text: string, room: number, type: Parameters<typeof textWidth>[0] = {}): string[] {
  let lines = [text];
  for (let letters = text.length; letters > 8 && lines.some((line) => textWidth(type, line) > room); letters--) {
    lines = wrapText(text, letters);
  }
  return lines;
}
