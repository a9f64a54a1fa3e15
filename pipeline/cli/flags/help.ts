import { knownRules } from "../../../stages/learn/rules/rules.ts";
import type { LoadedPipeline } from "../../plan/pipeline.ts";
import type { Command } from "../command.ts";
import { PROGRAM } from "../invocation.ts";
import { type Flag, withOwnFlags } from "./flags.ts";

const USAGE_WIDTH = 28;

const AXES = "Axes take a value, a list a,b, a range from:to:step, or log:from:to:count.\n" +
  "A switch is an axis as --NAME=true,false. Defaults are in brackets.";

/** What applies if a flag is not given: the command's default, or else the parameter's, unless that is off. */
function shownDefault(flag: Flag): unknown {
  const usual = flag.schema?.safeParse(undefined).data;
  return flag.default ?? (usual === false ? undefined : usual);
}

function flagLine(flag: Flag): string {
  const usage = `  --${flag.name} ${flag.value ?? ""}`.trimEnd();
  const gap = usage.length < USAGE_WIDTH ? " ".repeat(USAGE_WIDTH - usage.length) : `\n${" ".repeat(USAGE_WIDTH)}`;
  const fallback = shownDefault(flag);
  return (usage + gap + `${flag.help}${fallback === undefined ? "" : ` [${fallback}]`}`.trimStart()).trimEnd();
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [[heading, ...lines].join("\n")] : [];
}

/** The text of `--help`, with the parameters and rules of a pipeline's module. */
export function helpText(command: Command, module?: LoadedPipeline): string {
  const { name, operands = [], purpose, single, examples } = command;
  const flags = withOwnFlags(command.flags, module);
  const kinds = Object.groupBy(flags, (flag) => flag.isOwn ? "own" : flag.parameter ? "axes" : "options");
  const linesOf = (kind: keyof typeof kinds): string[] => kinds[kind]?.map(flagLine) ?? [];
  const rules = flags.some(({ name }) => name === "rule") ? knownRules(module?.rules) : [];
  return [
    `Usage: ${[PROGRAM, name, ...operands].join(" ")} [flags]\n\n${purpose}`,
    ...section(single ? "Parameters. Defaults are in brackets." : AXES, linesOf("axes")),
    ...section("Axes of your pipeline", linesOf("own")),
    ...section("Options. --no-NAME turns a switch off.", linesOf("options")),
    ...section("Rules", rules.map((rule) => `  ${rule.name}`)),
    `Examples\n${
      examples.map(([args, meaning]) => `  # ${meaning}\n  ${`${PROGRAM} ${name} ${args}`.trim()}`).join("\n")
    }`,
  ].join("\n\n") + "\n";
}

/** The text of `--help` without a command. */
export function overview(commands: readonly Command[]): string {
  const lines = commands.map(({ name, purpose }) => `  ${name.padEnd(11)}${purpose.split("\n")[0]}`);
  return `Usage: ${PROGRAM} COMMAND [flags]\n\n${lines.join("\n")}\n\n${PROGRAM} COMMAND --help lists its flags.\n`;
}
