import { checked } from "../../../datasets/base/checked.ts";
import { InputError } from "../../../datasets/base/input_error.ts";
import { whole } from "../../../datasets/base/schemas.ts";
import { type JointTable, readJointTable } from "../../../datasets/pid_table/joint_table.ts";
import { ATOMS, type Atoms, forEachAtom } from "../../../stages/math/pid/atoms.ts";
import { atomsByChance, samplingBias } from "../../../stages/math/pid/chance.ts";
import { decompose } from "../../../stages/math/pid/decompose.ts";
import { jointOf, type Tally, tallyOf } from "../../../stages/math/pid/joint.ts";
import type { MeasureName } from "../../../stages/math/pid/measures.ts";
import { POINTWISE_NAMES, pointwiseAtoms } from "../../../stages/math/pid/pointwise_atoms.ts";
import { csvLines } from "../../../stages/results/save/csv.ts";
import { DEFAULT_SPEC, PARAMETERS } from "../../../stages/trial/parameters.ts";
import type { Row } from "../../../stages/trial/row.ts";
import type { Command } from "../command.ts";
import type { CommandLine } from "../flags/command_line.ts";
import { type Flag, HELP_FLAG, parameterFlags } from "../flags/flags.ts";
import { noted, sourceOf } from "../flags/input.ts";
import { tell, write } from "../terminal/output.ts";

const FLAGS: readonly Flag[] = [
  { ...parameterFlags("measure")[0], help: "the measure of redundancy" },
  { name: "r", value: "COLUMN", help: "the first source, by its name or its number from 1; a,b joins two" },
  { name: "t", value: "COLUMN", help: "the second source" },
  { name: "y", value: "COLUMN", help: "the output" },
  { name: "p", value: "COLUMN", help: "each row's probability, count or weight; or none" },
  { name: "bins", value: "COUNT", help: "sort each continuous column into so many bins of equal counts" },
  { name: "shuffles", value: "COUNT", help: "permute y so often, and add each atom's mean by chance and its p-value" },
  { name: "seed", value: "NUMBER", help: "the seed of the shuffles", default: `${DEFAULT_SPEC.seed}` },
  { name: "pointwise", help: "write the atoms of each outcome (r, t, y), by sx or pm" },
  HELP_FLAG,
];

/** Atoms are written with this many decimals. Further ones would be rounding error. */
const DECIMALS = 12;

/** A table whose sampling bias reaches this many bits gets a warning. */
const NOTABLE_BIAS = 0.02;

const rounded = (value: number): number => Number(value.toFixed(DECIMALS));
const roundedAtoms = (atoms: Atoms): Atoms => forEachAtom((atom) => rounded(atoms[atom]));

/** A label that is a number is written as one, since text that starts with a minus would get a spreadsheet's guard. */
const cellOf = (label: string | number): string | number =>
  Number.isFinite(+label) && `${+label}` === label ? +label : label;

function measuresOf(line: CommandLine): MeasureName[] {
  const measures = [line.axes().measure].flat().map((name) => checked("measure", PARAMETERS.measure, name));
  const isAllPointwise = line.isOn("pointwise") && line.text("measure") === "all";
  return [...new Set(isAllPointwise ? POINTWISE_NAMES : measures)];
}

function warnOfBias({ holds }: JointTable, tally: Tally, hasShuffles: boolean): void {
  if (holds !== "observations" && holds !== "counts") return;
  const { pairs, bits } = samplingBias(tally);
  if (bits < NOTABLE_BIAS) return;
  tell(
    `Warning: ${tally.total} samples are few for ${pairs} pairs of r and t and ${tally.shape[2]} values of y, so the ` +
      "information in the atoms is biased upwards. " +
      (hasShuffles ? "Compare each with its value by chance." : "--shuffles 200 shows what chance alone would give."),
  );
}

function meanRow({ rows }: JointTable, tally: Tally, measure: MeasureName, line: CommandLine): Row {
  const shuffles = line.number("shuffles"), row = { measure, ...roundedAtoms(decompose(jointOf(tally), measure)) };
  if (shuffles === undefined) return row;
  const found = atomsByChance(rows, { shuffles, measure, seed: line.number("seed") });
  const cells = ATOMS.flatMap((
    atom,
  ) => [[`${atom}_chance`, rounded(found[atom].chance)], [`${atom}_p`, rounded(found[atom].p)]]);
  return { ...row, ...Object.fromEntries(cells) };
}

function pointwiseRows({ rows }: JointTable, measure: MeasureName): Row[] {
  return pointwiseAtoms(rows, measure).map(({ r, t, y, p, ...atoms }) => (
    { measure, r: cellOf(r), t: cellOf(t), y: cellOf(y), p, ...roundedAtoms(atoms) }
  ));
}

/** `deno task pid`. */
export const pidCommand: Command = {
  name: "pid",
  operands: ["TABLE"],
  purpose: "Decomposes what two sources r and t tell about y, and writes the atoms in bits as CSV.\n" +
    "TABLE is a file, or - for standard input, with columns for r, t and y, or a joint array P[r, t, y].\n" +
    "A column p gives probabilities or counts. Without it, each row is one observation.",
  flags: FLAGS,
  examples: [
    ["table.csv --measure all", "by all five measures"],
    ["trials.csv --r rate --t phase --y choice --bins 4 --shuffles 1000", "of measurements, beside what chance gives"],
    ["table.csv --pointwise", "for each outcome"],
  ],
  async run(line) {
    const measures = measuresOf(line), isPointwise = line.isOn("pointwise"), hasShuffles = line.has("shuffles");
    if (isPointwise && hasShuffles) {
      throw new InputError(
        "Cannot use --shuffles with --pointwise: a shuffled table has other outcomes; run one at a time",
      );
    }
    const [r, t, y, p] = ["r", "t", "y", "p"].map((name) => line.texts(name).join() || undefined);
    const bins = checked("bins", whole(2, 1000).optional(), line.number("bins"));
    const table = noted(await readJointTable(sourceOf(line.operands[0]), { r, t, y, p, bins })),
      tally = tallyOf(table.rows);
    warnOfBias(table, tally, hasShuffles);
    const rowsBy = (measure: MeasureName): Row[] =>
      isPointwise ? pointwiseRows(table, measure) : [meanRow(table, tally, measure, line)];
    // A measure that has no pointwise atoms is refused before anything is written.
    const rows = isPointwise ? measures.flatMap(rowsBy) : measures.values().flatMap(rowsBy), format = csvLines();
    for (const row of rows) if (!write(Deno.stdout, format(row))) break;
    return "done";
  },
};
