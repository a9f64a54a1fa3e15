import { z } from "zod";
import { InputError } from "../../../datasets/base/input_error.ts";
import { PAPER_REFERENCE } from "../../../stages/learn/rules/infomorphic.ts";
import { texText } from "../../../stages/results/display/tex_text.ts";
import { CELL } from "../../../stages/trial/cell.ts";
import { datasetNames, isOfList, machineOf, RECORD, type RunRecord } from "../../folder/run_record.ts";
import { isBuiltIn } from "../../plan/pipeline_id.ts";
import { listText, recordedParameters, valuesText } from "../recorded_parameters.ts";
import { onLearning } from "./on_learning.ts";
import { onMeasuring } from "./on_measuring.ts";
import { present, texName, texValue, type Wording, wordingOf } from "./wording.ts";

function onSoftware({ record, cite }: Wording): string[] {
  const { settings, module } = record;
  return present([
    `We used hopflow ${texText(machineOf(record).hopflow)}, which implements the networks of Bl\\"umel et al.${
      cite(PAPER_REFERENCE)
    }.`,
    !isBuiltIn(settings) &&
    `Each trial went through a pipeline of our own${
      module ? ` (${texName(module)})` : ""
    }, and what follows holds as far as that uses hopflow's stages.`,
    isOfList(record) && "The trials need not cover every combination of the values below.",
  ]);
}

function onPatterns({ record, valuesOf, text, differs }: Wording): string[] {
  const loads = valuesOf("load").length > 0 ? ` = ${text("load")}` : "";
  const datasets = Object.entries(datasetNames(record)).map(([id, name]) =>
    `${record.sizes?.[id] ? `the ${record.sizes[id]} of ` : ""}${name === "-" ? "a list of our own" : texName(name)}`
  );
  const reading = Object.entries(z.record(z.string(), CELL).catch({}).parse(record.reading))
    .map(([option, value]) => `${texName(option)} ${texValue(value)}`);
  const likeness = present([
    differs("persistence", 0.5) && `equalled the element before it with the probability ${text("persistence")}`,
    differs("pattern_persistence", 0.5) &&
    `equalled that of the pattern before with the probability ${text("pattern_persistence")}`,
  ]);
  return present([
    `Networks of $N$ = ${
      text("neurons")
    } neurons were given $m = \\mathrm{round}(\\alpha N)$ patterns at each load $\\alpha$${loads}.`,
    datasets.length > 0 &&
    `The patterns were drawn without replacement from ${listText(datasets)}${
      reading.length > 0 ? `, read with ${listText(reading)}` : ""
    }.`,
    [record.settings.dataset].flat().includes("random") &&
    `Each element of a random pattern was $+1$ with the probability ${text("bias")}, and otherwise $-1$` +
      `${likeness.length > 0 ? `; it ${listText(likeness)}` : ", independently"}.`,
    differs("pin_constant", false) &&
    `${
      differs("pin_constant", true) ? "In some conditions, a" : "A"
    } neuron that was the same in all patterns was held at that value.`,
  ]);
}

/** The parameters beyond the 23 that every trial has, and what keeps the results from being whole. */
function onTheRest({ record }: Wording): string[] {
  const { declared, settings, status, trials } = record;
  const further = recordedParameters(record).filter(({ name }) => declared?.parameters.includes(name))
    .map(({ name, values, meaning }) =>
      `${texName(name)} = ${valuesText(values, texValue)}${meaning ? ` (${texText(meaning)})` : ""}`
    );
  return present([
    further.length > 0 && `Further settings were ${further.join("; ")}.`,
    Boolean(trials?.failed) && `Of ${trials?.total} trials, ${trials?.failed} failed and are left out.`,
    (status === "running" || status === "interrupted") && "The run is not finished.",
    "shard" in settings && `This is only the shard ${texText(`${settings.shard}`)} of the run.`,
  ]);
}

/** A run's methods as a paragraph of LaTeX, and after it the BibTeX of all that it cites. It needs only the record. */
export function methodsOf(record: RunRecord): string {
  const wording = wordingOf(record);
  try {
    z.array(z.string()).min(1).parse(record.settings.rule);
    const sentences = [onSoftware, onPatterns, onLearning, onMeasuring, onTheRest].flatMap((on) => on(wording));
    return `${[sentences.join("\n"), ...wording.references].join("\n\n")}\n`;
  } catch (error) {
    throw error instanceof z.ZodError ? new InputError(`Cannot write the methods: the ${RECORD} is damaged`) : error;
  }
}
