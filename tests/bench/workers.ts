import { join } from "node:path";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../pipeline/cli/main.ts", import.meta.url));

/** Times a `sweep` as a whole process, start-up and saving included, and returns its `trials.csv` too. */
export async function timeSweep(flags: readonly string[]): Promise<{ seconds: number; trials: string }> {
  const out = await Deno.makeTempDir();
  const args = ["run", "-RWE", MAIN, "sweep", "--quiet", ...flags, `--out=${out}`];
  try {
    const start = performance.now();
    await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
    return { seconds: (performance.now() - start) / 1000, trials: await Deno.readTextFile(join(out, "trials.csv")) };
  } finally {
    await Deno.remove(out, { recursive: true });
  }
}
