// Commands without the cost of starting. A test file calls them all in one process, which is not its own only because
// the files that are tested side by side share a working directory.

import { equal } from "node:assert/strict";
import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ROOT } from "./files.ts";
import { CONFIG } from "./processes.ts";

function startHost() {
  const args = ["run", "-RWEN", "--config", CONFIG, join(ROOT, "tests/support/command_host.ts")];
  const env = { ...Deno.env.toObject(), INIT_CWD: ROOT, NO_COLOR: "1" };
  const { stdin, stdout } = spawn(Deno.execPath(), args, { cwd: ROOT, env, stdio: ["pipe", "pipe", "inherit"] });
  addEventListener("unload", () => stdin.end());
  return { stdin, answers: createInterface(stdout)[Symbol.asyncIterator]() };
}

let host;

/**
 * The status and output of a command line, typed in `cwd`. It is a list, or a text whose arguments hold no spaces.
 * Where signals, pipes, permissions or a module that changes are the point, use `task` or `launch`.
 */
export async function command(line, cwd, env = {}) {
  const { stdin, answers } = host ??= startHost();
  stdin.write(JSON.stringify({ args: typeof line === "string" ? line.trim().split(/ +/) : line, cwd, env }) + "\n");
  return JSON.parse((await answers.next()).value);
}

/** The same for one that must succeed, typed in a scratch folder. */
export async function succeed(line, folder) {
  const result = await command(line, folder.path);
  equal(result.code, 0, `${line}\n${result.stderr}`);
  return result;
}
