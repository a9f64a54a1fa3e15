import { join } from "node:path";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../pipeline/cli/main.ts", import.meta.url));

/** Times the default `sweep` as a whole process, start-up and saving included, and returns its `trials.csv` too. */
export async function timeSweep(workers: number, epochs: number): Promise<{ seconds: number; trials: string }> {
  const out = await Deno.makeTempDir();
  const args = ["run", "-RWE", MAIN, "sweep", "--quiet", `--workers=${workers}`, `--epochs=${epochs}`, `--out=${out}`];
  try {
    const start = performance.now();
    await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
    return { seconds: (performance.now() - start) / 1000, trials: await Deno.readTextFile(join(out, "trials.csv")) };
  } finally {
    await Deno.remove(out, { recursive: true });
  }
}
