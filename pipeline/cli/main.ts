import { fileURLToPath } from "node:url";
import { causeOf, InputError } from "../../datasets/input_error.ts";
import { suggestion } from "../../stages/parameter_error.ts";
import { capacityCommand } from "./capacity_command.ts";
import { CommandLine } from "./command_line.ts";
import { helpText } from "./help.ts";
import { optimizeCommand } from "./optimize_command.ts";
import { write } from "./output.ts";
import { pidCommand } from "./pid_command.ts";
import { recallCommand } from "./recall_command.ts";
import { reportCommand } from "./report_command.ts";
import { reproduceCommand } from "./reproduce_command.ts";
import { stabilityCommand } from "./stability_command.ts";
import { storeCommand } from "./store_command.ts";
import { sweepCommand } from "./sweep_command.ts";

const COMMANDS = [
  sweepCommand,
  capacityCommand,
  stabilityCommand,
  optimizeCommand,
  reproduceCommand,
  reportCommand,
  storeCommand,
  recallCommand,
  pidCommand,
];
const STATUS = { done: 0, failed: 1, refused: 2, interrupted: 130 };

/** `deno task` moves to the project's root, but paths are relative to where the user typed the command. */
function returnToCaller(): void {
  const caller = Deno.env.get("INIT_CWD");
  if (!caller || !import.meta.url.startsWith("file:")) return;
  const root = fileURLToPath(new URL("../..", import.meta.url));
  if (Deno.realPathSync(".") === Deno.realPathSync(root)) Deno.chdir(caller);
}

async function main([name = "", ...args]: readonly string[]): Promise<keyof typeof STATUS> {
  const command = COMMANDS.find((command) => command.name === name);
  if (!command) {
    const names = COMMANDS.map((command) => command.name);
    throw new InputError(`Cannot run "${name}": ${suggestion(name, names)}the commands are ${names.join(", ")}`);
  }
  if (args.includes("--help") || args.includes("-h")) {
    write(Deno.stdout, helpText(command));
    return "done";
  }
  returnToCaller();
  const line = await CommandLine.read(args, command);
  return command.run(line).catch((error) => Promise.reject(line.blame(error)));
}

const ending = await main(Deno.args).catch((error) => {
  write(Deno.stderr, causeOf(error) + "\n");
  return error instanceof InputError ? "refused" as const : "failed" as const;
});
Deno.exit(STATUS[ending]);
