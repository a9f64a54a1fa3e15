import { suggestion } from "../../../datasets/base/parameter_error.ts";
import { isObject } from "../../../datasets/formats/nested/nested_sheet.ts";
import { spelt } from "../../../stages/learn/ascent/goal.ts";
import { plainName } from "../../../stages/learn/parameter_table.ts";
import { isCell } from "../../../stages/trial/cell.ts";
import { tell } from "../terminal/output.ts";
import { type Config, configRefusal } from "./config_file.ts";
import { addsUp, type Flag } from "./flags.ts";
import type { FlagTexts } from "./parse_flags.ts";

/** A switch's values as R writes them in YAML, and as they are typed. */
const AS_R_WRITES = new Map([["yes", "true"], ["no", "false"]]);

/** A value as it would be typed after its flag. */
function textOf(name: string, value: unknown): string | undefined {
  if (name === "goal" && isObject(value)) return spelt(value);
  return isCell(value) && value !== null && value !== "" ? String(value) : undefined;
}

/** The text that a config has for one flag, if it has just one. */
export function configuredText(config: Config | undefined, name: string): string | undefined {
  const [, value] = Object.entries(config?.values ?? {}).findLast(([key]) => plainName(key) === plainName(name)) ?? [];
  const items = [value].flat();
  return items.length === 1 ? textOf(name, items[0]) : undefined;
}

/** The flags that a config gives. Its keys are the flags' names, and its values are as typed, or lists of such. */
export function configuredFlags(
  { path, values, unnamed = [] }: Config,
  flags: readonly Flag[],
  typed: FlagTexts,
): FlagTexts {
  const lacking = unnamed.find((name) => !typed.has(name));
  if (lacking) throw configRefusal(path, `it does not say which file its run had for --${lacking}; add that flag`);

  const keys = flags.filter(({ name }) => name !== "config" && name !== "help");
  const texts = new Map<string, string[]>();
  for (const [key, value] of Object.entries(values)) {
    const flag = keys.find(({ name, parameter = name }) => [name, parameter].map(plainName).includes(plainName(key)));
    if (!flag) {
      const hint = suggestion(key, keys.map(({ name }) => name));
      throw configRefusal(path, `there is no key ${JSON.stringify(key)}; ${hint}--help lists them all`);
    }
    const items = [value].flat().map((item) => textOf(flag.name, item));
    const isList = flag.parameter || ["goal", "seed"].includes(flag.name);
    if (items.length === 0 || items.includes(undefined) || items.length > 1 && !isList) {
      const takes = `${flag.value ?? "true or false"} (${flag.help})`;
      throw configRefusal(path, `"${key}" is ${JSON.stringify(value)}, but it takes ${takes}`);
    }
    if (texts.has(flag.name)) tell(`Warning: ${path} gives --${flag.name} twice. Only the last, "${key}", counts.`);
    const asTyped = items.map(String).map((item) => flag.value ? item : AS_R_WRITES.get(item.toLowerCase()) ?? item);
    texts.set(flag.name, addsUp(flag) ? asTyped : [asTyped.join()]);
  }
  return texts;
}
