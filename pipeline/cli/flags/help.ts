import { knownRules } from "../../../stages/learn/rules/rules.ts";
import { wrapText } from "../../../stages/results/display/wrap_text.ts";
import type { LoadedPipeline } from "../../plan/pipeline.ts";
import type { Command } from "../command.ts";
import { PROGRAM } from "../invocation.ts";
import { type Flag, withOwnFlags } from "./flags.ts";
import { HEADINGS } from "./headings.ts";

const USAGE_WIDTH = 28;

const RULES_WIDTH = 100;

const NOTATION = "Defaults are in brackets, and --no-NAME turns a switch off.";
const AXES = "An axis takes a value, a list a,b, a range from:to:step, or log:from:to:count.\n" +
  "A switch is an axis as --NAME=true,false.";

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
  const isAxis = ({ parameter }: Flag): boolean => parameter !== undefined && !single;
  const rules = flags.some(({ name }) => name === "rule") ? knownRules(module?.rules).map(({ name }) => name) : [];
  return [
    `Usage: ${[PROGRAM, name, ...operands].join(" ")} [flags]\n\n${purpose}`,
    ...section(
      "Examples",
      examples.map(([args, meaning]) => `  # ${meaning}\n  ${`${PROGRAM} ${name} ${args}`.trim()}`),
    ),
    [NOTATION, ...flags.some(isAxis) ? [AXES] : []].join("\n"),
    ...HEADINGS.flatMap((heading) => {
      const listed = flags.filter((flag) => (flag.heading ?? HEADINGS[0]) === heading);
      return [
        ...section(`${heading} (axes)`, listed.filter(isAxis).map(flagLine)),
        ...section(heading, listed.filter((flag) => !isAxis(flag)).map(flagLine)),
      ];
    }),
    ...section("Rules", rules.length > 0 ? wrapText(rules.join(", "), RULES_WIDTH).map((line) => `  ${line}`) : []),
  ].join("\n\n") + "\n";
}

/** The text of `--help` without a command. */
export function overview(commands: readonly Command[]): string {
  const lines = commands.map(({ name, purpose }) => `  ${name.padEnd(11)}${purpose.split("\n")[0]}`);
  return `Usage: ${PROGRAM} COMMAND [flags]\n\n${lines.join("\n")}\n\n${PROGRAM} COMMAND --help lists its flags.\n`;
}
