import { deepEqual, equal, match, ok } from "node:assert/strict";
import { saveTable, summaryTable, toTable } from "hopflow";
import { scratch } from "../../../support/files.ts";
import { compiled, NEEDS_LATEX } from "../../../support/print.ts";
import { slowTest } from "../../../support/programs.ts";
import { withWarnings } from "../../../support/warnings.ts";

function texOf(table) {
  using folder = scratch();
  saveTable(table, folder.at("table.tex"));
  return Deno.readTextFileSync(folder.at("table.tex"));
}

Deno.test("a table keeps its names, and has each interval in the cell of its estimate", () => {
  const table = toTable([
    { rule: "my_rule 5% & more", load: 0.123456, capacity: 1.59, ci_low: 1.56, ci_high: 1.61, seeds: 20 },
    { rule: "tiny", load: 1, capacity: 4.2e-7, ci_low: -1e-7, ci_high: 0.001, seeds: 3 },
    { rule: "none", load: 2, capacity: null, ci_low: null, ci_high: null, seeds: 0 },
  ]);
  equal(
    texOf(table),
    String.raw`\begin{tabular}{lrrr}
  \hline
  rule & load & capacity & seeds \\
  \hline
  my\_rule 5\% \& more & $0.123456$ & $1.59\ [1.56, 1.61]$ & $20$ \\
  tiny & $1$ & $4.2\times10^{-7}\ [-1\times10^{-7}, 0.001]$ & $3$ \\
  none & $2$ &  & $0$ \\
  \hline
\end{tabular}
`,
  );
});

Deno.test("in a summary, the interval is the median's, though the percentiles stand between them", () => {
  const summary = summaryTable([1, 2, 3].map((score) => ({ rule: "a", score })), { by: ["rule"] });
  match(texOf(summary), /a & score & \$2.00\\ \[1.00, 3.00\]\$ & \$1.1\$ & \$2.9\$ &/);
});

Deno.test("letters that pdfLaTeX lacks stay, with a warning", async () => {
  const { value: tex, warnings } = await withWarnings(() => texOf(toTable([{ rule: "规则 é γ" }])));
  match(warnings.join(), /pdfLaTeX cannot print 规 则\./);
  ok(tex.includes("规则 é \\ensuremath{\\gamma}"));
});

slowTest(NEEDS_LATEX, "a table compiles without a package, and prints each name as it is", async () => {
  using folder = scratch();
  const names = [
    "my_rule 5% & more",
    "[1em]",
    "*x",
    "\\input{none}",
    "$#{}",
    "<|>",
    "a--b",
    'say "no"',
    "two\n\nlines",
    "γ−β",
    "!`x",
  ];
  const allSigns = String.fromCharCode(...Array.from({ length: 127 }, (_, k) => k + 1));
  const rows = [...names, ...allSigns.match(/.{1,20}/gs)].map((rule) => ({
    rule,
    "a&b": -1e21,
    ci_low: NaN,
    ci_high: Infinity,
  }));
  folder.write("table.tex", texOf(toTable(rows)));
  // TeX's first font draws `_` as a rule, and so gives no sign for it.
  const plain = (text) => text.replace(/[\s_]/g, ""), printed = plain(await compiled("\\input{table}", folder));
  deepEqual(names.filter((name) => !printed.includes(plain(name))), []);
});
