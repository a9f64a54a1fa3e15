import { decodeText } from "../../../datasets/formats/decode_text.ts";
import { isObject } from "../../../datasets/formats/json_sheet.ts";
import { readBytes } from "../../../datasets/formats/source.ts";
import { causeOf, InputError } from "../../../datasets/input_error.ts";
import { suggestion } from "../../../stages/parameter_error.ts";
import { isCell } from "../../../stages/row.ts";
import { spelt } from "../../../stages/train/goal.ts";
import type { Flag } from "./flags.ts";
import type { FlagTexts } from "./parse_flags.ts";

/** `target-weight`, `target_weight` and `targetWeight` are one key. */
const plain = (key: string): string => key.toLowerCase().replace(/[-_]/g, "");

/** A JSON value as it would be typed after its flag. */
function textOf(flag: Flag, value: unknown): string | undefined {
  if (flag.name === "goal" && isObject(value)) return spelt(value);
  return isCell(value) && value !== null && value !== "" ? String(value) : undefined;
}

/** The flags that a JSON file gives. Its keys are the flags' names, and its values are as typed or JSON's own. */
export async function readConfig(path: string, flags: readonly Flag[]): Promise<FlagTexts> {
  const refusal = (reason: string): InputError => new InputError(`Cannot use --config ${path}: ${reason}`);
  const text = await readBytes(path).then(decodeText, (error) => Promise.reject(refusal(causeOf(error))));
  let config: unknown;
  try {
    config = JSON.parse(text);
  } catch (error) {
    // The parser quotes the text around the fault, which could be part of a password.
    throw refusal(`it is not JSON: ${/rediss?:/i.test(text) ? causeOf(error).split(", ")[0] : causeOf(error)}`);
  }
  if (!isObject(config)) throw refusal('it takes a JSON object, such as {"rule": "hebbian", "seeds": 20}');

  const keys = flags.filter(({ name }) => name !== "config" && name !== "help");
  const texts = new Map<string, string[]>();
  for (const [key, value] of Object.entries(config)) {
    const flag = keys.find(({ name, parameter = name }) =>
      plain(key) === plain(name) || plain(key) === plain(parameter)
    );
    if (!flag) {
      throw refusal(
        `there is no key ${JSON.stringify(key)}; ${suggestion(key, keys.map(({ name }) => name))}--help lists them all`,
      );
    }
    const items = [value].flat().map((item) => textOf(flag, item));
    const isList = flag.value && (flag.parameter || flag.name === "goal");
    if (items.length === 0 || items.includes(undefined) || items.length > 1 && !isList) {
      throw refusal(
        `"${key}" is ${JSON.stringify(value)}, but it takes ${flag.value ?? "true or false"} (${flag.help})`,
      );
    }
    texts.set(flag.name, items.map(String));
  }
  return texts;
}
