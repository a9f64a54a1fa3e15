import { type Html, html } from "../../stages/results/display/html.ts";
import { PAGE_SIGNATURE } from "../folder/outdated_page.ts";
import { checkOwn } from "./own_files.ts";

/** The parts of an HTML file. */
interface DocumentParts {
  readonly title: string;
  readonly head: Html;
  readonly body: Html;
  /** What the page may do besides showing its own styles and images, as a content security policy. */
  readonly allowed?: string;
}

/** An HTML file that is signed as hopflow's. */
export function documentOf({ title, head, body, allowed }: DocumentParts): Html {
  const policy = ["default-src 'none'; img-src data:; style-src 'unsafe-inline'", allowed].filter(Boolean).join("; ");
  return html`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        ${PAGE_SIGNATURE}
        <link rel="icon" href="data:,">
        <title>${title}</title>
        ${head}
      </head>
      <body>${body}</body>
    </html>
  `;
}

/** Refuses to replace an HTML file that someone else wrote. */
export function checkDocumentVacant(path: string): void {
  checkOwn(path, (text) => text.includes(PAGE_SIGNATURE.markup));
}
