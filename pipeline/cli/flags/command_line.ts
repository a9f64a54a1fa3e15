import { expandHome } from "../../../datasets/base/home.ts";
import { InputError } from "../../../datasets/base/input_error.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { type GoalAxes, goalTerms, parseGamma } from "../../../stages/learn/ascent/goal.ts";
import type { LoadedPipeline } from "../../plan/pipeline.ts";
import { axisOf, booleanOr, numberOr, valuesOfItem } from "./axis_values.ts";
import type { Config } from "./config_file.ts";
import { type Flag, flagName } from "./flags.ts";
import type { FlagTexts } from "./parse_flags.ts";

/** What `--help` calls the value of a flag that takes a path. */
const PATHS: readonly unknown[] = ["FILE", "DIR", "PATH", "MODULE"];

/** All that a user gave a command: the typed flags and operands, a config file, and a pipeline's module. */
export interface Given {
  readonly typed: FlagTexts;
  readonly operands?: readonly string[];
  readonly config?: Config;
  /** The flags that the config file gives. */
  readonly configured?: FlagTexts;
  /** The module that `--pipeline` names. */
  readonly module?: LoadedPipeline;
}

/**
 * The flags that a user gave, read by name. A typed flag wins over the config file, and the config over the default. A
 * name always means hopflow's flag: if a user's parameter has taken that name, only `axes` reads its values.
 */
export class CommandLine {
  readonly operands: readonly string[];

  constructor(readonly flags: readonly Flag[], readonly given: Given) {
    this.operands = given.operands?.map(expandHome) ?? [];
  }

  #builtIn(name: string): Flag | undefined {
    return this.flags.find((flag) => flag.name === name && !flag.isOwn);
  }

  #uses({ name }: Flag): readonly string[] | undefined {
    return this.given.typed.get(name) ?? this.given.configured?.get(name);
  }

  #texts(flag: Flag): readonly string[] {
    const texts = this.#uses(flag) ?? (flag.default === undefined ? [] : [flag.default]);
    return PATHS.includes(flag.value) ? texts.map(expandHome) : texts;
  }

  /** Whether the user gave this flag. */
  has(name: string): boolean {
    const flag = this.#builtIn(name);
    return flag !== undefined && this.#uses(flag) !== undefined;
  }

  /** The text of each use of a flag. */
  texts(name: string): readonly string[] {
    const flag = this.#builtIn(name);
    return flag ? this.#texts(flag) : [];
  }

  /** The text of a flag's last use. */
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
    const value = text === undefined ? undefined : booleanOr(text);
    if (typeof value === "string") throw new ParameterError(name, text, "it takes true or false, or no value");
    return value;
  }

  /** The values of each parameter that has a flag, by the parameter's name. */
  axes(): Record<string, unknown> {
    const flags = this.flags.filter(({ parameter }) => parameter !== undefined);
    return Object.fromEntries(flags.map((flag) => [flag.parameter, axisOf(flag, this.#texts(flag))]));
  }

  /** The goals of each `--goal`, in which every γ is an axis. */
  goals(): GoalAxes[] {
    return this.texts("goal").map((text) => {
      const gammas = (item: string): number[] =>
        valuesOfItem({ name: "goal" }, item).map((value) => parseGamma(text, String(value)));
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
    const { typed, configured, config } = this.given;
    if (typed.has(flag.name) || flag.isOwn && !this.#uses(flag)) return new InputError(message);
    return new InputError(`${message} (${configured?.has(flag.name) ? `set in ${config?.path}` : "the default"})`);
  }
}
