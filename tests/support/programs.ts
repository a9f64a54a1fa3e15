import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of a program, if it is installed. */
export function onPath(name: string): string | undefined {
  return Deno.env.get("PATH")?.split(delimiter).map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** A test for `deno task test:slow`. It is skipped, and says why, unless all it needs is there: `{ jq: onPath("jq") }`. */
export function slowTest(needs: Record<string, unknown>, name: string, fn: () => void | Promise<void>): void {
  if (!Deno.env.has("SLOW_TESTS")) return;
  const missing = Object.keys(needs).filter((program) => !needs[program]).join(" or ");
  Deno.test({ name: `[slow] ${name}${missing && ` (skipped: there is no ${missing})`}`, ignore: missing !== "", fn });
}

/** A slow test that needs nothing but time: it kills a process, or takes over half a second. */
export const longTest = (name: string, fn: () => void | Promise<void>): void => slowTest({}, name, fn);

/** A Python for a slow test. Debian's packages are for its own, which need not be the first on the PATH. */
export const pythonWith = (module: string): string | undefined =>
  !Deno.env.has("SLOW_TESTS")
    ? undefined
    : [onPath("python3"), "/usr/bin/python3"].find((python) =>
      python && onPath("python3") &&
      new Deno.Command("env", { args: [python, "-c", `import ${module}`] }).outputSync().success
    );
