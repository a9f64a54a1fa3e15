import { InputError } from "./input_error.ts";

/**
 * Replaces a `~` at the start of a path by the home folder. A shell does not do so in quotes, configs or `--flag=~/x`.
 */
export function expandHome(path: string): string {
  if (!/^~($|[/\\])/.test(path)) return path;
  const home = Deno.env.get("HOME") || Deno.env.get("USERPROFILE");
  if (!home) throw new InputError(`Cannot use ${path}: there is no HOME for its ~ to stand for`);
  return home + path.slice(1);
}
