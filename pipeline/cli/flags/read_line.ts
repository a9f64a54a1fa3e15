// Which flags a command has depends on its pipeline's module, and that may be named in its config file.

import { InputError } from "../../../datasets/base/input_error.ts";
import { loadPipeline } from "../../plan/pipeline.ts";
import { tell } from "../terminal/output.ts";
import { withoutPasswords } from "../terminal/without_passwords.ts";
import { CommandLine, type Given } from "./command_line.ts";
import { readConfig } from "./config_file.ts";
import { configuredFlags, configuredText } from "./configured_flags.ts";
import { addsUp, type Flag, withOwnFlags } from "./flags.ts";
import { type FlagTexts, lastUse, parseFlags } from "./parse_flags.ts";

/** What may be typed after a command's name. */
export interface Syntax {
  readonly name: string;
  /** What `--help` calls the arguments that follow no flag. `[NAME]` may be left out, and `NAME…` repeated. */
  readonly operands?: readonly string[];
  readonly flags: readonly Flag[];
  /** Whether the parameters of its `--pipeline` are flags too. */
  readonly takesOwn?: boolean;
}

/** The config and the module that these arguments name. Nothing else in them is looked at. */
export async function readSources(args: readonly string[], syntax: Syntax): Promise<Pick<Given, "config" | "module">> {
  const { name, flags, takesOwn } = syntax, path = lastUse(args, flags, "config");
  const config = path === undefined ? undefined : await readConfig(path, name);
  const typed = lastUse(args, flags, "pipeline"), source = typed ?? configuredText(config, "pipeline");
  if (!takesOwn || source === undefined) return { config };
  const named = new Map([["pipeline", [source]]]);
  const line = new CommandLine(flags, { typed: typed === undefined ? new Map() : named, configured: named, config });
  return { config, module: await loadPipeline(source).catch((error) => Promise.reject(line.blame(error))) };
}

/** Warns of each value that a later use of its flag replaces. */
function warnOfRepeats(typed: FlagTexts, flags: readonly Flag[]): void {
  for (const { name } of flags.filter((flag) => !addsUp(flag))) {
    const uses = typed.get(name) ?? [], last = uses.at(-1), dropped = uses.filter((text) => text !== last);
    if (dropped.length === 0) continue;
    const texts = [last, ...new Set(dropped)].map((text) => withoutPasswords(`${text}`));
    tell(
      `Warning: --${name} is given more than once. Only the last, ${texts[0]}, counts, and not ${
        texts.slice(1).join(" or ")
      }.`,
    );
  }
}

/** Reads a command's arguments, with its config and module. It refuses unknown flags, but leaves the values unread. */
export async function readLine(args: readonly string[], syntax: Syntax): Promise<CommandLine> {
  const { name, operands: expected = [] } = syntax, { config, module } = await readSources(args, syntax);
  const flags = withOwnFlags(syntax.flags, module);
  try {
    const { typed, operands } = parseFlags(args, flags, expected);
    const missing = expected.find((operand, k) => !operands[k] && !operand.startsWith("["));
    if (missing) {
      throw new InputError(`Cannot run ${name} without its ${missing.replace("…", "")}: --help says what that is`);
    }
    warnOfRepeats(typed, flags);
    const configured = config && configuredFlags(config, flags, typed);
    return new CommandLine(flags, { typed, operands, config, configured, module });
  } catch (error) {
    // They may be why a flag is not known.
    module?.notes?.forEach(tell);
    throw error;
  }
}
