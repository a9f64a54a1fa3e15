import { lastValueFrom, takeWhile, tap } from "rxjs";
import { InputError } from "../../../datasets/base/input_error.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { SURROGATE_NAMES } from "../../../stages/math/pid/surrogates.ts";
import { tabulate } from "../../../stages/results/aggregate/tabulate.ts";
import { pidFigure } from "../../../stages/results/plot/pid/pid_figure.ts";
import { plot } from "../../../stages/results/plot/plot.ts";
import { csvLines } from "../../../stages/results/save/csv.ts";
import { DEFAULT_SPEC } from "../../../stages/trial/parameters.ts";
import { pid } from "../../studies/pid/pid.ts";
import type { PidOptions } from "../../studies/pid/pid_options.ts";
import type { Command } from "../command.ts";
import { numberOr } from "../flags/axis_values.ts";
import type { CommandLine } from "../flags/command_line.ts";
import { type Flag, HELP_FLAG, parameterFlags } from "../flags/flags.ts";
import { under } from "../flags/headings.ts";
import { sourceOf } from "../flags/input.ts";
import { write } from "../terminal/output.ts";
import { ProgressDisplay } from "../terminal/progress_display.ts";

const FLAGS: readonly Flag[] = [
  { ...parameterFlags("measure")[0], help: "the measure of redundancy", heading: undefined },
  { name: "r", value: "COLUMN", help: "the first source, by its name or its number from 1; a,b joins two" },
  { name: "t", value: "COLUMN", help: "the second source" },
  {
    name: "sources",
    value: "COLUMN,…",
    help: "two to four sources instead, with a row for each atom; a+b joins two",
    repeats: true,
  },
  { name: "y", value: "COLUMN", help: "the output" },
  { name: "p", value: "COLUMN", help: "each row's probability, count or weight; or none" },
  ...under("Reading a file", [
    { name: "layout", value: "rows|columns", help: "what one observation is; columns also reads replications" },
    { name: "lag", value: "COLUMN=ROWS,…", help: "take a source from so many rows earlier", repeats: true },
    { name: "bins", value: "COUNT", help: "sort each continuous column into so many bins of equal counts" },
    { name: "bin-columns", value: "COLUMN,…", help: "bin these columns too, whatever their numbers", repeats: true },
  ]),
  ...under("Chance", [
    {
      name: "shuffles",
      value: "COUNT",
      help: "shuffle y so often, and add each atom's mean by chance and its p-value",
    },
    {
      name: "surrogate",
      value: SURROGATE_NAMES.join("|"),
      help: "how to shuffle; shift keeps a recording's order",
      default: "permute",
    },
    { name: "seed", value: "NUMBER", help: "the seed of the shuffles", default: `${DEFAULT_SPEC.seed}` },
  ]),
  ...under("Output", [
    { name: "pointwise", help: "write the atoms of each outcome, by sx or pm" },
    { name: "parts", help: "with --sources, add the informative and misinformative parts of sx and pm" },
    {
      name: "draw",
      value: "PATH",
      help: "draw the atoms, as PATH.svg, .png and .vl.json, or as PATH if that ends in .pdf",
    },
  ]),
  HELP_FLAG,
];

/** The lags of each column in items such as `a=1`. */
function lagsIn(items: readonly string[]): Record<string, unknown[]> {
  const lags = new Map<string, unknown[]>();
  for (const item of items) {
    const [, name, rows] = /^(.+?)\s*=\s*([^=]*)$/.exec(item) ?? [];
    if (!name) throw new ParameterError("lag", item, "it takes a column and a number of rows, as in a=1");
    lags.set(name, [...lags.get(name) ?? [], numberOr(rows)]);
  }
  return Object.fromEntries(lags);
}

/** The options that were typed. `pid` checks them. */
function optionsOf(line: CommandLine): PidOptions {
  const listOf = (name: string): string[] | undefined =>
    line.has(name) ? line.texts(name).join().split(",").map((item) => item.trim()) : undefined;
  return Object({
    ...Object.fromEntries(["r", "t", "y", "p"].map((name) => [name, line.texts(name).join() || undefined])),
    sources: listOf("sources"),
    measure: line.texts("measure").join() === "all" ? "all" : line.axes().measure,
    layout: line.text("layout"),
    lag: lagsIn(listOf("lag") ?? []),
    bins: line.number("bins"),
    binColumns: listOf("bin-columns"),
    shuffles: line.number("shuffles"),
    surrogate: line.has("surrogate") ? line.text("surrogate") : undefined,
    seed: line.has("seed") ? line.number("seed") : undefined,
    pointwise: line.isOn("pointwise"),
    parts: line.isOn("parts"),
  });
}

/** `deno task pid`. */
export const pidCommand: Command = {
  name: "pid",
  operands: ["TABLE"],
  purpose: "Decomposes what two to four sources tell about y, and writes the atoms in bits as CSV.\n" +
    "TABLE is a file, or - for standard input, with a column for each variable, or a joint array P[r, t, y].\n" +
    "A column p gives probabilities or counts. Without it, each row is one observation.",
  flags: FLAGS,
  examples: [
    ["table.csv --measure all", "by all five measures"],
    ["trials.csv --r rate --t phase --y choice --bins 4 --shuffles 1000", "of measurements, beside what chance gives"],
    [
      "trials.csv --sources rate,phase,choice --y choice --lag choice=1 --bins 2 --draw lattice",
      "with the choice before as a third source, and a picture",
    ],
    ["table.csv --pointwise", "for each outcome"],
  ],
  async run(line) {
    const options = optionsOf(line), path = line.text("draw"), format = csvLines();
    if (path !== undefined && options.pointwise) {
      throw new InputError("Cannot use --draw with --pointwise: it draws the atoms of the whole table");
    }
    const display = new ProgressDisplay();
    try {
      const row$ = pid(sourceOf(line.operands[0]), {
        ...options,
        onNote: (note) => display.say(note),
        onProgress: (progress) => display.update({ ...progress, reused: 0, failed: 0, workers: [] }, "shuffles"),
      }).pipe(tap(() => display.clear()), takeWhile((row) => write(Deno.stdout, format(row)) || path !== undefined));
      const ending$ = path === undefined
        ? row$
        : row$.pipe(tabulate(), plot(path, (table) => pidFigure(table, options)));
      await lastValueFrom<unknown, undefined>(ending$, { defaultValue: undefined });
    } finally {
      display.close();
    }
    return "done";
  },
};
