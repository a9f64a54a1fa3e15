import { runBash } from "./docs.ts";
import { ROOT } from "./files.ts";
import { commandArgs, finished, start } from "./processes.ts";
import { onPath } from "./programs.ts";

/** The least that hopflow runs on, which has another exp and log than those from 2.9.5, and the one before it. */
export const LEAST_DENO = "2.7.1", TOO_OLD_DENO = "2.6.8";

/** What a slow test needs in order to get them. */
export const NPX = { npx: onPath("npx") };

/** The program of a version of Deno, from npm. */
export async function denoOf(version) {
  return (await runBash(`npx -y deno@${version} eval 'console.log(Deno.execPath())'`, { path: ROOT })).trim();
}

/** Runs one of hopflow's commands on such a program. */
export const commandOn = (deno, line, folder) => finished(start(deno, commandArgs(line), folder.path));
