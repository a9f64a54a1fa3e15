import { readJointTable } from "../../../datasets/joint_table.ts";
import { checked } from "../../../stages/parameter_error.ts";
import { PARAMETERS } from "../../../stages/parameters.ts";
import { forEachAtom } from "../../../stages/pid/atoms.ts";
import { decompose } from "../../../stages/pid/decompose.ts";
import { jointFrom } from "../../../stages/pid/joint.ts";
import { csvLines } from "../../../stages/save/csv.ts";
import type { Command } from "../command.ts";
import { type Flag, HELP_FLAG, parameterFlag } from "../flags/flags.ts";
import { noted, sourceOf } from "../flags/input.ts";
import { write } from "../terminal/output.ts";

const MEASURE_FLAG: Flag = { ...parameterFlag("measure"), help: "the measure of redundancy" };

/** Beyond this many decimals, an atom is rounding. */
const DECIMALS = 12;

/** `deno task pid`. */
export const pidCommand: Command = {
  name: "pid",
  operands: ["TABLE"],
  purpose: "Decomposes what two sources r and t tell about y, and writes the atoms in bits as CSV.\n" +
    "TABLE is a file, or - for standard input, with the columns r, t and y, whose values are any text.\n" +
    "A column p gives probabilities or counts. Without it, each row is one observation.",
  flags: [MEASURE_FLAG, HELP_FLAG],
  examples: [["table.csv", "by shared exclusions"], ["table.csv --measure all", "by all five measures"]],
  async run(line) {
    const measures = [line.axes().measure].flat().map((name) => checked("measure", PARAMETERS.measure, name));
    const joint = jointFrom(noted(await readJointTable(sourceOf(line.operands[0]))).rows);
    const format = csvLines();
    for (const measure of new Set(measures)) {
      const atoms = decompose(joint, measure);
      const row = { measure, ...forEachAtom((atom) => Number(atoms[atom].toFixed(DECIMALS))) };
      if (!write(Deno.stdout, format(row))) break;
    }
    return "done";
  },
};
