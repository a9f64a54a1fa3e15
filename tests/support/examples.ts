// Runs the shell examples of the manual and of --help, cut down to what a test can afford.

import { match } from "node:assert/strict";
import { succeed } from "./commands.ts";
import { runBash } from "./docs.ts";
import { watching } from "./processes.ts";

const SHORT = "--epochs 5 --seeds 1 --workers 1 --no-figure";

/** What is added to a task's arguments. */
const SHORTENINGS = {
  sweep: SHORT,
  capacity: SHORT,
  stability: SHORT,
  optimize: `${SHORT} --generations 1 --step 0.5 --validation-seeds 1`,
  store: "--epochs 60 --workers 1",
  reproduce: "--scale tiny --workers 1",
  bench: "--epochs 1 --neurons 20 --trials 10 --rounds 1 --images 1 --megabytes 1",
};

/**
 * A `deno` that finds the project from anywhere, an `sbatch` that runs an array's jobs in turn, and an end to workers.
 */
const SHELL = `deno() {
  case "$1 $2" in
    ${Object.entries(SHORTENINGS).map(([name, flags]) => `"task ${name}") set -- "$@" ${flags} ;;`).join("\n")}
  esac
  case "$1 $2" in
    "task worker") exec "$DENO" task -q --config "$CONFIG" "\${@:2}" ;;
    "task "*) "$DENO" task -q --config "$CONFIG" "\${@:2}" ;;
    "run "*) "$DENO" run --config "$CONFIG" "\${@:2}" ;;
    *) "$DENO" "$@" ;;
  esac
}
hopflow() { deno task "$@"; }
sbatch() {
  for id in $(seq $(sed -n 's/^#SBATCH --array=\\(.*\\)-/\\1 /p' "$2")); do
    SLURM_ARRAY_TASK_ID=$id SLURM_CPUS_PER_TASK=1 source "$2"
  done
}
trap 'for job in $(jobs -pr); do kill "$job"; done' EXIT
`;

/** A line that is one command, in which a shell would change nothing. */
const PLAIN = /^ *deno task (?!bench|docs)([\w =,.:/-]+?) *(?:#.*)?$/m;

/** A server would never end, so it is stopped once it has given its page. */
async function runWatch(line, folder) {
  await using server = await watching(line, folder);
  match(await (await fetch(server.url)).text(), /Status: <strong>complete/);
  return "";
}

async function runPlain(line, folder) {
  if (line.includes("--watch")) return await runWatch(line, folder);
  return (await succeed(`${line} ${SHORTENINGS[line.split(" ")[0]] ?? ""}`, folder)).stdout;
}

/** The output of a script that must succeed. Only the lines that need a shell get one. */
export async function runExamples(script, folder) {
  const short = script.replace(/\\\n */g, "").replace(/^deno task test.*/gm, "")
    .replaceAll("reproduce all", "reproduce soft-binning").replaceAll(" --full", "");
  // A job in the background lasts only as long as its shell.
  const pieces = /&$/m.test(short) ? [short] : short.split(PLAIN);
  let stdout = "";
  for (const [k, piece] of pieces.entries()) {
    if (piece.trim()) stdout += await (k % 2 ? runPlain(piece, folder) : runBash(SHELL + piece, folder));
  }
  return stdout;
}
