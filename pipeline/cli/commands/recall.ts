import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { type Cues, readCues } from "../../../datasets/cues.ts";
import { fingerprint } from "../../../datasets/fingerprint.ts";
import type { Shape } from "../../../datasets/sheets/sheet.ts";
import { InputError } from "../../../datasets/input_error.ts";
import { patternAt, type Patterns } from "../../../datasets/patterns.ts";
import type { Encoding } from "../../../datasets/parsing/states.ts";
import { toTable } from "../../../stages/aggregate/tabulate.ts";
import { readNetwork } from "../../../stages/memory/network_file.ts";
import { recallCues, type Recalled, SETTLING_UPDATES } from "../../../stages/memory/recall_cues.ts";
import type { StoredNetwork } from "../../../stages/memory/stored_network.ts";
import { checked, ParameterError } from "../../../stages/parameter_error.ts";
import { oneOf } from "../../../stages/parameters.ts";
import { saveTable } from "../../../stages/save/save.ts";
import { writeAtomically } from "../../../stages/save/write_atomically.ts";
import type { Command } from "../command.ts";
import type { CommandLine } from "../flags/command_line.ts";
import { checkDestination, isSameFile } from "../flags/destination.ts";
import { HELP_FLAG, parameterFlag, READING_FLAGS } from "../flags/flags.ts";
import { noted, readOptionsOf, sourceOf } from "../flags/input.ts";
import { write } from "../terminal/output.ts";

/** The report that lies beside recalled images. It also marks their folder as one that may be written again. */
const IMAGES_REPORT = "recall.csv";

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

/** Where images go, if the cues or the stored patterns are images. */
function imagesFor(stored: StoredNetwork, cues: Cues, line: CommandLine): Images | undefined {
  const shape = cues.shape ?? stored.shape, out = line.text("out");
  if (!shape && out !== undefined) {
    throw new ParameterError("out", out, "it is for images, and these are none; > FILE saves the patterns");
  }
  if (!shape) return undefined;
  const settings = JSON.stringify([stored.trial, cues.labels, line.text("update")]);
  const folder = out ?? `outputs/recall-${fingerprint(settings, cues.patterns.values).slice(0, 8)}`;
  const report = join(folder, IMAGES_REPORT);
  checkDestination("out", report, () => undefined);
  const hasOthers = existsSync(folder) && !existsSync(report) &&
    readdirSync(folder).some((name) => /\.png$/i.test(name));
  if (hasOthers || isSameFile(folder, line.operands[1])) {
    throw new ParameterError("out", folder, "it holds images that could be overwritten; choose another folder");
  }
  return { folder, shape };
}

/** An image keeps the name of its cue's file. Other labels are any text, and make no safe names. */
async function saveImages({ patterns, report }: Recalled, cues: Cues, { folder, shape }: Images): Promise<void> {
  const { toPng } = await import("../../../stages/save/png.ts");
  saveTable(toTable(report), join(folder, IMAGES_REPORT));
  for (const { cue, cue_label } of report) {
    const name = cues.shape && cue_label ? cue_label.replace(/(\.png)?$/i, (given) => given || ".png") : `${cue}.png`;
    writeAtomically(join(folder, name), toPng(patternAt(patterns, cue), shape));
  }
}

function writePatterns(patterns: Patterns, encoding: Encoding): void {
  const [off, on] = encoding.split("/");
  for (let p = 0; p < patterns.count; p++) {
    if (!write(Deno.stdout, Array.from(patternAt(patterns, p), (state) => state > 0 ? on : off).join() + "\n")) return;
  }
}

/** `deno task recall`. */
export const recallCommand: Command = {
  name: "recall",
  operands: ["NET", "CUES"],
  purpose:
    "Completes each cue with a stored network, and writes the patterns as CSV, in the encoding they were stored in.\n" +
    "CUES is written like patterns are, or - for standard input. An element that is ? or empty is unknown.\n" +
    "Cues that are not already binary are read by the --threshold that the network was stored with.",
  single: true,
  flags: [
    { name: "report", value: "FILE", help: "also write each cue's nearest pattern, cosine, steps and convergence" },
    { name: "out", value: "DIR", help: "the folder for recalled images; outputs/recall-<hash> if not given" },
    ...READING_FLAGS,
    { ...parameterFlag("update"), value: SETTLING_UPDATES.join("|"), default: SETTLING_UPDATES[0] },
    { name: "quiet", help: "do not say how the cues ended" },
    HELP_FLAG,
  ],
  examples: [
    ["net.safetensors cues.csv --report report.csv", "with a report on each cue"],
    ["net.safetensors images --threshold 127 --out recalled", "from images to images"],
  ],
  async run(line) {
    const [net, path] = line.operands, reportPath = line.text("report");
    if (net === "-" && path === "-") {
      throw new InputError("Cannot read both the network and the cues from standard input");
    }
    const update = checked("update", oneOf(SETTLING_UPDATES), line.text("update"));
    if (reportPath !== undefined) checkReport(reportPath, line.operands);
    const stored = await readNetwork(sourceOf(net));
    const cues = noted(await readCues(sourceOf(path), stored, readOptionsOf(line)));
    const images = imagesFor(stored, cues, line);

    const recalled = recallCues(stored, cues, update), { report } = recalled;
    if (reportPath !== undefined) saveTable(toTable(report), reportPath);
    if (images) await saveImages(recalled, cues, images);
    writePatterns(recalled.patterns, stored.encoding);
    if (line.isOn("quiet")) return "done";
    const exact = report.filter(({ cosine }) => cosine === 1).length;
    const restless = report.filter(({ converged }) => !converged).length;
    write(
      Deno.stderr,
      `${exact} of ${report.length} cues ended at a stored pattern` +
        (restless > 0 ? `, and ${restless} did not converge` : "") +
        (images ? `. Images are in ${images.folder}\n` : "\n"),
    );
    return "done";
  },
};
