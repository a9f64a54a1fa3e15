import { z } from "zod";
import { type Html, html } from "../../stages/results/display/html.ts";
import { arithmeticsOf, datasetNames, machineOf, type RunRecord } from "../folder/run_record.ts";
import { arithmeticText } from "../plan/arithmetic.ts";
import { gpuText } from "../plan/gpus.ts";
import { isBuiltIn } from "../plan/pipeline_id.ts";
import { wideTable } from "./page.ts";
import { listText, type RecordedParameter, recordedParameters, valuesText } from "./recorded_parameters.ts";
import { timeText } from "./run_status.ts";

const HEADER = ["Setting", "Value", "Meaning"];

/** The settings that are said in another way, or that say nothing to a reader. */
const SAID_OTHERWISE = ["command", "numerics", "pipeline", "function", "script", "dataset", "shard"];

/** The most characters of a value. `run.json` has all of it. */
const MOST_LETTERS = 300;

/** Any setting in words. An object is its keys, each with its value. */
function settingText(value: unknown): string {
  if (Array.isArray(value)) return valuesText([...new Set(value)]);
  if (typeof value !== "object" || value === null) return `${value}`;
  return Object.entries(value).map(([key, inner]) => `${key} ${settingText(inner)}`).join(", ");
}

/** The rows on where a run's patterns and stages came from. */
function sourceRows(record: RunRecord): string[][] {
  const { settings, module, sizes, reading } = record;
  const datasets = Object.entries(datasetNames(record))
    .map(([id, name]) => `${name} (${sizes?.[id] ? `${sizes[id]} patterns, ` : ""}${id})`);
  const pipeline = isBuiltIn(settings)
    ? "hopflow's own"
    : `${module ?? "a script's"} (${settings.function ?? settings.pipeline})`;
  return [
    ["patterns", listText(datasets) || "random", "where the patterns are drawn from"],
    ...reading ? [["reading", settingText(reading), "how their file was read"]] : [],
    ["pipeline", pipeline, "the stages of a trial"],
  ];
}

function originText(record: RunRecord): string {
  const { hopflow, platform } = machineOf(record), started = z.coerce.date().safeParse(record.started).data;
  const computers = [...arithmeticsOf(record).map(arithmeticText), ...record.gpus?.map(gpuText) ?? []];
  return `Last started${started ? ` at ${timeText(started)}` : ""} by hopflow ${hopflow} on ${platform}.` +
    (computers.length > 0 ? ` Computed by ${listText(computers)}.` : "");
}

/** A run's settings in words. Those that are at their defaults are folded away. */
export function settingsSection(record: RunRecord): Html {
  const { settings } = record, parameters = recordedParameters(record);
  const rowOf = ({ name, meaning = "" }: Pick<RecordedParameter, "name" | "meaning">): string[] => {
    const text = settingText(settings[name]);
    return [name, text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS)}…` : text, meaning];
  };
  const isShown = ({ name, isDefault }: RecordedParameter): boolean =>
    !isDefault || ["rule", "neurons", "load", "seed"].includes(name);
  const others = Object.keys(settings).filter((name) =>
    ![...SAID_OTHERWISE, ...parameters.map(({ name }) => name)].includes(name)
  );
  const shown = [
    ...parameters.filter(isShown).map(rowOf),
    ...others.map((name) => rowOf({ name })),
    ...sourceRows(record),
  ];
  return html`<section id="settings"><h2>Settings</h2>
    ${wideTable(HEADER, shown)}
    <details id="defaults"><summary>The parameters that are at their defaults</summary>
      ${wideTable(HEADER, parameters.filter((parameter) => !isShown(parameter)).map(rowOf))}
    </details>
    <p>${originText(record)}</p></section>`;
}
