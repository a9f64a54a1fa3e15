import { PARAMETERS } from "../../../stages/parameters.ts";
import { RULES } from "../../../stages/rules/rules.ts";
import type { Command } from "../command.ts";
import { PROGRAM } from "../invocation.ts";
import type { Flag } from "./flags.ts";

const USAGE_WIDTH = 28;

function isAxis(flag: Flag): flag is Flag & Required<Pick<Flag, "parameter">> {
  return flag.parameter !== undefined && flag.value !== undefined;
}

/** What applies if a flag is not given: the command's default, or else the parameter's. */
function defaultOf(flag: Flag): string | undefined {
  return flag.default ?? (isAxis(flag) ? `${PARAMETERS[flag.parameter].parse(undefined)}` : undefined);
}

function flagLine(flag: Flag): string {
  const usage = `  --${flag.name} ${flag.value ?? ""}`.trimEnd();
  const gap = usage.length < USAGE_WIDTH ? " ".repeat(USAGE_WIDTH - usage.length) : `\n${" ".repeat(USAGE_WIDTH)}`;
  const fallback = defaultOf(flag);
  return usage + gap + flag.help + (fallback === undefined ? "" : ` [${fallback}]`);
}

/** The text of `--help`. */
export function helpText({ name, operands = [], purpose, flags, single, examples }: Command): string {
  const axes = flags.filter(isAxis).map(flagLine);
  const kind = single ? "Parameters" : "Axes take a value, a list a,b or a range from:to:step";
  return [
    `Usage: ${[PROGRAM, name, ...operands].join(" ")} [flags]\n\n${purpose}`,
    ...axes.length > 0 ? [[`${kind}. Defaults are in brackets.`, ...axes].join("\n")] : [],
    ["Options. --no-NAME turns a switch off.", ...flags.filter((flag) => !isAxis(flag)).map(flagLine)].join("\n"),
    ...flags.some(({ name }) => name === "rule") ? [`Rules\n${RULES.map((rule) => `  ${rule.name}`).join("\n")}`] : [],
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
