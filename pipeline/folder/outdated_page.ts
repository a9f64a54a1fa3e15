import { statSync } from "node:fs";
import { join } from "node:path";
import { html } from "../../stages/results/display/html.ts";
import { writeAtomically } from "../../stages/results/save/write_atomically.ts";

/** The report's name in its folder. */
export const PAGE = "report.html";

/** The tag by which hopflow knows a page for its own. */
export const PAGE_SIGNATURE = html`<meta name="generator" content="hopflow">`;

/** The paragraph that gives a run's status, in the page of every version. */
const STATUS = /<p[^>]*>Status: <strong>.*?<\/p>/s;

const OUTDATED =
  html`<p class="doubt">Status: <strong>out of date</strong>. The run was started again after this page was
  written, so its results may have changed. The command report writes the page anew.</p>`;

/** Whether a folder holds a report that hopflow wrote. */
export function hasOwnPage(folder: string): boolean {
  const path = join(folder, PAGE);
  return Boolean(statSync(path, { throwIfNoEntry: false })?.isFile()) &&
    Deno.readTextFileSync(path).includes(PAGE_SIGNATURE.markup);
}

/** Has the report in a folder, if hopflow wrote one there, say that it may no longer be true. */
export function markPageOutdated(folder: string): void {
  const path = join(folder, PAGE);
  if (hasOwnPage(folder)) writeAtomically(path, Deno.readTextFileSync(path).replace(STATUS, OUTDATED.markup));
}
