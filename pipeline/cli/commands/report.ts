import { join } from "node:path";
import { checked } from "../../../datasets/base/checked.ts";
import { causeOf, InputError } from "../../../datasets/base/input_error.ts";
import { ParameterError, suggestion } from "../../../datasets/base/parameter_error.ts";
import { whole } from "../../../datasets/base/schemas.ts";
import type { Figure } from "../../../stages/results/plot/figure.ts";
import { isOwnPdf, saveFigure } from "../../../stages/results/plot/plot.ts";
import type { PrintOptions } from "../../../stages/results/plot/print/print_options.ts";
import { PAGE } from "../../folder/outdated_page.ts";
import { RECORD, recordIn, requiredRecord } from "../../folder/run_record.ts";
import { reportExperiments } from "../../paper/paper_report.ts";
import { methodsOf } from "../../report/methods/methods.ts";
import { checkOwn } from "../../report/own_files.ts";
import { reportRun } from "../../report/run_report.ts";
import { serveRun } from "../../report/watch/serve_run.ts";
import type { Command } from "../command.ts";
import { RUN_CONTEXT } from "../figures_in.ts";
import type { CommandLine } from "../flags/command_line.ts";
import { HELP_FLAG } from "../flags/flags.ts";
import { blamePrintFlag, PRINT_FLAGS, readPrintOptions } from "../flags/print_flags.ts";
import { onInterruption } from "../terminal/interruption.ts";
import { tell, write } from "../terminal/output.ts";

/** A figure of a report, with the path of its files but for their ending. */
interface Placed {
  readonly name: string;
  readonly path: string;
  readonly figure: Figure;
}

async function watch(folder: string, port = 0): Promise<"interrupted"> {
  requiredRecord(folder, "watch");
  // It brings Vega, which no other command needs at its start.
  const { liveView } = await import("../../report/watch/live_view.ts");
  const { addr } = serveRun(liveView(folder, RUN_CONTEXT), checked("port", whole(0, 65_535), port));
  const interruption = new Promise<void>(onInterruption);
  tell(`Watching ${folder} at http://${addr.hostname}:${addr.port}/ until Ctrl-C`);
  await interruption;
  return "interrupted";
}

/** Writes the page of a run or of the paper's experiments, and gives its figures. */
async function report(folder: string): Promise<Placed[]> {
  const record = recordIn(folder, "report on");
  const parts = record
    ? [{ within: folder, figures: await reportRun(folder, record, RUN_CONTEXT) }]
    : (await reportExperiments(folder)).map(({ experiment, figures }) => ({
      within: join(folder, experiment.name),
      figures,
    }));
  if (parts.length === 0) {
    throw new InputError(
      `Cannot report on ${folder}: it holds neither a ${RECORD} nor the folder of a finished experiment`,
    );
  }
  tell(`Saved ${join(folder, PAGE)}, and its figures beside their tables`);
  return parts.flatMap(({ within, figures }) =>
    figures.map(({ name, figure }) => ({ name, figure, path: join(within, name) }))
  );
}

/** Writes some figures as PDF. One that is refused does not keep the others from being written. */
async function print(all: readonly Placed[], options: PrintOptions, line: CommandLine): Promise<void> {
  const only = line.text("only"), names = all.map(({ name }) => name);
  if (all.length === 0) throw new ParameterError("pdf", options.width, "the run has no figure");
  if (only !== undefined && !names.includes(only)) {
    throw new ParameterError("only", only, `${suggestion(only, names)}the figures are ${names.join(", ")}`);
  }
  const wanted = all.filter(({ name }) => name === (only ?? name));
  let refused = 0;
  for (const { path, figure } of wanted) {
    try {
      checkOwn(`${path}.pdf`, isOwnPdf);
      await saveFigure(figure, `${path}.pdf`, options);
      tell(`Saved ${path}.pdf`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused++;
      tell(`There is no new ${path}.pdf. ${causeOf(line.blame(blamePrintFlag(error)))}`);
    }
  }
  if (refused > 0) throw new InputError(`Cannot write ${refused} of ${wanted.length} figures as PDF`);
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
    { name: "methods", help: "write nothing, and print the run's methods as LaTeX, with their BibTeX" },
    ...PRINT_FLAGS,
    HELP_FLAG,
  ],
  examples: [
    ["outputs/mine", "a page for the run in that folder"],
    ["outputs/mine --watch", "the same as the run goes on"],
    ["outputs/mine --pdf 85 --panels A --label hebbian:Hebb", "its first panel, for one column of a journal"],
    ["outputs/mine --methods", "a paragraph on how it was made"],
  ],
  async run(line) {
    const [folder] = line.operands, port = line.number("port"), options = readPrintOptions(line);
    const [mode, other] = [line.isOn("watch") && "watch", line.isOn("methods") && "methods", options && "pdf"].filter(
      Boolean,
    );
    if (other) throw new InputError(`Cannot use --${mode} with --${other}: type a command for each`);
    if (mode === "watch") return await watch(folder, port);
    if (port !== undefined) throw new ParameterError("port", port, "it applies to --watch, which is not given");
    if (mode === "methods") write(Deno.stdout, methodsOf(requiredRecord(folder, "write the methods of")));
    else if (options) await print(await report(folder), options, line);
    else await report(folder);
    return "done";
  },
};
