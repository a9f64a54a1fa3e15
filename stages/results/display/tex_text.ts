import { warn } from "../../trial/warn.ts";

/** The commands of the Greek letters, in the order of Unicode from α and from Α. Where TeX has none, a Latin letter stands in. */
const GREEK = {
  α: "\\alpha \\beta \\gamma \\delta \\varepsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\varphi \\chi \\psi \\omega",
  Α: "A B \\Gamma \\Delta E Z H \\Theta I K \\Lambda M N \\Xi O \\Pi P \\Sigma \\Sigma T \\Upsilon \\Phi X \\Psi \\Omega",
};

const MATHS = new Map([
  ...Object.entries(GREEK).flatMap(([first, commands]) =>
    commands.split(" ").map((command, k) => [String.fromCharCode(first.charCodeAt(0) + k), command] as const)
  ),
  ...Object.entries({ "−": "-", "≤": "\\le", "≥": "\\ge", "≈": "\\approx", "≠": "\\ne", "→": "\\to", "∞": "\\infty" }),
]);

/** What stands for each sign that TeX would act on, or print as another. After `\\`, even `[` and `*` are read as options. */
const ESCAPES = new Map([
  ...[..."#$%&_{}"].map((sign) => [sign, `\\${sign}`] as const),
  ...[..."[]*"].map((sign) => [sign, `{${sign}}`] as const),
  ...Array.from(MATHS, ([sign, command]) => [sign, `\\ensuremath{${command}}`] as const),
  ...Object.entries({
    "\\": "\\textbackslash{}",
    "~": "\\textasciitilde{}",
    "^": "\\textasciicircum{}",
    "<": "\\textless{}",
    ">": "\\textgreater{}",
    "|": "\\textbar{}",
    "`": "\\textasciigrave{}",
    '"': "\\texttt{\\char34}",
  }),
]);

/** The signs that pdfLaTeX knows without a package, give or take a few rare letters. */
const KNOWN = /[\x20-\u017f–—‘’“”…]/;

/** A text as LaTeX that prints just that text. It warns of letters that only another engine can print. */
export function texText(text: string): string {
  const signs = [...text.normalize().replace(/\p{Cc}/gu, " ")];
  const unknown = new Set(signs.filter((sign) => !ESCAPES.has(sign) && !KNOWN.test(sign)));
  if (unknown.size > 0) {
    warn(`pdfLaTeX cannot print ${[...unknown].join(" ")}. Use LuaLaTeX, with a font that has them.`);
  }
  // Two hyphens, commas or apostrophes would be joined into another sign.
  return signs.map((sign) => ESCAPES.get(sign) ?? sign).join("").replace(/([-,'])(?=\1)/g, "$1{}");
}

/** A text of numbers, such as `-1e-7 [0, 2]`, as LaTeX's mathematics. */
export function texNumbers(text: string): string {
  const written = text.replace(/e\+?(-?\d+)/g, "\\times10^{$1}").replaceAll("Infinity", "\\infty")
    .replaceAll("NaN", "\\mathrm{NaN}").replace(" [", "\\ [");
  return `$${written}$`;
}
