import { causeOf, InputError } from "../../../datasets/base/input_error.ts";
import { isObject } from "../../../datasets/formats/nested/nested_sheet.ts";
import { decodeText } from "../../../datasets/sheets/decode_text.ts";
import { readBytes } from "../../../datasets/sheets/source.ts";
import { checkedRecord, type RunRecord } from "../../folder/run_record.ts";
import { tell } from "../terminal/output.ts";
import { withoutPasswords } from "../terminal/without_passwords.ts";
import { flagsOfRun } from "./flags_of_run.ts";

/** The content of the file that `--config` names. */
export interface Config {
  readonly path: string;
  /** The file's value for each flag, under any spelling of the flag's name. */
  readonly values: Readonly<Record<string, unknown>>;
  /** If the file is a `run.json`: the record itself, and in `unnamed` the flags whose files it does not name. */
  readonly record?: RunRecord;
  readonly unnamed?: readonly string[];
}

/** The error for a config that cannot be used. */
export function configRefusal(path: string, reason: string): InputError {
  return new InputError(`Cannot use --config ${path}: ${reason}`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser quotes the text around the fault, which could be part of a password.
    throw new Error(`it is not JSON: ${/rediss?:/i.test(text) ? causeOf(error).split(", ")[0] : causeOf(error)}`);
  }
}

/** JSON's own parser keeps the last of two equal keys unsaid. JSON is YAML too, whose parser shows both. */
async function warnOfEqualKeys(path: string, text: string): Promise<void> {
  const { parseDocument, visit } = await import("yaml");
  visit(parseDocument(text, { uniqueKeys: false }), {
    Map(_, { items }) {
      for (const [key, uses] of Map.groupBy(items, ({ key }) => `${key}`)) {
        const dropped = uses.slice(0, -1).map(({ value }) => withoutPasswords(JSON.stringify(value)));
        if (dropped.length === 0) continue;
        tell(
          `Warning: ${path} has the key "${key}" more than once. Only the last counts, and not ${
            dropped.join(" or ")
          }.`,
        );
      }
    },
  });
}

async function parseYaml(text: string): Promise<unknown> {
  const { LineCounter, parseDocument, visit } = await import("yaml");
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replace(/\r\n?/g, "\n"), { lineCounter, prettyErrors: false, stringKeys: true });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const cause = fault.code === "MULTIPLE_DOCS" ? "a second document starts" : fault.message;
    throw new Error(`it is not YAML: ${cause}, in line ${lineCounter.linePos(fault.pos[0]).line}`);
  }
  // A number stays as it is written, since 2026.10 and 007 may be the names of folders.
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === "number") node.value = node.source;
    },
  });
  return document.toJS();
}

/** The flags that make the run of this record again. */
function configOfRun(content: unknown, command: string): Omit<Config, "path"> {
  const record = checkedRecord(content);
  if (!record) throw new Error("it is the record of a run, but damaged or not one that this version of hopflow knows");
  const { command: recorded } = record.settings, flags = flagsOfRun(record);
  if (recorded !== command) throw new Error(`it is the record of a run of ${recorded}, not of ${command}`);
  if (!flags) throw new Error("a script made its run, and no flags have its settings");
  return { ...flags, record };
}

/** Reads a JSON object, a YAML mapping or the `run.json` of a run of this command. */
export async function readConfig(path: string, command: string): Promise<Config> {
  try {
    const text = decodeText(await readBytes(path));
    const isJson = /\.json$/i.test(path) || !/\.ya?ml$/i.test(path) && /^\s*[{[]/.test(text);
    const values = isJson ? parseJson(text) : await parseYaml(text);
    if (isJson) await warnOfEqualKeys(path, text.replace(/\s/g, " "));
    if (!isObject(values)) {
      const form = isJson ? 'a JSON object, such as {"rule": "hebbian", "seeds": 20}' : 'lines such as "rule: hebbian"';
      throw new Error(`it takes ${form}`);
    }
    return { path, ..."format" in values && isObject(values.settings) ? configOfRun(values, command) : { values } };
  } catch (error) {
    throw configRefusal(path, causeOf(error));
  }
}
