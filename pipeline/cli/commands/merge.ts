import { mergeShards } from "../../studies/merge/merge_shards.ts";
import type { Command } from "../command.ts";
import { figuresIn } from "../figures_in.ts";
import { defaultFolder } from "../flags/destination.ts";
import { HELP_FLAG, runFlags } from "../flags/flags.ts";
import { tell } from "../terminal/output.ts";

/** `deno task merge`. */
export const mergeCommand: Command = {
  name: "merge",
  operands: ["DIR…"],
  purpose: "Joins the folders of all shards of a run into the one that it would have written undivided.",
  flags: [...runFlags("out", "figure", "quiet"), HELP_FLAG],
  examples: [["shards/* --out outputs/whole", "the tables of a job array"]],
  async run(line) {
    const withFigure = line.isOn("figure"), quiet = line.isOn("quiet");
    let saved: { folder: string; files: readonly string[]; total: number } | undefined;
    try {
      mergeShards(line.operands, {
        out: line.text("out") ?? ((hash, command) => defaultFolder(command, hash)),
        onNotice: tell,
        onSaved: (folder, files, { total }) => saved = { folder, files, total },
      });
    } finally {
      if (saved) {
        const files = [...saved.files, ...withFigure ? await figuresIn(saved.folder) : []];
        if (!quiet) tell(`Merged ${saved.total} trials. Saved in ${saved.folder}: ${files.join(", ")}`);
      }
    }
    return "done";
  },
};
