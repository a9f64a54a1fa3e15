import { Buffer } from "node:buffer";

/** A piece of HTML. Only the template `html` makes it, so whatever else reaches a page is escaped as text. */
export interface Html {
  readonly markup: string;
}

type Content = Html | string | number | readonly Content[];

function markupOf(content: Content): string {
  if (typeof content !== "object") return `${content}`.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return "markup" in content ? content.markup : content.map(markupOf).join("");
}

/** A template in which every value is escaped, unless it is itself such a template. A list is joined. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  const [first, ...rest] = parts.map((part) => part.replace(/\n\s+/g, "\n"));
  return { markup: first + contents.map((content, k) => markupOf(content) + rest[k]).join("") };
}

/** An SVG as an `<img>`, in which no script or link can act. */
export function svgImage(svg: string, alt: string): Html {
  return html`<img src="data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}" alt="${alt}">`;
}

/** JSON or a bundle as the content of a `<script>`. Both have `<script` and `<!--` only within strings, where they are escaped. */
export function scriptOf(source: string): Html {
  return { markup: source.replace(/<(?=\/?script|!--)/gi, "\\u003c") };
}
