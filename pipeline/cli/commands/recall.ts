import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { checked } from "../../../datasets/base/checked.ts";
import { fingerprint } from "../../../datasets/base/fingerprint.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { oneOf } from "../../../datasets/base/schemas.ts";
import { IMAGE_NAME } from "../../../datasets/formats/images/decoders.ts";
import { blackAndWhite, greyValues } from "../../../datasets/patterns/grey.ts";
import type { PatternFile } from "../../../datasets/patterns/pattern_file.ts";
import { type Patterns, somePatterns } from "../../../datasets/patterns/patterns.ts";
import type { Shape } from "../../../datasets/patterns/shape.ts";
import { readCues } from "../../../datasets/read/read_cues.ts";
import { readDataset } from "../../../datasets/read/read_dataset.ts";
import { toTable } from "../../../stages/results/aggregate/tabulate.ts";
import { saveTable } from "../../../stages/results/save/save.ts";
import { writeAtomically } from "../../../stages/results/save/write_atomically.ts";
import { readNetwork } from "../../../stages/stored/network_file.ts";
import { type CueReport, recallCues, type Recalled, SETTLING_UPDATES } from "../../../stages/stored/recall_cues.ts";
import type { StoredNetwork } from "../../../stages/stored/stored_network.ts";
import { loadPipeline } from "../../plan/pipeline.ts";
import type { Command } from "../command.ts";
import type { CommandLine } from "../flags/command_line.ts";
import { checkDestination, isSameFile } from "../flags/destination.ts";
import { HELP_FLAG, parameterFlags, READING_FLAGS } from "../flags/flags.ts";
import { checkOneStream, noted, readOptionsOf, sourceOf } from "../flags/input.ts";
import { tell, write } from "../terminal/output.ts";

/** The report that lies beside recalled images. It also marks their folder as one that may be written again. */
const IMAGES_REPORT = "recall.csv";

/** How many patterns the closing line names. */
const NAMED = 5;

interface Images {
  readonly folder: string;
  readonly shape: Shape;
}

function checkReport(path: string, inputs: readonly string[]): void {
  if (!/\.(csv|parquet)$/i.test(path)) {
    throw new ParameterError("report", path, "the name must end in .csv or .parquet");
  }
  checkDestination(
    "report",
    path,
    () => inputs.some((input) => isSameFile(input, path)) ? "it is an input" : undefined,
  );
}

/** The properties that give the cues the codes of `--context`. */
async function contextFor({ network }: StoredNetwork, line: CommandLine): Promise<Pick<Patterns, "context">> {
  const path = line.text("context");
  if (path === undefined) {
    if (network.contextWeights) tell("The network was trained with contexts, and recalls in none; --context gives one");
    return {};
  }
  if (!network.contextWeights) throw new ParameterError("context", path, "the network was trained without contexts");
  return { context: noted(await readDataset(sourceOf(path))).patterns };
}

/** Whether patterns came from images, rather than from grids of values or drawings. */
const areImages = ({ shape, reading }: Pick<PatternFile, "shape" | "reading">): boolean =>
  shape !== undefined && reading?.layout !== "grids";

/**
 * The folder and size of the recalled images. Undefined if neither the cues nor the stored patterns are images, unless
 * they are grids and `--out` asks for images.
 */
function imagesFor(stored: StoredNetwork, cues: PatternFile, line: CommandLine): Images | undefined {
  const shape = cues.shape ?? stored.shape, { context } = cues.patterns, out = line.text("out");
  if (!shape && out !== undefined) {
    throw new ParameterError("out", out, "it is for images, and these are none; > FILE saves the patterns");
  }
  if (!shape || out === undefined && ![stored, cues].some(areImages)) return undefined;
  const settings = JSON.stringify([
    stored.trial,
    cues.labels,
    line.text("update"),
    ...line.isOn("clamp") ? ["clamp"] : [],
    ...context ? [[...context.values]] : [],
  ]);
  const folder = out ?? `outputs/recall-${fingerprint(settings, cues.patterns.values).slice(0, 8)}`;
  const report = join(folder, IMAGES_REPORT);
  checkDestination("out", report, () => undefined);
  const hasOthers = existsSync(folder) && !existsSync(report) &&
    readdirSync(folder).some((name) => /\.png$/i.test(name));
  if (
    hasOthers ||
    line.operands.slice(1).some((path) =>
      isSameFile(folder, path) || IMAGE_NAME.test(path) && isSameFile(folder, dirname(path))
    )
  ) {
    throw new ParameterError("out", folder, "it holds images that could be overwritten; choose another folder");
  }
  return { folder, shape };
}

/** The file name of each recalled image: that of its cue's file if all differ, and otherwise the cue's number. */
function imageNames(cues: PatternFile): string[] {
  const names = cues.labels?.map((label) => label.replace(/(\.png)?$/i, (given) => given || ".png")) ?? [];
  const areApart = new Set(names.map((name) => name.toLowerCase())).size === cues.patterns.count;
  return areImages(cues) && areApart && !names.some((name) => /[/\\\0]/.test(name))
    ? names
    : Array.from({ length: cues.patterns.count }, (_, cue) => `${cue}.png`);
}

/** The grey values of one pattern, or its 0 and 1. */
const valuesAt = (patterns: Patterns, p: number, file: Pick<PatternFile, "reading">): number[] =>
  greyValues(somePatterns(patterns, p, p + 1), file)[0];

async function saveImages({ patterns, report }: Recalled, cues: PatternFile, { folder, shape }: Images): Promise<void> {
  const { scale } = cues.reading ?? {}, tones = scale && blackAndWhite(scale);
  const { toPng } = await import("../../../stages/results/save/png.ts");
  saveTable(toTable(report), join(folder, IMAGES_REPORT));
  imageNames(cues).forEach((name, cue) =>
    writeAtomically(join(folder, name), toPng(valuesAt(patterns, cue, cues), shape, tones))
  );
}

/** Writes each pattern to standard output as it was stored: as a line of CSV, or as a drawing. */
function writePatterns(patterns: Patterns, stored: StoredNetwork): void {
  const { encoding, shape, reading: { levels, marks: drawn } = {} } = stored, marks = levels ? undefined : drawn;
  const [off, on] = marks ? [marks.off, marks.on] : encoding.split("/"), width = marks && shape?.width;
  for (let p = 0; p < patterns.count; p++) {
    const cells = valuesAt(patterns, p, stored).map((value) => levels ? `${value}` : value > 0 ? on : off);
    const text = width
      ? (p > 0 ? "\n" : "") + cells.map((cell, k) => (k + 1) % width === 0 ? `${cell}\n` : cell).join("")
      : `${cells.join(marks ? "" : ",")}\n`;
    if (!write(Deno.stdout, text)) return;
  }
}

/** A sentence on how many cues ended at a stored pattern, at the inverse of one, or nowhere. Windows count attractors. */
function closingLine(report: readonly CueReport[], areWindows: boolean, images?: Images): string {
  const attractors = new Set(report.map(({ attractor }) => attractor)).size;
  const exact = report.filter(({ cosine }) => cosine === 1).length;
  const restless = report.filter(({ converged }) => !converged).length;
  const inverses = areWindows ? [] : report.flatMap(({ inverse_of }) => inverse_of ?? []),
    of = [...new Set(inverses)].sort((a, b) => a - b);
  const named = new Intl.ListFormat("en").format([
    ...of.slice(0, NAMED).map(String),
    ...of.length > NAMED ? ["others"] : [],
  ]);
  const ends = areWindows
    ? `${report.length} cues ended at ${attractors} attractor${attractors === 1 ? "" : "s"}`
    : `${exact} of ${report.length} cues ended at a stored pattern`;
  return ends +
    (of.length > 0
      ? `, and ${inverses.length} at the inverse of one: pattern${of.length > 1 ? "s" : ""} ${named}`
      : "") +
    (restless > 0 ? `${of.length > 0 ? ";" : ", and"} ${restless} did not converge` : "") +
    (images ? `. Images are in ${images.folder}\n` : "\n");
}

/** `deno task recall`. */
export const recallCommand: Command = {
  name: "recall",
  operands: ["NET", "CUES…"],
  purpose: "Completes each cue with a stored network, and writes the patterns in the form that they were stored in.\n" +
    "CUES are written like patterns are, or - for standard input. An element that is ? or empty is unknown.\n" +
    "The network remembers the flags that its patterns were read by, and reads cues by them where they fit.",
  single: true,
  flags: [
    { name: "report", value: "FILE", help: "also write each cue's nearest pattern, steps, novelty and attractor" },
    { name: "out", value: "DIR", help: "the folder for recalled images; outputs/recall-<hash> if not given" },
    { name: "context", value: "FILE", help: "for a network with contexts: one code for all cues, or one for each" },
    ...READING_FLAGS,
    {
      name: "unknown",
      value: "VALUE",
      help: "what else stands for an unknown element, such as 0, x or transparent",
      heading: "Reading a file",
    },
    {
      ...parameterFlags("update")[0],
      parameter: undefined,
      value: SETTLING_UPDATES.join("|"),
      default: SETTLING_UPDATES[0],
    },
    { ...parameterFlags("clamp")[0], parameter: undefined },
    {
      name: "pipeline",
      value: "MODULE",
      help: "the module that exports the network's kind of memory, if that is your own",
    },
    { name: "quiet", help: "do not say how the cues ended" },
    HELP_FLAG,
  ],
  examples: [
    ["net.safetensors cues.csv --report report.csv", "with a report on each cue"],
    ["net.safetensors images --threshold 127 --out recalled", "from images to images"],
  ],
  async run(line) {
    const [net, ...paths] = line.operands, reportPath = line.text("report");
    const inputs = [...line.operands, ...line.texts("context")];
    checkOneStream(inputs, "cues");
    const update = checked("update", oneOf(SETTLING_UPDATES), line.text("update"));
    if (reportPath !== undefined) checkReport(reportPath, inputs);
    const source = line.text("pipeline"), { memories } = source === undefined ? {} : await loadPipeline(source);
    const stored = await readNetwork(sourceOf(net), { memories });
    const context = await contextFor(stored, line);
    const read = noted(await readCues(paths.map(sourceOf), stored, readOptionsOf(line)));
    const cues = { ...read, patterns: { ...read.patterns, ...context } };
    const images = imagesFor(stored, cues, line);

    const recalled = recallCues(stored, cues, update, { clamp: line.isOn("clamp") }), { report } = recalled;
    if (reportPath !== undefined) saveTable(toTable(report), reportPath);
    if (images) await saveImages(recalled, cues, images);
    writePatterns(recalled.patterns, stored);
    if (!line.isOn("quiet")) write(Deno.stderr, closingLine(report, stored.reading?.window !== undefined, images));
    return "done";
  },
};
