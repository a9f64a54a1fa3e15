import { join } from "node:path";
import { ROOT } from "./files.ts";

export const CONFIG = join(ROOT, "deno.json");

/** Starts a program as if typed in `cwd`. */
export function start(program, args, cwd, env = {}) {
  const options = {
    cwd,
    env: { INIT_CWD: cwd, NO_COLOR: "1", ...env },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  };
  return new Deno.Command(program, { args, ...options }).spawn();
}

export async function finished(child) {
  const { code, stdout, stderr } = await child.output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

export const taskArgs = (line) => ["task", "--quiet", "--config", CONFIG, ...line.split(" ")];

/** Runs `deno task` with a command line whose arguments hold no spaces. */
export const task = (line, cwd) => finished(start(Deno.execPath(), taskArgs(line), cwd));
