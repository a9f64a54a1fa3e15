import { z } from "zod";
import { type Parameter, PARAMETER_NAMES, PARAMETERS } from "../../../stages/parameters.ts";

/** An option of a command, and the key of the same name in a `--config` file. */
export interface Flag {
  readonly name: string;
  /** What `--help` shows after the name. A flag without it is a switch, which `--no-` turns off. */
  readonly value?: string;
  readonly help: string;
  /** What applies if it is not given, as it would be typed. */
  readonly default?: string;
  /** The parameter whose axis it gives. */
  readonly parameter?: Parameter;
}

/** `target_weight` and `targetWeight` are both `target-weight`. */
export function flagName(name: string): string {
  return name.replace(/_|(?=[A-Z])/g, "-").toLowerCase();
}

function placeholderOf(schema: z.ZodType): string | undefined {
  if (schema instanceof z.ZodBoolean) return undefined;
  if (schema instanceof z.ZodEnum) return schema.options.join("|");
  return schema instanceof z.ZodNumber ? "NUMBER" : "NAME";
}

/** A parameter's flag, made from its schema. */
export function parameterFlag(parameter: Parameter): Flag {
  const schema = PARAMETERS[parameter];
  const placeholder = placeholderOf(schema.unwrap());
  return {
    name: parameter === "load" ? "loads" : flagName(parameter),
    value: parameter === "measure" ? `${placeholder}|all` : placeholder,
    help: `${schema.description}`,
    parameter,
  };
}

/** A flag for each parameter but the seed, whose axis is given as a count. */
export const AXIS_FLAGS: readonly Flag[] = PARAMETER_NAMES.filter((name) => name !== "seed").map(parameterFlag);

/** The axes of a command that decides these parameters itself. */
export function axisFlagsBut(...own: readonly Parameter[]): Flag[] {
  return AXIS_FLAGS.filter(({ parameter }) => !own.some((name) => name === parameter));
}

/** The flag that every command has. */
export const HELP_FLAG: Flag = { name: "help", help: "show this text" };

/** The flag of the commands that take many. */
export const CONFIG_FLAG: Flag = {
  name: "config",
  value: "FILE",
  help: "read flags from a JSON object; those typed here win",
};

/** The flags that say how to read patterns or cues. */
export const READING_FLAGS: readonly Flag[] = [
  {
    name: "threshold",
    value: "NUMBER",
    help: "read a value above this as on, and any other as off; a pixel is 0 to 255",
  },
  { name: "first", value: "COUNT", help: "take only so many from the file's start, and leave the rest unread" },
];

/** The flags that a command which runs a grid has besides its axes. */
export const RUN_FLAGS: readonly Flag[] = [
  {
    name: "goal",
    value: "ATOM=AXIS,…",
    help: "infomorphic goals, by the γ of red, unq_r, unq_t, syn and res; repeatable",
  },
  { name: "seeds", value: "COUNT", help: "how many seeds to run" },
  { name: "seed", value: "FIRST", help: "the first seed", default: `${PARAMETERS.seed.parse(undefined)}` },
  {
    name: "patterns",
    value: "FILE",
    help: "draw the patterns from a file, a folder of images, -, `digits` or `fashion`",
  },
  ...READING_FLAGS,
  { name: "pipeline", value: "MODULE", help: "run this module's default export on each trial" },
  { name: "workers", value: "COUNT", help: "the number of threads; one per core if not given" },
  { name: "redis", value: "URL", help: "hand the trials to the workers that serve this Redis" },
  { name: "shard", value: "I/N", help: "do only the I-th of N parts, for `merge` to join" },
  { name: "out", value: "DIR", help: "the folder for results; outputs/<command>-<hash> if not given" },
  { name: "save-networks", help: "also write each network as a safetensors file" },
  { name: "trace", help: "also write the goal, atoms and accuracy at each checkpoint of training" },
  { name: "figure", help: "draw the results beside their table, which takes a second or two", default: "true" },
  { name: "stdout", value: "ndjson|csv", help: "write each trial's row to standard output as it finishes" },
  CONFIG_FLAG,
  { name: "quiet", help: "show neither progress nor summary" },
  HELP_FLAG,
];

/** Those of them that have these names. */
export function runFlags(...names: readonly string[]): Flag[] {
  return RUN_FLAGS.filter(({ name }) => names.includes(name));
}

/** The flags, with a command's own defaults. */
export function withDefaults(flags: readonly Flag[], defaults: Readonly<Record<string, string>>): Flag[] {
  return flags.map((flag) => ({ ...flag, default: defaults[flag.name] ?? flag.default }));
}
