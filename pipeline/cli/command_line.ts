import { InputError } from "../../datasets/input_error.ts";
import { ParameterError } from "../../stages/parameter_error.ts";
import { range } from "../range.ts";
import type { Flag } from "./flags.ts";
import { type FlagTexts, parseFlags } from "./parse_flags.ts";
import { readConfig } from "./read_config.ts";

/** A decimal number. Any other text stays text, for the schema that expects a number to refuse by name. */
function numberOr(text: string): number | string {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : text;
}

/** The flags that a user gave, read by name. What is typed wins over the config file, and that over the default. */
export class CommandLine {
  private constructor(readonly flags: readonly Flag[], readonly typed: FlagTexts, readonly configured: FlagTexts) {}

  static async read(args: readonly string[], flags: readonly Flag[]): Promise<CommandLine> {
    const typed = parseFlags(args, flags);
    const config = typed.get("config")?.at(-1);
    return new CommandLine(flags, typed, config === undefined ? new Map() : await readConfig(config, flags));
  }

  /** Whether the user gave this flag. */
  has(name: string): boolean {
    return this.typed.has(name) || this.configured.has(name);
  }

  /** The text of each use of a flag. */
  texts(name: string): readonly string[] {
    const fallback = this.flags.find((flag) => flag.name === name)?.default;
    return this.typed.get(name) ?? this.configured.get(name) ?? (fallback === undefined ? [] : [fallback]);
  }

  /** The text of its last use. */
  text(name: string): string | undefined {
    return this.texts(name).at(-1);
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    const value = text === undefined ? undefined : numberOr(text);
    if (typeof value === "string") throw new ParameterError(name, value, "it takes one number");
    return value;
  }

  isOn(name: string): boolean | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (text !== "true" && text !== "false") {
      throw new ParameterError(name, text, "it takes true or false, or no value");
    }
    return text === "true";
  }

  /** The values of all its uses, each a value, a list `a,b` or a range `from:to:step`. */
  axis({ name, value, parameter }: Flag): unknown {
    if (!value) return this.isOn(name);
    const items = this.texts(name).flatMap((text) => text.split(",")).map((item) => item.trim());
    if (items.length === 0) return undefined;
    if (parameter === "rule") return items;
    return items.flatMap((item) => {
      if (!item.includes(":")) return [numberOr(item)];
      const ends = item.split(":").map(numberOr).map((end) => typeof end === "number" ? end : NaN);
      try {
        return range(ends[0], ends[1], ends.length === 3 ? ends[2] : NaN);
      } catch (error) {
        throw error instanceof ParameterError ? new ParameterError(name, item, error.reason) : error;
      }
    });
  }

  /** A refusal of a parameter, reworded to name the flag or config key that gave it. */
  blame(error: unknown): unknown {
    if (!(error instanceof ParameterError)) return error;
    const flag = this.flags.find(({ name, parameter }) => error.parameter === name || error.parameter === parameter);
    if (!flag) return error;
    const { message } = new ParameterError(`--${flag.name}`, error.value, error.reason);
    const fromConfig = this.configured.has(flag.name) && !this.typed.has(flag.name);
    const origin = fromConfig ? ` (set in ${this.text("config")})` : this.has(flag.name) ? "" : " (the default)";
    return new InputError(message + origin);
  }
}
