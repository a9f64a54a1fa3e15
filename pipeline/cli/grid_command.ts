import { catchError, EMPTY, finalize, lastValueFrom, type Observable, reduce, throwError } from "rxjs";
import type { Row } from "../../stages/row.ts";
import { WriteError } from "../../stages/save/write_atomically.ts";
import type { Grid } from "../plan/grid.ts";
import type { RunOptions } from "../plan/run_options.ts";
import { TrialsFailed } from "../run/run.ts";
import type { Command } from "./command.ts";
import { figuresIn } from "./figures_in.ts";
import type { CommandLine } from "./flags/command_line.ts";
import { defaultFolder } from "./flags/destination.ts";
import { readGrid } from "./flags/read_grid.ts";
import { GO_ON, onInterruption } from "./terminal/interruption.ts";
import { tell, write } from "./terminal/output.ts";
import { previewText } from "./terminal/preview_text.ts";
import { ProgressDisplay } from "./terminal/progress_display.ts";
import { rowFormat } from "./terminal/row_format.ts";
import { clock } from "./terminal/time_left.ts";

/** What sets apart a command that runs a grid. */
interface GridWork extends Omit<Command, "run"> {
  /** What its progress counts. */
  readonly unit: string;
  start(trials: Grid, pipeline: string | undefined, options: RunOptions, line: CommandLine): Observable<Row>;
  /** What to say at once of something that `start` emits, if anything. */
  news?(result: Row, earlier: readonly Row[]): string | undefined;
  /** What to show at the end, given what `start` emitted and the rows of all trials. */
  report(results: readonly Row[], trials: readonly Row[]): string[];
}

/** The parameters whose flags the user gave, and those of the user's own. */
function givenAxes(line: CommandLine): string[] {
  return line.flags.filter(({ name, isOwn }) => isOwn || line.has(name)).flatMap(({ parameter }) => parameter ?? []);
}

async function runGrid(command: GridWork, line: CommandLine): Promise<"done" | "interrupted"> {
  const stdout = line.text("stdout");
  const format = stdout === undefined ? undefined : rowFormat(stdout);
  const shard = line.text("shard");
  const withFigure = line.isOn("figure") && shard === undefined;
  const trials = await readGrid(line);
  const isDry = line.isOn("dry-run");
  const display = isDry || line.isOn("quiet") ? undefined : new ProgressDisplay(command.unit);

  const stop = new AbortController();
  let working = false;
  const trialRows: Row[] = [];
  let whereabouts = "The folder keeps the tables of the earlier, longer run.";
  let savedIn: string | undefined;
  let failed: TrialsFailed | undefined;

  const options: RunOptions = {
    out: line.text("out") ??
      ((hash) => defaultFolder(command.name, hash) + (shard ? `-shard-${shard.replace("/", "-of-")}` : "")),
    workers: line.number("workers"),
    redis: line.text("redis"),
    shard,
    saveNetworks: line.isOn("save-networks"),
    trace: line.isOn("trace"),
    dryRun: isDry ? (preview) => write(Deno.stdout, previewText(preview, command.unit, givenAxes(line))) : undefined,
    signal: stop.signal,
    onProgress(progress) {
      // Until work starts there is nothing to save, and Ctrl-C must still end a module that hangs while it loads.
      if (!working) onInterruption(() => stop.abort("interrupted"));
      working = true;
      display?.update(progress);
    },
    onNotice: (message) => display ? display.say(message) : tell(message),
    onSaved(folder, files, { total, reused }) {
      const reuse = reused > 0 ? `${reused} of ${total} trials were reused. ` : "";
      whereabouts = `${reuse}Saved in ${folder}: ${files.join(", ")}`;
      savedIn = folder;
    },
    onRow(row) {
      trialRows.push(row);
      if (!format) return;
      if (Deno.stdout.isTerminal()) display?.clear();
      if (!write(Deno.stdout, format(row))) stop.abort("unread");
    },
  };
  const results = await lastValueFrom(
    command.start(trials, line.text("pipeline"), options, line).pipe(
      catchError((error) => {
        if (error instanceof WriteError) error.message += `. The trials in the journal are safe. ${GO_ON}`;
        if (!(error instanceof TrialsFailed)) return throwError(() => error);
        failed = error;
        return EMPTY;
      }),
      reduce((earlier: Row[], result) => {
        display?.say(command.news?.(result, earlier));
        earlier.push(result);
        return earlier;
      }, []),
      finalize(() => display?.close()),
    ),
  );

  if (withFigure && savedIn !== undefined) whereabouts = [whereabouts, ...await figuresIn(savedIn)].join(", ");
  if (stop.signal.reason === "unread") return "done";
  if (display) {
    const report = trialRows.length > 0 ? command.report(results, trialRows).filter(Boolean) : [];
    const ending = `${stop.signal.aborted ? "Interrupted after" : "Took"} ${clock(display.seconds)}. ${whereabouts}`;
    tell([...report, ending].join("\n\n"));
  }
  if (stop.signal.aborted) {
    tell(GO_ON);
    return "interrupted";
  }
  if (failed) throw failed;
  return "done";
}

/** The command that does this work, with progress, a report, and an orderly end at Ctrl-C. */
export function gridCommand(work: GridWork): Command {
  return { ...work, takesOwn: true, run: (line) => runGrid(work, line) };
}
