import { parseArgs } from "node:util";
import { InputError } from "../../../datasets/base/input_error.ts";
import { suggestion } from "../../../datasets/base/parameter_error.ts";
import type { Flag } from "./flags.ts";

/** The texts given for each flag, in order. A switch's text is `true` or `false`. */
export type FlagTexts = ReadonlyMap<string, readonly string[]>;

type Token =
  | { kind: "option"; index: number; name: string; value?: string; inlineValue?: boolean }
  | { kind: "positional"; index: number; value: string }
  | { kind: "option-terminator" };

function tokensOf(args: readonly string[], flags: readonly Flag[]): Token[] {
  const options = Object.fromEntries(
    flags.map(({ name, value }) => [name, { type: value ? "string" : "boolean" } as const]),
  );
  return parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens;
}

/** The text of the last use of one of `flags`, among arguments that may have others too. */
export function lastUse(args: readonly string[], flags: readonly Flag[], name: string): string | undefined {
  if (!flags.some((flag) => flag.name === name)) return undefined;
  const token = tokensOf(args, flags).filter((token) => token.kind === "option").findLast((use) => use.name === name);
  return token?.value && (token.inlineValue || !token.value.startsWith("--")) ? token.value : undefined;
}

const SWITCH_VALUES = /^(true|false)(,(true|false))*$/i;

/** Splits a command line into flags and the `expected` operands. It refuses all else, but leaves the values unread. */
export function parseFlags(
  args: readonly string[],
  flags: readonly Flag[],
  expected: readonly string[] = [],
): { typed: FlagTexts; operands: string[] } {
  const texts = new Map<string, string[]>();
  const operands: string[] = [], repeats = expected.at(-1)?.endsWith("…");

  for (const token of tokensOf(args, flags)) {
    if (token.kind === "option-terminator") continue;
    if (token.kind === "positional") {
      const before = flags.find(({ name, value }) => !value && args[token.index - 1] === `--${name}`);
      if (before && SWITCH_VALUES.test(token.value) && operands.length >= expected.length) {
        texts.get(before.name)?.splice(-1, 1, token.value);
      } else if (operands.length < expected.length || repeats) operands.push(token.value);
      else {
        throw new InputError(
          `Cannot use ${JSON.stringify(token.value)}: it follows no flag; a list is written a,b without spaces`,
        );
      }
      continue;
    }
    const named = flags.find(({ name }) => name === token.name);
    const flag = named ?? flags.find(({ name, value }) => !value && token.name === `no-${name}` && !token.inlineValue);
    if (!flag) {
      const [typed] = args[token.index].split("=");
      const hint = suggestion(typed.replace(/^-*/, "--"), flags.map(({ name }) => `--${name}`));
      throw new InputError(`Cannot use ${typed}: there is no such flag; ${hint}--help lists them all`);
    }
    const text = flag.value ? token.value : token.value ?? String(flag === named);
    if (!text || !token.inlineValue && text.startsWith("--")) {
      const takes = `${flag.value ?? "true or false"}${flag.help && ` (${flag.help})`}`;
      throw new InputError(`Cannot use --${flag.name} without a value: it takes ${takes}`);
    }
    texts.set(flag.name, [...texts.get(flag.name) ?? [], text]);
  }
  return { typed: texts, operands };
}
