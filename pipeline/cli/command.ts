import type { CommandLine } from "./flags/command_line.ts";
import type { Syntax } from "./flags/read_line.ts";

/** What `deno task <name>` does. */
export interface Command extends Syntax {
  readonly purpose: string;
  /** Whether it works on one network, so that a parameter takes one value rather than an axis. */
  readonly single?: boolean;
  /** Arguments, each with what they do. */
  readonly examples: readonly (readonly [args: string, meaning: string])[];
  /** It throws if its input is refused or its work fails. */
  run(line: CommandLine): Promise<"done" | "interrupted">;
}
