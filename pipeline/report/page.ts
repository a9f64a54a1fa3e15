// A report is one file with no script, which asks for nothing from anywhere else.

import { Buffer } from "node:buffer";
import { join } from "node:path";
import { figureFiles } from "../../stages/plot/plot.ts";
import { writeAtomically } from "../../stages/save/write_atomically.ts";
import { type Html, html } from "./html.ts";
import { checkOwn } from "./own_files.ts";

/** The report's name in its folder. */
export const PAGE = "report.html";

const SIGNATURE = html`<meta name="generator" content="hopflow">`;

const STYLE = html`<style>
  body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: white; margin: 0; overflow-wrap: anywhere; }
  main { max-width: 58rem; margin: auto; padding: 1rem 1rem 4rem; }
  h1 { line-height: 1.2; }
  h2 { margin-top: 2.5rem; border-bottom: 1px solid #ddd; }
  a { color: #005a8c; }
  figure { margin: 1.5rem 0; }
  img { display: block; max-width: 100%; height: auto; }
  figcaption { margin-top: 0.5rem; font-size: 0.95rem; }
  pre { background: #f4f4f4; padding: 0.5rem 0.75rem; white-space: pre-wrap; }
  table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
  th, td { text-align: left; vertical-align: top; padding: 0.3rem 0.9rem 0.3rem 0; border-bottom: 1px solid #e6e6e6; }
  .wide { overflow-x: auto; }
  .wide th, .wide td, .scores td + td, .scores thead { white-space: nowrap; }
  .scores { width: 100%; }
  .scores tbody th { padding-top: 0.9rem; }
  .agrees { color: #005a8c; }
  .differs { color: #a63d00; font-weight: bold; }
  @media (max-width: 40rem) {
    img { min-width: 36rem; }
    .scores thead { display: none; }
    .scores tr { display: flex; flex-wrap: wrap; border-bottom: 1px solid #e6e6e6; padding: 0.3rem 0; }
    .scores th, .scores td { border: 0; padding: 0 0.9rem 0 0; }
    .scores td:first-child { width: 100%; }
    .scores td[data-label]::before { content: attr(data-label) " "; color: #595959; }
  }
</style>`;

/** Refuses a folder whose `report.html` someone else wrote. */
export function checkPageVacant(folder: string): void {
  checkOwn(join(folder, PAGE), (text) => text.includes(SIGNATURE.markup));
}

/** The saved figure at `path`, with its caption and the command that makes it. As an image, no SVG can act. */
export function figureSection(path: string, caption: string, command: string): Html {
  const svg = Buffer.from(Deno.readFileSync(figureFiles(path).svg)).toString("base64");
  return html`
    <figure>
      <div class="wide" tabindex="0"><img src="data:image/svg+xml;base64,${svg}" alt="${caption}"></div>
      <figcaption>${caption}<pre><code>${command}</code></pre></figcaption>
    </figure>
  `;
}

/** A table that scrolls sideways where it does not fit. */
export function wideTable(header: readonly string[], rows: readonly (readonly string[])[]): Html {
  return html`
    <div class="wide" tabindex="0">
      <table>
        <thead>
          <tr>${header.map((name) => html`<th>${name}</th>`)}</tr>
        </thead>
        <tbody>${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`)}</tbody>
      </table>
    </div>
  `;
}

/** Writes a folder's report. */
export function savePage(folder: string, title: string, body: Html): void {
  const page = html`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        ${SIGNATURE}
        <link rel="icon" href="data:,">
        <title>${title}</title>
        ${STYLE}
        </head>
      <body>
        <main><h1>${title}</h1>${body}</main>
      </body>
    </html>
  `;
  writeAtomically(join(folder, PAGE), page.markup);
}
