import { fileURLToPath } from "node:url";

/** Where the user typed the command, if `deno task` has moved from there to the project's root. */
function callerOfTask(): string | undefined {
  const caller = Deno.env.get("INIT_CWD");
  if (!caller || !import.meta.url.startsWith("file:")) return undefined;
  const root = fileURLToPath(new URL("../..", import.meta.url));
  return Deno.realPathSync(".") === Deno.realPathSync(root) ? caller : undefined;
}

const CALLER = callerOfTask();

/** What the user types before a command's name. */
export const PROGRAM: string = CALLER ? "deno task" : "hopflow";

/** Makes paths relative to where the user typed the command. */
export function returnToCaller(): void {
  if (CALLER) Deno.chdir(CALLER);
}
