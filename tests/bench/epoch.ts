import { grid, patternsFor, type Spec, trainNetwork } from "hopflow";

/** The mean milliseconds of an epoch over one whole training at N = 100 and m = 160, on this thread. */
export function epochMilliseconds(spec: Partial<Spec>): number {
  const [trial] = grid({ rule: "redundancy", neurons: 100, load: 1.6, ...spec });
  const patterns = patternsFor(trial);
  const start = performance.now();
  const { epoch } = trainNetwork({ ...trial, patterns });
  return (performance.now() - start) / epoch;
}

/** Runs a shell command that prints a last line of JSON with its own `epoch_ms`. */
export async function baselineMilliseconds(command: string): Promise<number> {
  const shell = new Deno.Command("sh", { args: ["-c", command], cwd: Deno.env.get("INIT_CWD"), stderr: "inherit" });
  const { success, stdout } = await shell.output();
  const milliseconds = Number(/"epoch_ms":\s*([\d.e+-]+)/.exec(new TextDecoder().decode(stdout))?.[1]);
  if (!success || !(milliseconds > 0)) {
    throw new Error(`Cannot use --baseline ${command}: it must succeed and print {"epoch_ms": …}`);
  }
  return milliseconds;
}
