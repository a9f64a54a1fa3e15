import { join } from "node:path";
import { checked } from "../../../datasets/base/checked.ts";
import { InputError } from "../../../datasets/base/input_error.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { whole } from "../../../datasets/base/schemas.ts";
import { RECORD, recordIn, requiredRecord } from "../../folder/run_record.ts";
import { reportExperiments } from "../../paper/paper_report.ts";
import { PAPER } from "../../paper/run_scores.ts";
import { PAGE } from "../../report/page.ts";
import { reportRun, runTitle } from "../../report/run_report.ts";
import { serveRun } from "../../report/watch/serve_run.ts";
import type { Command } from "../command.ts";
import { commandOfRun } from "../flags/command_of_run.ts";
import { HELP_FLAG } from "../flags/flags.ts";
import { onInterruption } from "../terminal/interruption.ts";
import { tell } from "../terminal/output.ts";

async function watch(folder: string, port = 0): Promise<"interrupted"> {
  const title = runTitle(requiredRecord(folder, "watch"));
  // It brings Vega, which no other command needs at its start.
  const { liveView } = await import("../../report/watch/live_view.ts");
  const { addr } = serveRun(title, liveView(folder, commandOfRun, PAPER), checked("port", whole(0, 65_535), port));
  const interruption = new Promise<void>(onInterruption);
  tell(`Watching ${folder} at http://${addr.hostname}:${addr.port}/ until Ctrl-C`);
  await interruption;
  return "interrupted";
}

async function report(folder: string): Promise<"done"> {
  const record = recordIn(folder, "report on");
  if (record) await reportRun(folder, record, commandOfRun(record), PAPER);
  else if ((await reportExperiments(folder)).length === 0) {
    throw new InputError(
      `Cannot report on ${folder}: it holds neither a ${RECORD} nor the folder of a finished experiment`,
    );
  }
  tell(`Saved ${join(folder, PAGE)}, and its figures beside their tables`);
  return "done";
}

/** `deno task report`. */
export const reportCommand: Command = {
  name: "report",
  operands: ["DIR"],
  purpose: `Draws the figures of a folder from its tables, and writes ${PAGE} there: one file that works offline.\n` +
    "DIR is the folder of any run, or of reproduce.",
  flags: [
    { name: "watch", help: "write nothing, and serve a page on this machine that follows the run" },
    { name: "port", value: "NUMBER", help: "the port of that page; any that is free if not given" },
    HELP_FLAG,
  ],
  examples: [["outputs/mine", "a page for the run in that folder"], [
    "outputs/mine --watch",
    "the same as the run goes on",
  ]],
  async run(line) {
    const [folder] = line.operands, port = line.number("port");
    if (line.isOn("watch")) return await watch(folder, port);
    if (port !== undefined) throw new ParameterError("port", port, "it applies to --watch, which is not given");
    return await report(folder);
  },
};
