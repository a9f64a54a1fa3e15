import { deepEqual, equal, ok } from "node:assert/strict";
import { blocksOf, runBash, textOf, writePrograms } from "./support/docs.ts";
import { readCsv, scratch } from "./support/files.ts";
import { copyOfHopflow } from "./support/processes.ts";
import { longTest } from "./support/programs.ts";

const PAGE = "docs/guide/tutorial.md";

longTest("the tutorial, typed into a clone as it stands, gives the table and the figure that it shows", async () => {
  using clone = scratch();
  copyOfHopflow(clone.path);
  writePrograms(PAGE, clone);
  const printed = (await runBash(`exec 2>&1\n${blocksOf(PAGE, "sh").join("")}`, clone)).split("\n");
  deepEqual(blocksOf(PAGE, "text")[0].trim().split("\n").filter((line) => !printed.includes(line)), []);
  equal(Deno.readTextFileSync(clone.at("outputs/margin/kappa.svg")), textOf("docs/guide/tutorial.svg"));

  // What its last paragraph reads off the figure.
  const medians = (metric, from) =>
    readCsv(clone.at("outputs/margin/summary.csv")).filter((row) => row.metric === metric && row.load >= from)
      .map(({ median }) => Number(median));
  ok(Math.max(...medians("accuracy_unseen", 0)) < 0.3 && Math.max(...medians("accuracy_cos", 0.6)) < 0.8);
  equal(medians("accuracy_cos", 0.6).length, 12);
});
