import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Whether the slow tests are being run. */
export const ARE_SLOW: boolean = Deno.env.has("SLOW_TESTS");

/** The path of a program, if it is installed. */
export function onPath(name: string): string | undefined {
  return Deno.env.get("PATH")?.split(delimiter).map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** A test for `deno task test:slow`. It is skipped, and says why, unless all it needs is there: `{ jq: onPath("jq") }`. */
export function slowTest(needs: Record<string, unknown>, name: string, fn: () => void | Promise<void>): void {
  if (!ARE_SLOW) return;
  const missing = Object.keys(needs).filter((program) => !needs[program]).join(" or ");
  Deno.test({ name: `[slow] ${name}${missing && ` (skipped: there is no ${missing})`}`, ignore: missing !== "", fn });
}

/** A slow test that needs nothing but time: it kills a process, or takes over half a second. */
export const longTest = (name: string, fn: () => void | Promise<void>): void => slowTest({}, name, fn);

/** Debian's packages are for its own Python, which need not be the first on the PATH. */
export const pythonWith = (module: string): string | undefined =>
  [onPath("python3"), "/usr/bin/python3"].find((python) =>
    python && onPath("python3") &&
    new Deno.Command("env", { args: [python, "-c", `import ${module}`] }).outputSync().success
  );

/** A Python with this module for a slow test. The quick tests do not take the time to look for one. */
export const slowPythonWith = (module: string): string | undefined => ARE_SLOW ? pythonWith(module) : undefined;
