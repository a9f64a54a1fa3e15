import type { View } from "vega";
import { z } from "zod";
import { type Html, html } from "../display/html.ts";

/** What is needed of Vega's scene, in which marks hold items, and the items of a group hold marks. */
const NODE = z.object({
  x: z.number().catch(0),
  y: z.number().catch(0),
  tooltip: z.string().optional().catch(undefined),
  items: z.array(z.unknown()).catch([]),
});

function* circlesIn(scene: unknown, left: number, top: number): Generator<Html> {
  const { x, y, tooltip, items } = NODE.parse(scene);
  if (tooltip) {
    yield html`
      <circle cx="${left + x}" cy="${top + y}" r="7" fill="transparent" data-values="${tooltip}" />
    `;
  }
  for (const item of items) yield* circlesIn(item, left + x, top + y);
}

/** A view's SVG, with a circle over each point that has a tooltip. */
export function withValues(svg: string, view: View): string {
  const [x, y] = view.origin(), { left, top } = z.object({ left: z.number(), top: z.number() }).parse(view.padding());
  const circles = circlesIn(Reflect.get(view.scenegraph(), "root"), left + x, top + y).map(({ markup }) => markup);
  return svg.replace(/<\/svg>$/, (end) => [...new Set(circles)].join("") + end);
}
