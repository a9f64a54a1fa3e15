import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { readJson, ROOT } from "./files.ts";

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

/** The arguments for `deno` that a task stands for. `deno task` itself would stand between a signal and the command. */
export function commandArgs(line) {
  const [name, ...args] = line.split(" ");
  const permissions = readJson(CONFIG).tasks[name].command.match(/--allow-\S+/g);
  return ["run", ...permissions, "--config", CONFIG, join(ROOT, "pipeline/cli/main.ts"), name, ...args];
}

/** Copies the source to a folder, and gives the `commandArgs` of that copy. */
export function copyOfHopflow(path) {
  for (const name of ["deno.json", "deno.lock", "mod.ts", "datasets", "stages", "pipeline"]) {
    cpSync(join(ROOT, name), join(path, name), { recursive: true });
  }
  return (line) => commandArgs(line).map((arg) => arg.replace(ROOT, `${path}/`));
}

/** Waits for a condition. The deadline only keeps a broken test from hanging. */
export async function until(condition, describe = () => `${condition}`) {
  const deadline = Date.now() + 120_000;
  while (!await condition()) {
    if (Date.now() > deadline) throw new Error(`It never came to this: ${describe()}`);
    await setTimeout(10);
  }
}

/** Starts a program whose output can be watched. It is killed at the end of its `await using` block. */
export function watched(program, args, cwd, env) {
  const child = start(program, args, cwd, env);
  const output = { stdout: "", stderr: "" };
  const reading = Object.keys(output).map(async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) output[name] += text;
  });
  let ended = false, isSilent = false;
  const ending = Promise.all([child.status, ...reading]).then(([{ code }]) => ({ code, ...output }));
  child.status.then(() => ended = true);
  const kill = (signal = "SIGKILL") => {
    if (!ended) child.kill(signal);
    return ending;
  };
  ending.then(() => isSilent = true);
  async function said(pattern) {
    const hasSaid = () => pattern.test(output.stdout + output.stderr),
      describe = () => `${pattern} in ${JSON.stringify(output)}`;
    await until(() => hasSaid() || isSilent, describe);
    if (!hasSaid()) throw new Error(`It ended without this: ${describe()}`);
  }
  const signal = (name) => child.kill(name);
  return { pid: child.pid, output, ending, kill, signal, said, [Symbol.asyncDispose]: () => kill() };
}

/** The same for one of hopflow's commands. */
export const launch = (line, cwd, env) => watched(Deno.execPath(), commandArgs(line), cwd, env);

/** The same for `report --watch`, once it serves, with its `url`. */
export async function watching(line, folder) {
  const server = launch(line, folder.path);
  await server.said(/ until Ctrl-C|Cannot/);
  return { ...server, url: /http:\S+|$/.exec(server.output.stderr)[0] };
}
