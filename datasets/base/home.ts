import { InputError } from "./input_error.ts";

/** A path in which `~` at the start is the home folder. A shell sees to that only outside quotes, files and `--flag=`. */
export function expandHome(path: string): string {
  if (!/^~($|[/\\])/.test(path)) return path;
  const home = Deno.env.get("HOME") || Deno.env.get("USERPROFILE");
  if (!home) throw new InputError(`Cannot use ${path}: there is no HOME for its ~ to stand for`);
  return home + path.slice(1);
}
