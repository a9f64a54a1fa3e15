import type { ColumnTable } from "arquero";
import { InputError } from "../../../datasets/base/input_error.ts";
import { estimatorColumnIn, estimatorIn, MIXED } from "../../../stages/measure/atoms/estimator.ts";
import { statusNotes } from "../../../stages/measure/control/status.ts";
import { pick } from "../../../stages/results/aggregate/aggregate.ts";
import { comparisonColumns, comparisonTable } from "../../../stages/results/aggregate/compare.ts";
import { poolable } from "../../../stages/results/aggregate/conditions.ts";
import { shortCoverage } from "../../../stages/results/aggregate/coverage.ts";
import { rowsIn } from "../../../stages/results/aggregate/result_table.ts";
import { csvPieces } from "../../../stages/results/save/csv.ts";
import { type Row, varyingColumns } from "../../../stages/trial/row.ts";
import { requiredRecord } from "../../folder/run_record.ts";
import { readRun } from "../../studies/read_run/read_run.ts";
import { stabilityAreas } from "../../studies/stability.ts";
import type { Command } from "../command.ts";
import { HELP_FLAG } from "../flags/flags.ts";
import { tell, write } from "../terminal/output.ts";
import { textTable } from "../terminal/text_table.ts";

/** A row for each seed: a run's scans, or else its trials, with the areas of a stability run. */
function seedRows({ scans, stability, trials }: Readonly<Record<string, ColumnTable>>): Row[] {
  const all = rowsIn(scans ?? stability ?? trials);
  if (scans) statusNotes(all, "scans").forEach((note) => tell(`Warning: ${note}`));
  const rows = poolable(all, tell);
  return stability ? [...rows, ...stabilityAreas(rows)] : rows;
}

function digest(comparison: ColumnTable, against: string): string {
  const rows = rowsIn(comparison), { results } = comparisonColumns(comparison);
  const conditions = comparison.columnNames().slice(0, comparison.columnIndex("metric"));
  const keys = [...varyingColumns(rows, conditions.filter((name) => name !== "patterns"), ["rule"]), "metric"];
  const doubts = rows.some((row) => estimatorIn(row) === MIXED) ? estimatorColumnIn(rows) ?? [] : [];
  const table = textTable(rows.map((row) => pick(row, [keys, results, doubts].flat())), [...keys, "seeds"]);
  return `Each rule less ${against}: the median over the seeds, with its 95% interval\n${table}`;
}

/** `deno task compare`. */
export const compareCommand: Command = {
  name: "compare",
  operands: ["DIR"],
  purpose: "Says by how much each rule of a run differs from one of them, seed by seed, as CSV.\n" +
    "DIR is the folder of a run. Scans are compared by their capacity, and trials by each metric.",
  flags: [
    { name: "against", value: "RULE", help: "the rule whose results are subtracted from the others'" },
    { name: "quiet", help: "do not also show the differences as a table" },
    HELP_FLAG,
  ],
  examples: [["outputs/mine --against hebbian", "what each other rule gains over Hebb's"]],
  async run(line) {
    const [folder] = line.operands, against = line.text("against"), isQuiet = line.isOn("quiet");
    if (against === undefined) {
      throw new InputError("Cannot run compare without --against: it takes one of the run's rules");
    }
    const { status } = requiredRecord(folder, "compare the rules in");
    if (status !== "complete") {
      tell(`Warning: the run's status is ${status}, so this is of the trials that have finished.`);
    }
    const rows = seedRows(await readRun(folder)), comparison = comparisonTable(rows, { against });
    const unpaired = new Set(rows.map(({ rule }) => rule)).difference(new Set([against, ...comparison.array("rule")]));
    for (const rule of unpaired) {
      tell(`Warning: ${rule} is left out, since it shares no seed and condition with ${against}.`);
    }
    csvPieces(comparison).every((piece) => write(Deno.stdout, piece));
    if (!isQuiet) tell(digest(comparison, against));
    const short = shortCoverage(rowsIn(comparison));
    if (short) tell(`Warning: ${short}, so a difference may be chance.`);
    return "done";
  },
};
