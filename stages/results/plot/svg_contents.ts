// What is read back from a drawn figure.

/** The size in pixels of an SVG that `renderSvg` made. */
export function sizeOfSvg(svg: string): { width: number; height: number } {
  const [, width, height] = / width="([^"]*)" height="([^"]*)"/.exec(svg) ?? [];
  return { width: Number(width), height: Number(height) };
}

const ENTITIES: Readonly<Record<string, string>> = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };

/** Each line of text in an SVG that `renderSvg` made, with its size in pixels. */
export function textsInSvg(svg: string): { text: string; size: number }[] {
  return [...svg.matchAll(/<text[^>]* font-size="([\d.]+)px"[^>]*(?<!\/)>(.*?)<\/text>/gs)].flatMap((
    [, size, content],
  ) =>
    content.split(/<[^>]*>/).filter(Boolean)
      .map((line) => ({ text: line.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity), size: Number(size) }))
  );
}
