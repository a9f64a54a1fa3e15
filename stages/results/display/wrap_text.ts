/** A text as lines of at most `width` characters, broken at spaces. A longer word has a line of its own. */
export function wrapText(text: string, width: number): string[] {
  return text.split(" ").reduce((lines: string[], word) => {
    const last = lines.pop();
    if (last === undefined) return [word];
    return [...lines, ...last.length + 1 + word.length <= width ? [`${last} ${word}`] : [last, word]];
  }, []);
}
