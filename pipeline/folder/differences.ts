import { isOff } from "../../stages/learn/parameter_table.ts";

/** The settings that may change in any way when a run goes on. Any other may only gain values. */
const EXTENT = ["seed", "load", "trials"];

/** Words for the settings whose values are hashes, which would tell a reader nothing. */
const MEANINGS: Readonly<Record<string, string>> = {
  dataset: "the contents of the patterns file",
  pipeline: "the contents of the pipeline's module or of a file that it imports",
  function: "the pipeline's function (one that is made anew counts as another)",
  script: "the script that holds the pipeline (in a module of its own, a pipeline outlasts changes to the script)",
  trials: "the list of trials",
  numerics: "the revision of hopflow's arithmetic",
};

type Settings = Readonly<Record<string, unknown>>;

const valuesOf = (setting: unknown): string[] =>
  [setting ?? []].flat().map((value) => typeof value === "object" ? JSON.stringify(value) : String(value));

const listed = (setting: unknown): string => valuesOf(setting).join(",").replace(/^(.{60}).+/, "$1…") || "none";

/** Whether a setting is a name and not a hash, as it is for random patterns, a built-in pipeline and a function. */
const isNamed = (setting: unknown): boolean => /^(random$|pipeline\/|function$)/.test(String(setting));

/** Whether a setting still has all its values. An optional parameter that is not given is as one that is off. */
function isWithin(name: string, there: unknown, here: unknown): boolean {
  const changesNothing = (value: unknown): boolean => isOff(name, value);
  if (there === undefined) return here === undefined || [here].flat().some(changesNothing);
  if (here === undefined) return [there].flat().every(changesNothing);
  return new Set(valuesOf(there)).isSubsetOf(new Set(valuesOf(here)));
}

/**
 * In words, each difference that keeps the results of two runs from being mixed. With `exactly`, also each that makes
 * them ask for other trials, or for the same in another order.
 */
export function differences(there: Settings, here: Settings, { exactly = false } = {}): string[] {
  const differs = (name: string): boolean =>
    exactly
      ? JSON.stringify(there[name]) !== JSON.stringify(here[name])
      : !EXTENT.includes(name) && !isWithin(name, there[name], here[name]);
  // Another command differs in much else, all of which follows from that.
  const names = differs("command") ? ["command"] : Object.keys({ ...here, ...there });
  return names.filter(differs).flatMap((name) => {
    if (!(name in MEANINGS) || isNamed(there[name]) || isNamed(here[name])) {
      return `${name} (${listed(there[name])} there, ${listed(here[name])} here)`;
    }
    return name === "numerics" || name in there && name in here ? MEANINGS[name] : [];
  });
}
