// Builds the playground's one file: the page's script, the worker's script with the kernel in it, and their data.

import { html, scriptOf } from "../../stages/results/display/html.ts";
import { documentOf } from "../report/document.ts";
import { readCatalogue } from "./catalogue.ts";
import style from "./page/style.css" with { type: "text" };

/** A browser has none of Node's modules. The stages import a few, for GPUs and users' declarations, and call none here. */
const WITHOUT_NODE = "var require = () => ({});";

/** The file may run its own scripts and its kernel, and can ask for nothing from anywhere else. */
const ALLOWED = "script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:";

/** A module and all that it imports, as one classic script. From `file://`, a worker can run no other kind. */
async function bundled(path: string): Promise<string> {
  if (!Deno.bundle) {
    throw new Error("Cannot build the playground: Deno needs hopflow's deno.json, or --unstable-bundle");
  }
  const { outputFiles: [script] = [], errors } = await Deno.bundle({
    entrypoints: [import.meta.resolve(path)],
    platform: "browser",
    format: "iife",
    minify: true,
    write: false,
  });
  if (errors.length > 0) throw new Error(`Cannot build the playground: ${errors.map(({ text }) => text).join("; ")}`);
  return script.text();
}

/** The playground's HTML. The same source and the same Deno give the same bytes. */
export async function playgroundHtml(): Promise<string> {
  const worker = WITHOUT_NODE + await bundled("./worker/worker.ts");
  const builtIn = JSON.stringify({ worker, catalogue: await readCatalogue() });
  return documentOf({
    title: "hopflow's playground: see a Hopfield network learn",
    allowed: ALLOWED,
    head: html`<style>${{ markup: style }}</style>`,
    body: html`
      <noscript>This page trains networks in your browser, and so needs JavaScript.</noscript>
      <div id="playground"></div>
      <script id="built-in" type="application/json">${scriptOf(builtIn)}</script>
      <script>${scriptOf(await bundled("./page/main.tsx"))}</script>
    `,
  }).markup;
}
