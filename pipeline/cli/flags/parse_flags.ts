import { parseArgs } from "node:util";
import { InputError } from "../../../datasets/input_error.ts";
import { suggestion } from "../../../stages/parameter_error.ts";
import type { Flag } from "./flags.ts";

/** The texts given for each flag, in order. A switch's text is `true` or `false`. */
export type FlagTexts = ReadonlyMap<string, readonly string[]>;

/** Splits a command line into flags and up to `most` operands. It refuses all else, but leaves the values unread. */
export function parseFlags(
  args: readonly string[],
  flags: readonly Flag[],
  most = 0,
): { typed: FlagTexts; operands: string[] } {
  const options = Object.fromEntries(
    flags.map(({ name, value }) => [name, { type: value ? "string" : "boolean" } as const]),
  );
  const { tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const texts = new Map<string, string[]>();
  const operands: string[] = [];

  for (const token of tokens) {
    if (token.kind === "option-terminator") continue;
    if (token.kind === "positional") {
      if (operands.push(token.value) <= most) continue;
      throw new InputError(
        `Cannot use ${JSON.stringify(token.value)}: it follows no flag; a list is written a,b without spaces`,
      );
    }
    const negated = flags.find(({ name, value }) => !value && token.name === `no-${name}` && !token.inlineValue);
    const flag = negated ?? flags.find(({ name }) => name === token.name);
    if (!flag) {
      const [typed] = args[token.index].split("=");
      const hint = suggestion(typed.replace(/^-*/, "--"), flags.map(({ name }) => `--${name}`));
      throw new InputError(`Cannot use ${typed}: there is no such flag; ${hint}--help lists them all`);
    }
    const text = flag.value ? token.value : token.value ?? String(!negated);
    if (!text || !token.inlineValue && text.startsWith("--")) {
      throw new InputError(`Cannot use --${flag.name} without a value: it takes ${flag.value} (${flag.help})`);
    }
    texts.set(flag.name, [...texts.get(flag.name) ?? [], text]);
  }
  return { typed: texts, operands };
}
