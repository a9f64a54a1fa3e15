// The process behind `command`: for each line of JSON on standard input, it runs a command and answers with one.

import process from "node:process";
import { createInterface } from "node:readline";
import { runCommand } from "../../pipeline/cli/run_command.ts";
import { keepWorkers } from "../../pipeline/executors/pool.ts";
import { writeAll } from "../../stages/results/save/write_atomically.ts";

const answers = { writeSync: Deno.stdout.writeSync.bind(Deno.stdout) }, home = Deno.cwd();

keepWorkers();
for await (const request of createInterface(process.stdin)) {
  const { args, cwd, env } = JSON.parse(request), output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    Deno[name].writeSync = (bytes) => {
      output[name] += new TextDecoder().decode(bytes);
      return bytes.length;
    };
  }
  Deno.chdir(cwd);
  const usual = Deno.env.toObject();
  for (const [name, value] of Object.entries(env)) Deno.env.set(name, value);
  const code = await runCommand(args);
  for (const name of Object.keys(env)) name in usual ? Deno.env.set(name, usual[name]) : Deno.env.delete(name);
  Deno.chdir(home);
  writeAll(answers, JSON.stringify({ code, ...output }) + "\n");
}
Deno.exit();
