import type { z } from "zod";
import { outlineOf } from "../../../datasets/base/checked.ts";
import { LAYOUTS } from "../../../datasets/patterns/read_options.ts";
import { type Declarations, type Parameter, parameterTable, plainName } from "../../../stages/learn/parameter_table.ts";
import type { Schemas } from "../../../stages/trial/declared.ts";
import type { OptionalParameters } from "../../../stages/trial/optional_parameters.ts";
import { type CommonParameter, DEFAULT_SPEC } from "../../../stages/trial/parameters.ts";
import { type Heading, headingOfParameter, under } from "./headings.ts";

/** An option of a command, and the key of the same name in a `--config` file. */
export interface Flag {
  readonly name: string;
  /** What `--help` shows after the name. A flag without it is a switch, which `--no-` turns off. */
  readonly value?: string;
  readonly help: string;
  /** Where `--help` lists it, unless it is a common flag. */
  readonly heading?: Heading;
  /** What applies if it is not given, as it would be typed. */
  readonly default?: string;
  /** The parameter whose axis the flag gives, and that parameter's schema. */
  readonly parameter?: string;
  readonly schema?: z.ZodType;
  /** Whether each use counts although it gives no axis. */
  readonly repeats?: boolean;
  /** Whether a user's module declares it. */
  readonly isOwn?: boolean;
}

/** Whether a flag that is given again adds to its values. Of any other, only the last use counts. */
export const addsUp = ({ parameter, value, repeats = false }: Flag): boolean => repeats || Boolean(parameter && value);

/** The flag for a name in code: `target_weight` and `targetWeight` are both `target-weight`. */
export function flagName(name: string): string {
  return name.replace(/_|(?<=[a-z\d])(?=[A-Z])/g, "-").toLowerCase();
}

/** The name of a parameter's flag. */
export const flagNameOf = (parameter: string): string => parameter === "load" ? "loads" : flagName(parameter);

function placeholderOf({ type, enum: choices }: ReturnType<typeof outlineOf>): string | undefined {
  if (type === "boolean") return undefined;
  if (choices) return choices.join("|");
  return type === "number" || type === "integer" ? "NUMBER" : type === "string" ? "NAME" : "VALUE";
}

/** A parameter's flag, made from its schema. */
function flagOf(declared: Parameter): Flag {
  const { name: parameter, schema, isOwn } = declared;
  const outline = outlineOf(schema), placeholder = placeholderOf(outline);
  const value = parameter === "measure" ? `${placeholder}|all` : placeholder;
  return {
    name: flagNameOf(parameter),
    value,
    help: schema.description ?? outline.description ?? "",
    heading: headingOfParameter(declared),
    parameter,
    schema,
    isOwn,
  };
}

/** The flags of those of hopflow's parameters that have these names, in the order of their columns. */
export function parameterFlags(...names: readonly string[]): Flag[] {
  return parameterTable().filter(({ name }) => names.includes(name)).map(flagOf);
}

/** A flag for each of hopflow's parameters but the seed, whose axis is given as a count. */
export const AXIS_FLAGS: readonly Flag[] = parameterTable().filter(({ name }) => name !== "seed").map(flagOf);

/** A command's flags and those that a module and its rules declare, which take the place of any that have their names. */
export function withOwnFlags(flags: readonly Flag[], module?: Declarations<Schemas>): Flag[] {
  const own = parameterTable(module).filter(({ isOwn }) => isOwn).map(flagOf),
    taken = own.map(({ name }) => plainName(name));
  return [...flags.filter(({ name }) => !taken.includes(plainName(name))), ...own];
}

/** The flags of all axes but these, which a command decides itself. */
export function axisFlagsBut(...own: readonly (CommonParameter | keyof OptionalParameters)[]): Flag[] {
  return AXIS_FLAGS.filter(({ parameter }) => !own.some((name) => name === parameter));
}

/** The flag that every command has. */
export const HELP_FLAG: Flag = { name: "help", help: "show this text" };

/** The flag `--config`, which the commands with many flags have. */
export const CONFIG_FLAG: Flag = {
  name: "config",
  value: "FILE",
  help: "read flags from JSON, YAML or a run.json; those typed here win",
};

/** The flags that say how to read patterns or cues. */
export const READING_FLAGS: readonly Flag[] = under("Reading a file", [
  {
    name: "threshold",
    value: "NUMBER",
    help: "read a value above this as on, and any other as off; a pixel is 0 to 255",
  },
  { name: "first", value: "COUNT", help: "take only so many from the file's start, and leave the rest unread" },
  { name: "labels", value: "COLUMN", help: "the column of labels: its name, its number from 1, or none" },
  {
    name: "layout",
    value: LAYOUTS.join("|"),
    help: "what one pattern is; grids are blocks of lines between blank ones",
  },
  { name: "resize", value: "WxH", help: "bring each image or grid to this width and height" },
  { name: "levels", value: "K", help: "keep K grey levels, in K - 1 neurons for each value" },
  { name: "window", value: "K", help: "slide over the rows, and join K of them into each pattern" },
]);

/** The flags that a command which runs a grid has besides its axes. */
export const RUN_FLAGS: readonly Flag[] = [
  {
    name: "goal",
    value: "ATOM=AXIS,…",
    help: "infomorphic goals, by the γ of red, unq_r, unq_t, syn and res; repeatable",
    repeats: true,
  },
  { name: "seeds", value: "COUNT", help: "how many seeds to run" },
  { name: "seed", value: "FIRST", help: "the first seed, or a list of all the seeds", default: `${DEFAULT_SPEC.seed}` },
  {
    name: "patterns",
    value: "FILE",
    help: "draw the patterns from a file, a folder of images, -, `digits`, `fashion` or `letters`",
  },
  ...READING_FLAGS,
  {
    name: "pipeline",
    value: "MODULE",
    help: "run this module's default export on each trial; its parameters are flags",
  },
  { name: "out", value: "DIR", help: "the folder for results; outputs/<command>-<hash> if not given" },
  ...under("Where it runs", [
    { name: "workers", value: "COUNT", help: "the number of threads; one per core if not given" },
    { name: "redis", value: "URL", help: "hand the trials to the workers that serve this Redis" },
    { name: "shard", value: "I/N", help: "do only the I-th of N parts, for `merge` to join" },
  ]),
  ...under("Output", [
    { name: "save-networks", help: "also write each network as a safetensors file" },
    { name: "trace", help: "also write the goal, atoms and accuracy at each checkpoint of training" },
    { name: "figure", help: "draw the results beside their table, which takes a second or two", default: "true" },
    { name: "stdout", value: "ndjson|csv", help: "write each trial's row to standard output as it finishes" },
    { name: "table", value: "NAME", help: "write this table there instead, at the end; as CSV without --stdout" },
    { name: "quiet", help: "show neither progress nor summary" },
  ]),
  CONFIG_FLAG,
  { name: "dry-run", help: "say what would run and what is already done, and stop" },
  HELP_FLAG,
];

/** The flags among `RUN_FLAGS` that have these names. */
export function runFlags(...names: readonly string[]): Flag[] {
  return RUN_FLAGS.filter(({ name }) => names.includes(name));
}

/** The flags, with a command's own defaults. */
export function withDefaults(flags: readonly Flag[], defaults: Readonly<Record<string, string>>): Flag[] {
  return flags.map((flag) => ({ ...flag, default: defaults[flag.name] ?? flag.default }));
}
