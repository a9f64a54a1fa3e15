import type { CommandLine } from "./flags/command_line.ts";
import type { Syntax } from "./flags/read_line.ts";

/** One of hopflow's commands: what may be typed after its name, its help, and what it does. */
export interface Command extends Syntax {
  readonly purpose: string;
  /** Whether it works on one network, so that a parameter takes one value rather than an axis. */
  readonly single?: boolean;
  /** Arguments, each with what they do. */
  readonly examples: readonly (readonly [args: string, meaning: string])[];
  /** Does the command's work. It throws if its input is refused or its work fails. */
  run(line: CommandLine): Promise<"done" | "interrupted">;
}
