import wrapAnsi from "wrap-ansi";

/** A text as lines of at most `width` columns, broken at spaces. A longer word has a line of its own, and an indent stays. */
export const wrapText = (text: string, width: number): string[] =>
  wrapAnsi(text, width, { trim: !text.startsWith(" ") }).split("\n");
