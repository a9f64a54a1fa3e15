import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of a program, if it is installed. */
export function onPath(name: string): string | undefined {
  return Deno.env.get("PATH")?.split(delimiter).map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** A test that is skipped, and says why, unless all it needs is there: `{ jq: onPath("jq") }`. */
export function testWith(needs: Record<string, unknown>, name: string, fn: () => Promise<void>): void {
  const missing = Object.keys(needs).filter((program) => !needs[program]).join(" or ");
  Deno.test({ name: missing ? `${name} (skipped: there is no ${missing})` : name, ignore: missing !== "", fn });
}
