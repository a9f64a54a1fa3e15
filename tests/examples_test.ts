// Each file of docs/examples/, run by the commands in its first lines.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { close } from "./support/close.ts";
import { besideDocs, example, EXAMPLES, textOf } from "./support/docs.ts";
import { runExamples } from "./support/examples.ts";
import { marksOf } from "./support/figures.ts";
import { namesIn, readCsv } from "./support/files.ts";
import { slowPythonWith, slowTest } from "./support/programs.ts";

const FASHION = "/usr/share/datasets/fashion-mnist";
const NUMPY = slowPythonWith("numpy");

/** The examples whose commands analysis_test.ts runs. */
const RUN_ELSEWHERE = /^(medians|networks|look_back)\./;

/** What an example needs besides Deno, and what stands in the place of a part of its commands. */
const SPECIAL = {
  "classifier.ts": {
    needs: { "dataset-fashion-mnist": existsSync(FASHION) },
    swap: ["FOLDER [EPOCHS]", `${FASHION} 2`],
  },
  "from_python.py": { needs: { NumPy: NUMPY }, swap: ["python3", NUMPY] },
};

const findings = () => textOf("docs/findings/rules.md").replace(/\s+/g, " ");
const numberIn = (rows, where, column) =>
  Number(rows.find((row) => Object.entries(where).every(([name, value]) => row[name] === value))[column]);

/** What an example must have given, beyond ending well with some rows or some output. recipes_test.ts has more. */
const RESULTS = {
  "first_experiment.ts": ({ stdout }) => match(stdout, /redundancy\W+0\.5\W+accuracy_cos\W+1 /),
  "in_a_project.ts": ({ stdout }) => equal(stdout, "0.5 1\n1 1\n"),
  "my_experiment.ts": ({ folder }) => ok(existsSync(folder.at("outputs/my_experiment/by_load.parquet"))),
  "decays.ts": ({ stdout }) => match(stdout, /0\.001\W+capacity[^]*0\.1\W+capacity/),
  "follow.ts": ({ stdout }) => match(stdout, /^Warning: learning_rate[^]*4 of 4 trials/),
  "symmetry.ts": ({ rows }) => equal(numberIn(rows, { rule: "hebbian" }, "symmetry"), 1),
  "masks.ts": ({ rows }) => deepEqual(rows.map(({ mask }) => mask), ["0.5", "0.9"]),
  "rectified.ts": ({ rows }) => ok(rows.some(({ f_max, red }) => f_max > 0 && red > 0.9)),
  "my_rules.ts"({ rows }) {
    const accuracy = (rule, load) => numberIn(rows, { rule, load }, "accuracy_cos");
    // Clipped Hebbian weights hold about 0.1 patterns per neuron.
    ok(accuracy("clipped", "0.05") >= 0.95 && accuracy("clipped", "1") < 0.95);
    ok(accuracy("perceptron", "0.05") >= 0.95);
  },
  "saturating.ts": ({ rows }) => equal(numberIn(rows, { rule: "saturating" }, "gamma_red"), 1),
  "annealed_goal.ts": ({ rows }) => equal(rows[0].gamma_red, ""),
  "populations.ts"({ rows }) {
    const [first, last] = [rows[0], rows[99]];
    ok(first.gamma_red === "" && +first.red > +last.red && +first.syn < +last.syn);
  },
  "contexts.ts"({ rows: [right, wrong] }) {
    ok(+right.accuracy_cos > +wrong.accuracy_cos && right["{1}{2}"] > 0 && right.gamma_red === "");
  },
  "views.ts": ({ stdout }) => match(stdout, /\n50 (0\.9\d|1\.00)\n$/),
  "one_neuron.ts": ({ stdout }) => match(stdout, /"\{12\}": 0\.\d/),
  "relaxation.ts": ({ rows }) => equal(numberIn(rows, { rule: "relaxation" }, "fixed_points"), 1),
  "novelty.ts": ({ rows }) => ok(rows.some(({ novelty_auc }) => novelty_auc === "1")),
  "by_age.ts": ({ rows }) => ok(rows.some(({ age, cosine }) => age === "0" && cosine === "1")),
  "descent.ts": ({ stdout }) => match(stdout, /^[#.]{60} 0.50 \S+\n[^]* 1.00 -\d+\n$/),
  "theory.ts": ({ rows }) => close(rows.map(({ red }) => +red), rows.map(({ hebbian_red }) => +hebbian_red), 0.05),
  // Two sizes in the first panel, and two atoms in the second.
  "my_figures.ts": ({ folder }) =>
    equal(marksOf(Deno.readTextFileSync(folder.at("outputs/hebb/recall.svg")), "line").length, 4),
  "margin_figure.ts": ({ folder }) => ok(existsSync(folder.at("outputs/margin/kappa.png"))),
  "for_print.ts": ({ folder }) =>
    ok(["pdf", "tex"].every((end) => existsSync(folder.at(`outputs/loads/recall.${end}`)))),
  "atoms.ts"({ folder }) {
    const atoms = readCsv(folder.at("outputs/atoms.csv"));
    // Four measures, each of which shares out the one bit of the parity among 18 atoms and the residual.
    close([atoms.length, atoms.reduce((sum, { bits }) => sum + Number(bits), 0)], [4 * 19, 4], 1e-9);
    ok(existsSync(folder.at("outputs/atoms.png")));
  },
  "digits.ts"({ stdout }) {
    const cells = (rule) => new RegExp(`^${rule} \\| sequential \\| (.*)`, "m").exec(stdout)[1].split(" | ");
    const stated = ["robust", "mpf", "redundancy"].map((rule) => `${cells(rule)[1]} under \`${rule}\``);
    deepEqual([...stated, `ends at ${cells("robust")[3]}`].filter((text) => !findings().includes(text)), []);
    deepEqual(["hebbian", "pseudo-inverse"].map((rule) => cells(rule)[0]), ["0", "0"]);
  },
  "classifier.ts"({ stdout }) {
    const [untrained, trained, pixels] = stdout.match(/[\d.]+(?=%)/g).map(Number);
    ok(trained > untrained + 1, `${untrained}% and ${trained}%`);
    // NumPy's least squares gets this.
    close(pixels, 81.1, 0.1);
  },
  "extrapolate.ts"({ stdout }) {
    // The lines are fitted anew here, to the means that it prints for its four sizes.
    const [ys, limits] = [/(?<=\d: )\S+/g, /(?<=N: )\S+/g].map((pattern) => stdout.match(pattern).map(Number));
    const sum = (term) => ys.reduce((total, _, k) => total + term(k), 0);
    const intercepts = [0.5, 1].map((power) => {
      const x = (k) => (50 * 2 ** k) ** -power, squares = sum((k) => x(k) ** 2);
      return (sum((k) => ys[k]) * squares - sum(x) * sum((k) => x(k) * ys[k])) / (4 * squares - sum(x) ** 2);
    });
    close(limits, intercepts, 0.002);
    ok(findings().includes(stdout.match(/(?<=N: ).*/g).join(" | ")));
  },
  "from_python.py"({ stdout }) {
    const [cues, recalled, fixed, , hebbian, , redundancy] = stdout.match(/\d[\d.]*/g).map(Number);
    ok(cues < 0.75 && recalled > 0.95 && fixed === 30 && hebbian < 0.95 && redundancy === 1, stdout);
  },
};

/** The trials of all runs in a folder's `outputs/`. */
function rowsIn(folder) {
  const runs = existsSync(folder.at("outputs")) ? namesIn(folder.at("outputs")) : [];
  return runs.flatMap((run) => ["trials.csv", "stability.csv"].map((table) => folder.at("outputs", run, table)))
    .filter((path) => existsSync(path)).flatMap(readCsv);
}

Deno.test("every example has a command that names it, and every expected result has an example", () => {
  deepEqual(EXAMPLES.filter((name) => !example(name).commands.includes(`docs/examples/${name}`)), []);
  deepEqual(Object.keys({ ...RESULTS, ...SPECIAL }).filter((name) => !EXAMPLES.includes(name)), []);
});

for (const name of EXAMPLES.filter((name) => !RUN_ELSEWHERE.test(name))) {
  const { needs = {}, swap = ["", ""] } = SPECIAL[name] ?? {};
  slowTest(needs, `the example ${name} runs`, async () => {
    using folder = besideDocs();
    const stdout = await runExamples(example(name).commands.replace(...swap), folder), rows = rowsIn(folder);
    if (name in RESULTS) RESULTS[name]({ folder, stdout, rows });
    else ok(rows.length > 0);
  });
}
