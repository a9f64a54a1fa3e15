import { figure } from "hopflow";

const attributesOf = (tag) =>
  Object.fromEntries([...tag.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, name, value]) => [name, value]));

/** The attributes of each drawn mark of a kind, such as line, area, rect or symbol, without axes and legends. */
export function marksOf(svg, kind) {
  const groups = svg.matchAll(new RegExp(`<g class="mark-${kind} role-mark[^>]*[^/]>(.*?)</g>`, "gs"));
  return [...groups].flatMap(([, content]) => content.match(/<[^/][^>]*>/g).map(attributesOf));
}

/** The corners of a path, in pixels from the top left of its panel. */
export const pointsOf = ({ d }) => [...d.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);

const ENTITIES = { lt: "<", gt: ">", amp: "&", quot: '"' };

export const textsOf = (svg) =>
  [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&(\w+);/g, (_, name) => ENTITIES[name])
  );

/** The small print that a figure has above this panel. */
export const linesAbove = (panel) => [figure([panel]).concat[0].title.subtitle].flat().join("\n");
