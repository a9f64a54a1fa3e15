// LaTeX and Poppler, as independent judges of what is written for print.

import { dirname } from "node:path";
import { runBash } from "./docs.ts";
import { onPath } from "./programs.ts";

export const NEEDS_POPPLER = { "poppler-utils": onPath("pdfinfo") };
export const NEEDS_LATEX = { ...NEEDS_POPPLER, pdflatex: onPath("pdflatex") };

/** What Poppler finds in a PDF. Lengths are in points. */
export async function readPdf(path) {
  const run = (line) => runBash(line.replace("FILE", `"${path}"`), { path: dirname(path) });
  const listed = async (line) => (await run(line)).trim().split("\n").slice(2), info = await run("pdfinfo FILE");
  const words = (await run("pdftotext -bbox FILE -")).matchAll(/<word xMin="(.*?)".*xMax="(.*?)".*>(.*)<\/word>/g);
  // It gives whole sizes, and so gets a zoom of 3, which is its largest.
  const sizes = (await run("pdftohtml -xml -stdout -zoom 3 FILE")).matchAll(/<fontspec.* size="(\d+)"/g);
  return {
    pages: Number(/Pages: +(\d+)/.exec(info)[1]),
    width: Number(/Page size: +([\d.]+)/.exec(info)[1]),
    fonts: (await listed("pdffonts FILE")).map((line) => ({ isEmbedded: / yes +\w+ +\w+ +\d+ +\d+$/.test(line) })),
    images: (await listed("pdfimages -list FILE")).length,
    words: Array.from(words, ([, left, right, text]) => ({ left: +left, right: +right, text })),
    sizes: Array.from(sizes, ([, size]) => size / 3),
  };
}

/** The text that pdfLaTeX prints for the body of a document, with the entries of any `refs.bib` in the folder. */
export function compiled(body, folder, { cites = false } = {}) {
  const bibliography = cites ? "\\bibliographystyle{plain}\\bibliography{refs}" : "";
  folder.write("main.tex", `\\documentclass{article}\\begin{document}\n${body}\n${bibliography}\\end{document}\n`);
  const latex = "pdflatex -halt-on-error -interaction=nonstopmode main >&2";
  const passes = cites ? [latex, "bibtex main >&2", "! grep ^Warning main.blg || exit 1", latex, latex] : [latex];
  return runBash([...passes, "pdftotext -raw main.pdf -"].join("\n"), folder);
}
