// A report is one file with no script, which asks for nothing from anywhere else.

import { join } from "node:path";
import { type Html, html, svgImage } from "../../stages/results/display/html.ts";
import { textsHtml } from "../../stages/results/display/table_html.ts";
import { figureFiles } from "../../stages/results/plot/plot.ts";
import { sizeOfSvg } from "../../stages/results/plot/svg_contents.ts";
import { writeAtomically } from "../../stages/results/save/write_atomically.ts";
import { PAGE } from "../folder/outdated_page.ts";
import { checkDocumentVacant, documentOf } from "./document.ts";

const STYLE = html`<style>
  body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: white; margin: 0; overflow-wrap: anywhere; }
  main { max-width: 58rem; margin: auto; padding: 1rem 1rem 4rem; }
  h1 { font-size: clamp(1.4rem, 5vw, 2rem); line-height: 1.2; }
  h3 { margin-top: 2.5rem; font-size: 1.25rem; }
  h2 { margin-top: 2.5rem; border-bottom: 1px solid #ddd; }
  a { color: #005a8c; }
  figure { margin: 1.5rem 0; }
  img { display: block; max-width: 100%; height: auto; }
  figcaption { margin-top: 0.5rem; font-size: 0.95rem; }
  pre { background: #f4f4f4; padding: 0.5rem 0.75rem; white-space: pre-wrap; }
  table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
  th, td { text-align: left; vertical-align: top; padding: 0.3rem 0.9rem 0.3rem 0; border-bottom: 1px solid #e6e6e6; }
  td small, .dated, .label, summary span { color: #595959; }
  .label { margin-bottom: 0; font-size: 0.9rem; }
  .label + pre { margin-top: 0.2rem; }
  details { border-bottom: 1px solid #e6e6e6; }
  summary { padding: 0.5rem 0; cursor: pointer; }
  details > section { scroll-margin-top: 5rem; padding-bottom: 0.5rem; }
  li { margin-bottom: 0.6rem; }
  .wide { overflow-x: auto; }
  .table { position: relative; left: 50%; translate: -50%; width: min-content; min-width: 100%; max-width: calc(100vw - 3rem); }
  #summary .table { width: max-content; }
  .table th, .table td { overflow-wrap: normal; padding-right: 0.7rem; }
  .doubt { border-left: 4px solid #a63d00; padding-left: 0.75rem; }
  .scores td + td, .scores thead { white-space: nowrap; }
  .scores { width: 100%; }
  .scores tbody th { padding-top: 0.9rem; }
  .undecided { color: #595959; }
  .agrees { color: #005a8c; }
  .differs { color: #a63d00; font-weight: bold; }
  @media (max-width: 40rem) {
    .scores thead { display: none; }
    .scores tr { display: flex; flex-wrap: wrap; border-bottom: 1px solid #e6e6e6; padding: 0.3rem 0; }
    .scores th, .scores td { border: 0; padding: 0 0.9rem 0 0; }
    .scores td:first-child { width: 100%; }
    .scores td[data-label]::before { content: attr(data-label) " "; color: #595959; }
  }
</style>`;

/** Refuses a folder whose `report.html` someone else wrote. */
export function checkPageVacant(folder: string): void {
  checkDocumentVacant(join(folder, PAGE));
}

/** How far a figure may shrink on a narrow screen. What is still too wide scrolls sideways. */
const LEAST_SCALE = 0.72;

/** A figure with its caption. `shown` is the part of the page that shows its `svg`, by default an image. */
export function captioned(svg: string, caption: string, shown: Html = svgImage(svg, caption)): Html {
  const least = Math.min(Math.round(LEAST_SCALE * sizeOfSvg(svg).width), 900);
  return html`
    <figure>
      <div class="wide" tabindex="0">
        <div style="min-width: ${least}px">${shown}</div>
      </div>
      <figcaption>${caption}</figcaption>
    </figure>
  `;
}

/** The saved figure at `path` as part of a page, with its caption. */
export const figureSection = (path: string, caption: string): Html =>
  captioned(Deno.readTextFileSync(figureFiles(path).svg), caption);

/** A command under a label that says what it is for. */
export const commandSection = (label: string, command: string): Html =>
  html`
    <p class="label">${label}:</p>
    <pre><code>${command}</code></pre>
  `;

/** A table whose texts wrap. It scrolls sideways only where even that does not make it fit. */
export function wideTable(header: readonly string[], rows: readonly (readonly string[])[]): Html {
  return html`<div class="wide table" tabindex="0">${textsHtml(header, rows)}</div>`;
}

/** A whole page. Only one that is `watched` has a script, and may ask its own server for more. */
export function pageOf(title: string, body: Html, watched?: { readonly head: Html }): Html {
  return documentOf({
    title,
    head: html`${STYLE}${watched?.head ?? ""}`,
    body: html`<main><h1>${title}</h1>${body}</main>`,
    allowed: watched && "script-src 'self'; connect-src 'self'",
  });
}

/** Writes a folder's report. */
export function savePage(folder: string, title: string, body: Html): void {
  writeAtomically(join(folder, PAGE), pageOf(title, body).markup);
}
