#!/usr/bin/env node
// The command that npm installs. It runs under Node, and only starts Deno on the same source as a checkout has.

import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

const PERMISSIONS = ["--allow-read", "--allow-write", "--allow-env", "--allow-net", "--allow-sys=hostname"];

/** The Deno that npm installed, or on a platform for which it has none, that on the PATH. */
function denoProgram() {
  try {
    // That package's own command would not pass signals on.
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch {
    return "deno";
  }
}

const [config, main] = ["../../deno.json", "./main.ts"].map((path) => fileURLToPath(new URL(path, import.meta.url)));
const args = ["run", "--quiet", ...PERMISSIONS, "--config", config, main, ...process.argv.slice(2)];
const deno = spawn(denoProgram(), args, { stdio: "inherit" });

// On Windows the console itself tells Deno of Ctrl-C, and a signal sent from here would end it before it has saved.
const passOn = process.platform === "win32" ? () => {} : (signal) => deno.kill(signal);
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, passOn);
deno.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
deno.on("error", () => {
  console.error("Cannot start hopflow: npm has not installed Deno, and none is on the PATH; see https://deno.com");
  process.exit(1);
});
