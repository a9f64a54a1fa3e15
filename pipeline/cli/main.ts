import metadata from "../../deno.json" with { type: "json" };
import { causeOf, InputError } from "../../datasets/input_error.ts";
import { suggestion } from "../../stages/parameter_error.ts";
import { allClosed } from "../executors/closings.ts";
import { capacityCommand } from "./capacity_command.ts";
import { CommandLine } from "./command_line.ts";
import { helpText, overview } from "./help.ts";
import { returnToCaller } from "./invocation.ts";
import { mergeCommand } from "./merge_command.ts";
import { optimizeCommand } from "./optimize_command.ts";
import { tell, write } from "./output.ts";
import { pidCommand } from "./pid_command.ts";
import { recallCommand } from "./recall_command.ts";
import { reportCommand } from "./report_command.ts";
import { reproduceCommand } from "./reproduce_command.ts";
import { stabilityCommand } from "./stability_command.ts";
import { storeCommand } from "./store_command.ts";
import { sweepCommand } from "./sweep_command.ts";
import { withoutPasswords } from "./without_passwords.ts";
import { workerCommand } from "./worker_command.ts";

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
  workerCommand,
  mergeCommand,
];
const STATUS = { done: 0, failed: 1, refused: 2, interrupted: 130 };

async function main([name = "--help", ...args]: readonly string[]): Promise<keyof typeof STATUS> {
  if (["--help", "-h", "help", "--version"].includes(name)) {
    write(Deno.stdout, name === "--version" ? `hopflow ${metadata.version}\n` : overview(COMMANDS));
    return "done";
  }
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
  tell(withoutPasswords(causeOf(error)));
  return error instanceof InputError ? "refused" as const : "failed" as const;
});
await allClosed();
Deno.exit(STATUS[ending]);
