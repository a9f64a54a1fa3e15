import metadata from "../../deno.json" with { type: "json" };
import { distinct } from "rxjs";
import { causeOf, InputError } from "../../datasets/base/input_error.ts";
import { suggestion } from "../../datasets/base/parameter_error.ts";
import { printable } from "../../stages/trial/printable.ts";
import { warning$ } from "../../stages/trial/warn.ts";
import { allClosed } from "../executors/closings.ts";
import { checkDeno } from "../plan/least_deno.ts";
import { capacityCommand } from "./commands/capacity.ts";
import { compareCommand } from "./commands/compare.ts";
import { mergeCommand } from "./commands/merge.ts";
import { optimizeCommand } from "./commands/optimize.ts";
import { pidCommand } from "./commands/pid.ts";
import { playCommand } from "./commands/play.ts";
import { recallCommand } from "./commands/recall.ts";
import { reportCommand } from "./commands/report.ts";
import { reproduceCommand } from "./commands/reproduce.ts";
import { stabilityCommand } from "./commands/stability.ts";
import { storeCommand } from "./commands/store.ts";
import { sweepCommand } from "./commands/sweep.ts";
import { workerCommand } from "./commands/worker.ts";
import { helpText, overview } from "./flags/help.ts";
import { readLine, readSources } from "./flags/read_line.ts";
import { tell, write } from "./terminal/output.ts";
import { withoutPasswords } from "./terminal/without_passwords.ts";

const COMMANDS = [
  sweepCommand,
  capacityCommand,
  stabilityCommand,
  optimizeCommand,
  reproduceCommand,
  reportCommand,
  playCommand,
  compareCommand,
  storeCommand,
  recallCommand,
  pidCommand,
  workerCommand,
  mergeCommand,
];
const STATUS = { done: 0, failed: 1, refused: 2, interrupted: 130 };

async function dispatch([name = "--help", ...args]: readonly string[]): Promise<keyof typeof STATUS> {
  checkDeno();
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
    const sources = await readSources(args, command).catch((error) => void tell(withoutPasswords(causeOf(error))));
    write(Deno.stdout, printable(helpText(command, sources?.module)));
    return "done";
  }
  const line = await readLine(args, command);
  return command.run(line).catch((error) => Promise.reject(line.blame(error)));
}

/** Does what these arguments say, and gives the exit status. Whatever goes wrong is told on standard error. */
export async function runCommand(args: readonly string[]): Promise<number> {
  const hearing = warning$.pipe(distinct()).subscribe(tell);
  const ending = await dispatch(args).catch((error) => {
    tell(withoutPasswords(causeOf(error)));
    return error instanceof InputError ? "refused" as const : "failed" as const;
  });
  hearing.unsubscribe();
  await allClosed();
  return STATUS[ending];
}
