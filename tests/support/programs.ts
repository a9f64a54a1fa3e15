import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of a program, if it is installed. */
export function onPath(name: string): string | undefined {
  return Deno.env.get("PATH")?.split(delimiter).map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** A test that is skipped, and says why, unless all it needs is there: `{ jq: onPath("jq") }`. */
export function testWith(needs: Record<string, unknown>, name: string, fn: () => void | Promise<void>): void {
  const missing = Object.keys(needs).filter((program) => !needs[program]).join(" or ");
  Deno.test({ name: missing ? `${name} (skipped: there is no ${missing})` : name, ignore: missing !== "", fn });
}

/**
 * The same for a test that needs a program such as Redis, kills a process, or computes for several seconds. It is
 * part of `deno task test:all` alone.
 */
export function slowTest(needs: Record<string, unknown>, name: string, fn: () => void | Promise<void>): void {
  if (Deno.env.has("SLOW_TESTS")) testWith(needs, `[slow] ${name}`, fn);
}

/** One that signals or kills a process. */
export const killTest = (name: string, fn: () => Promise<void>): void => slowTest({}, name, fn);

/** Debian's packages are for its own Python, which need not be the first on the PATH. */
export const pythonWith = (module: string): string | undefined =>
  [onPath("python3"), "/usr/bin/python3"].find((python) =>
    python && onPath("python3") &&
    new Deno.Command("env", { args: [python, "-c", `import ${module}`] }).outputSync().success
  );
