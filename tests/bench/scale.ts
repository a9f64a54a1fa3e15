import type { Row } from "../../stages/trial/row.ts";

const ONE_SWEEP = new URL("./one_sweep.ts", import.meta.url).href;

interface Measured {
  readonly seconds: number;
  readonly peakBytes: number;
  /** What is still in use when the last trial has ended. */
  readonly keptBytes: number;
}

async function measure(trials: number, saved: boolean): Promise<Measured> {
  const args = ["run", "-RWES", "--v8-flags=--expose-gc", ONE_SWEEP, `${trials}`, `${saved}`];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
  return JSON.parse(new TextDecoder().decode(stdout));
}

/** Sweeps of so many small trials, each in a process of its own, with a folder and without. */
export async function scaleRows(counts: readonly number[]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const saved of [true, false]) {
    let first: Measured | undefined;
    for (const trials of counts) {
      const run = await measure(trials, saved);
      first ??= run;
      rows.push({
        tables: saved ? "saved" : "none",
        trials,
        "ms per trial": 1000 * run.seconds / trials,
        "times the first": run.seconds / trials / (first.seconds / counts[0]),
        "kept MiB": Math.round(run.keptBytes / 2 ** 20),
        "peak MiB": Math.round(run.peakBytes / 2 ** 20),
      });
    }
  }
  return rows;
}
