import { InputError } from "../../../datasets/input_error.ts";
import { ParameterError } from "../../../stages/parameter_error.ts";
import { MEASURE_NAMES } from "../../../stages/pid/measures.ts";
import { type GoalAxes, goalTerms, parseGamma } from "../../../stages/train/goal.ts";
import { range } from "../../plan/range.ts";
import { type Flag, flagName } from "./flags.ts";
import { type FlagTexts, parseFlags } from "./parse_flags.ts";
import { readConfig } from "./read_config.ts";

/** What may be typed after a command's name. */
export interface Syntax {
  readonly name: string;
  /** What `--help` calls the arguments that follow no flag. `[NAME]` may be left out, and `NAME…` repeated. */
  readonly operands?: readonly string[];
  readonly flags: readonly Flag[];
}

/** A decimal number. Any other text stays text, for the schema that expects a number to refuse by name. */
function numberOr(text: string): number | string {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : text;
}

/** A value, or those of a range `from:to:step`. */
function valuesOf(flag: string, item: string): readonly (number | string)[] {
  if (!item.includes(":")) return [numberOr(item)];
  const ends = item.split(":").map(numberOr).map((end) => typeof end === "number" ? end : NaN);
  try {
    return range(ends[0], ends[1], ends.length === 3 ? ends[2] : NaN);
  } catch (error) {
    throw error instanceof ParameterError ? new ParameterError(flag, item, error.reason) : error;
  }
}

/** The flags that a user gave, read by name. What is typed wins over the config file, and that over the default. */
export class CommandLine {
  private constructor(
    readonly flags: readonly Flag[],
    readonly typed: FlagTexts,
    readonly configured: FlagTexts,
    readonly operands: readonly string[],
  ) {}

  static async read(
    args: readonly string[],
    { name, flags, operands = [] }: Syntax,
  ): Promise<CommandLine> {
    const { typed, operands: given } = parseFlags(
      args,
      flags,
      operands.at(-1)?.endsWith("…") ? Infinity : operands.length,
    );
    const missing = operands.find((operand, k) => !given[k] && !operand.startsWith("["));
    if (missing) throw new InputError(`Cannot run ${name} without its ${missing}: --help says what that is`);
    const config = typed.get("config")?.at(-1);
    return new CommandLine(flags, typed, config === undefined ? new Map() : await readConfig(config, flags), given);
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
    if (typeof value === "string" || Math.abs(value ?? 0) === Infinity) {
      throw new ParameterError(name, text, "it takes one number");
    }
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
    // Between the terms of a goal, a comma is part of the rule's name.
    const separator = parameter === "rule" ? /(?<!=[^,]*),|,(?![^,]*=)/ : ",";
    const items = this.texts(name).flatMap((text) => text.split(separator)).map((item) => item.trim());
    if (items.length === 0) return undefined;
    if (parameter === "rule") return items;
    return items.flatMap((item) => parameter === "measure" && item === "all" ? MEASURE_NAMES : valuesOf(name, item));
  }

  /** The goals of each `--goal`, in which every γ is an axis. */
  goals(): GoalAxes[] {
    return this.texts("goal").map((text) => {
      const gammas = (item: string): number[] => valuesOf("goal", item).map((value) => parseGamma(text, String(value)));
      return Object.fromEntries([...goalTerms(text)].map(([atom, items]) => [atom, items.flatMap(gammas)]));
    });
  }

  /** A refusal of a parameter, reworded to name the flag or config key that gave it. */
  blame(error: unknown): unknown {
    if (!(error instanceof ParameterError)) return error;
    const flag = this.flags.find(({ name, parameter }) =>
      name === flagName(error.parameter) || parameter === error.parameter
    );
    if (!flag) return error;
    const { message } = new ParameterError(`--${flag.name}`, error.value, error.reason);
    const fromConfig = this.configured.has(flag.name) && !this.typed.has(flag.name);
    const origin = fromConfig ? ` (set in ${this.text("config")})` : this.has(flag.name) ? "" : " (the default)";
    return new InputError(message + origin);
  }
}
