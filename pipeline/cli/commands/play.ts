import { resolve } from "node:path";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { writeAtomically } from "../../../stages/results/save/write_atomically.ts";
import { playgroundHtml } from "../../play/build.ts";
import { checkDocumentVacant } from "../../report/document.ts";
import type { Command } from "../command.ts";
import { HELP_FLAG } from "../flags/flags.ts";
import { write } from "../terminal/output.ts";

/** `deno task play`. */
export const playCommand: Command = {
  name: "play",
  purpose: "Writes the playground, a page on which to watch a network learn, and prints its path.\n" +
    "It is one file, which works offline.",
  flags: [{ name: "out", value: "FILE", default: "outputs/playground.html", help: "the file to write" }, HELP_FLAG],
  examples: [["--out lecture/hopfield.html", "a copy to hand out"]],
  async run(line) {
    const out = line.text("out") ?? "";
    if (!/\.html?$/i.test(out)) throw new ParameterError("out", out, "it takes a name that ends in .html");
    checkDocumentVacant(out);
    writeAtomically(out, await playgroundHtml());
    write(Deno.stdout, `${resolve(out)}\n`);
    return "done";
  },
};
