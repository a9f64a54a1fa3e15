import { existsSync } from "node:fs";
import { join } from "node:path";
import { finalize, lastValueFrom, Subject, takeUntil, tap, toArray } from "rxjs";
import { checked } from "../../../datasets/base/checked.ts";
import { fingerprint } from "../../../datasets/base/fingerprint.ts";
import { InputError } from "../../../datasets/base/input_error.ts";
import { ParameterError, suggestion } from "../../../datasets/base/parameter_error.ts";
import { oneOf } from "../../../datasets/base/schemas.ts";
import { keepWorkers } from "../../executors/pool.ts";
import { RECORD } from "../../folder/run_record.ts";
import type { Experiment } from "../../paper/experiment.ts";
import { EXPERIMENTS } from "../../paper/experiments/experiments.ts";
import { reproduce } from "../../paper/reproduce.ts";
import { SCALE_NAMES, type ScaleName } from "../../paper/scale.ts";
import { hopflowHash } from "../../plan/pipeline_id.ts";
import { WORKERS } from "../../plan/run_options.ts";
import { PAGE } from "../../folder/outdated_page.ts";
import type { RunEvent } from "../../run/observe.ts";
import type { Command } from "../command.ts";
import type { CommandLine } from "../flags/command_line.ts";
import { checkFolder, defaultFolder } from "../flags/destination.ts";
import { HELP_FLAG, runFlags } from "../flags/flags.ts";
import { PROGRAM } from "../invocation.ts";
import { experimentNews } from "../terminal/experiment_news.ts";
import { GO_ON, onInterruption, SAVING } from "../terminal/interruption.ts";
import { tell, write } from "../terminal/output.ts";
import { ProgressDisplay } from "../terminal/progress_display.ts";
import { textTable } from "../terminal/text_table.ts";
import { clock } from "../terminal/time_left.ts";

function duration(minutes: number): string {
  if (minutes < 1) return `${Math.round(60 * minutes)} s`;
  return minutes < 100 ? `${Math.round(minutes)} min` : `${Math.round(minutes / 60)} h`;
}

function listing(): string {
  const rows = EXPERIMENTS.map(({ name, shows, minutes: { quick, long, full } }) => (
    { name, quick: duration(quick), long: duration(long), full: duration(full), shows }
  ));
  const table = textTable(rows, [], { unfolded: true });
  return `${table}\n\nThe times are estimates for two cores. Experiments share runs, so all of them ` +
    `take less than the sum.\nRun one with: ${PROGRAM} reproduce NAME [--full], or all with: ${PROGRAM} reproduce all\n`;
}

function experimentsNamed(list: string): readonly Experiment[] {
  const names = ["all", ...EXPERIMENTS.map(({ name }) => name)], given = list.split(",");
  const unknown = given.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      `Cannot reproduce "${unknown}": ${suggestion(unknown, names)}the names are ${names.join(", ")}`,
    );
  }
  return EXPERIMENTS.filter(({ name }) => given.includes(name) || given.includes("all"));
}

function scaleOf(line: CommandLine): ScaleName {
  const scale = checked("scale", oneOf(SCALE_NAMES), line.text("scale"));
  if (!line.isOn("full")) return scale;
  if (line.has("scale") && scale !== "full") throw new ParameterError("scale", scale, "--full asks for another");
  return "full";
}

async function run(line: CommandLine): Promise<"done" | "interrupted"> {
  const [names] = line.operands;
  const scale = scaleOf(line), workers = checked("workers", WORKERS, line.number("workers"));
  if (names === undefined) {
    write(Deno.stdout, listing());
    return "done";
  }
  const experiments = experimentsNamed(names);
  const out = line.text("out") ?? defaultFolder("reproduce", fingerprint(scale, hopflowHash()));
  checkFolder("out", out);
  if (existsSync(join(out, RECORD))) throw new ParameterError("out", out, "it holds a run; choose another folder");

  const say = (text: string): boolean => line.isOn("quiet") || write(Deno.stderr, text);
  const start = performance.now(), stop$ = new Subject<void>();
  let display: ProgressDisplay | undefined;
  const onNotice = (message: string): void => display ? display.say(message) : tell(message);

  // The paper has goals that store nothing, and one number of epochs for all rules. So neither gets a warning here.
  function watch(experiment: Experiment, event: RunEvent): void {
    if (event.type === "notice" && event.parameter === undefined) onNotice(event.message);
    if (event.type === "progress" && !line.isOn("quiet")) {
      const place = `${experiment.name} (${experiments.indexOf(experiment) + 1} of ${experiments.length})`;
      (display ??= new ProgressDisplay()).update(event.progress, `${event.unit} in ${place}`);
    }
    if (event.type !== "saved") return;
    display?.close();
    display = undefined;
  }

  keepWorkers();
  onInterruption(() => {
    onNotice(SAVING);
    stop$.next();
  });
  const done = await lastValueFrom(
    reproduce(experiments, { out, scale, workers, redis: line.text("redis"), watch }).pipe(
      takeUntil(stop$),
      tap(({ experiment, scores }) => say(experimentNews(experiment.name, scores))),
      toArray(),
      finalize(() => display?.close()),
    ),
  );

  const time = clock((performance.now() - start) / 1000);
  if (done.length === experiments.length) {
    say(`\nTook ${time}. Open ${join(out, PAGE)}\n`);
    return "done";
  }
  write(
    Deno.stderr,
    `Interrupted after ${time}, with ${done.length} of ${experiments.length} done in ${out}.\n${GO_ON}\n`,
  );
  return "interrupted";
}

/** `deno task reproduce`. */
export const reproduceCommand: Command = {
  name: "reproduce",
  operands: ["[NAME]"],
  purpose: "Runs the paper's experiments, draws their figures, and says where they agree with it.\n" +
    "NAME is an experiment, a list a,b, or all. Without it, the experiments are listed with their cost.",
  flags: [
    { name: "full", help: "use the paper's sizes and seeds: the same as --scale full" },
    {
      name: "scale",
      value: SCALE_NAMES.join("|"),
      help: "how large; long is full where that takes under an hour",
      default: "quick",
    },
    ...runFlags("workers", "redis", "out", "quiet"),
    HELP_FLAG,
  ],
  examples: [
    ["", "the experiments, and what they cost"],
    ["all", "a quick pass over the whole paper"],
    ["redundancy --full", "the headline, as in the paper"],
  ],
  run,
};
