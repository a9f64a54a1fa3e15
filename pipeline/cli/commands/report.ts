import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { causeOf, InputError } from "../../../datasets/input_error.ts";
import { readRecord, RECORD, type RunRecord } from "../../folder/run_record.ts";
import { reportExperiments } from "../../paper/paper_report.ts";
import { PAPER } from "../../paper/run_scores.ts";
import { PAGE } from "../../report/page.ts";
import { reportRun } from "../../report/run_report.ts";
import type { Command } from "../command.ts";
import { commandOfRun } from "../flags/command_of_run.ts";
import { HELP_FLAG } from "../flags/flags.ts";
import { tell } from "../terminal/output.ts";

/** `deno task report`. */
export const reportCommand: Command = {
  name: "report",
  operands: ["DIR"],
  purpose: `Draws the figures of a folder from its tables, and writes ${PAGE} there: one file that works offline.\n` +
    "DIR is the folder of any run, or of reproduce.",
  flags: [HELP_FLAG],
  examples: [["outputs/mine", "a page for the run in that folder"]],
  async run({ operands: [folder] }) {
    const refusal = (reason: string): InputError => new InputError(`Cannot report on ${folder}: ${reason}`);
    if (!existsSync(folder)) throw refusal("there is no such folder");
    if (!statSync(folder).isDirectory()) throw refusal("it is a file, and report takes the folder of a run");
    let record: RunRecord | undefined;
    try {
      record = readRecord(folder);
    } catch (error) {
      throw refusal(causeOf(error));
    }
    if (record) await reportRun(folder, record, commandOfRun(record), PAPER);
    else if ((await reportExperiments(folder)).length === 0) {
      throw refusal(`it holds neither a ${RECORD} nor the folder of a finished experiment`);
    }
    tell(`Saved ${join(folder, PAGE)}, and its figures beside their tables`);
    return "done";
  },
};
