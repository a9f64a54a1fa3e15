import { deepEqual, equal, match, ok } from "node:assert/strict";
import { textChart } from "../../../pipeline/cli/terminal/text_chart.ts";
import { textTable } from "../../../pipeline/cli/terminal/text_table.ts";
import { clock, secondsLeft } from "../../../pipeline/cli/terminal/time_left.ts";
import { scratch } from "../../support/files.ts";
import { commandArgs, finished, start } from "../../support/processes.ts";
import { longTest, onPath, slowTest } from "../../support/programs.ts";

const accuracyChart = (rows) => textChart(rows, "accuracy_cos", 1);

Deno.test("the chart puts each median of final accuracies at its load and height", () => {
  const rows = [["a", 1, 1], ["a", 2, 0], ["a", 2, 0.5], ["a", 2, 0.6], ["b", 1, 1], ["b", 2, 0]]
    .map(([rule, load, accuracy_cos], seed) => ({ rule, load, seed, epoch: 9, accuracy_cos }));
  const earlierEpochs = rows.map((row) => ({ ...row, epoch: 1, accuracy_cos: 0.2 }));
  const lines = accuracyChart([...earlierEpochs, ...rows]).split("\n");
  deepEqual([lines[1], lines[6], lines[11]], [" 1.0 ┤*", ` 0.5 ┤${"o".padStart(58)}`, ` 0.0 ┤${"x".padStart(58)}`]);
  deepEqual(lines.slice(-3).map((line) => line.trim()), ["o a", "x b", "* several"]);
});

Deno.test("a table aligns its columns, and rounds results but not parameters", () => {
  const rows = [{ rule: "a", load: 0.0125, red: -1e-9 }, { rule: "longer", load: 2, red: -0.12345 }];
  equal(textTable(rows, ["load"]), "rule      load     red\na       0.0125   0.000\nlonger       2  -0.123");
});

Deno.test("a table measures its cells as a terminal shows them", () => {
  equal(
    textTable([{ rule: "漢字", red: 1 }, { rule: "e\u0301", red: 0 }], []),
    "rule    red\n漢字  1.000\ne\u0301     0.000",
  );
});

Deno.test("the time left follows the recent pace, not a quick start", () => {
  const history = [{ seconds: 0, done: 0 }, { seconds: 1, done: 60 }, { seconds: 10, done: 69 }, {
    seconds: 20,
    done: 79,
  }];
  equal(secondsLeft(history, { seconds: 20, done: 79 }, 120), 41);
  equal(secondsLeft(history.slice(0, 1), { seconds: 5, done: 0 }, 120), undefined);
  deepEqual([7, 750, 3723].map(clock), ["0:07", "12:30", "1:02:03"]);
});

/** What an endless sweep prints until `pattern` shows. `wrap` puts its command line under another program. */
async function shownUntil(pattern, wrap) {
  using folder = scratch();
  const args = [Deno.execPath(), ...commandArgs("sweep --loads 1 --seeds 1 --epochs 1e9 --workers 2 --no-figure")];
  const child = start("bash", ["-c", wrap(args.map((arg) => `'${arg}'`).join(" "))], folder.path, { TERM: "xterm" });
  let text = "";
  for await (const chunk of child.stdout.values({ preventCancel: true })) {
    text += new TextDecoder().decode(chunk);
    if (pattern.test(text)) break;
  }
  child.kill("SIGTERM");
  await finished(child);
  return text;
}

longTest("a log gets plain lines of progress", async () => {
  match(await shownUntil(/1\/2.*\n/, (line) => `exec ${line} 2>&1`), /^(\d\/2 trials, \d:\d\d elapsed[ ,\w:]*\n)+$/);
});

// `script` gives the command a real terminal.
const TERMINAL = { "script from util-linux": Deno.build.os === "linux" && onPath("script") };

slowTest(TERMINAL, "a terminal gets a live bar and each worker's epoch, in colour unless NO_COLOR is set", async () => {
  const working = /1\/2 trials[^]*worker 2: epoch +[1-9]\d* +redundancy, 100 neurons/;
  for (const [setup, coloured] of [["env -u NO_COLOR", true], ["env NO_COLOR=1", false]]) {
    const text = await shownUntil(working, (line) => `exec ${setup} script -qfc "exec ${line}" /dev/null`);
    match(text, working);
    match(text, /To watch it: (deno task|hopflow) report outputs\/sweep-\w+ --watch/);
    ok(text.includes("█".repeat(12)));
    equal(text.includes("\x1b[36m"), coloured);
  }
});
