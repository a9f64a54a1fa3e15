// The sentences of the methods on recall, the atoms, what each command measures, and the statistics.

import { z } from "zod";
import { STORED } from "../../../stages/measure/recall/recall.ts";
import { FAIR_COVERAGE } from "../../../stages/results/aggregate/coverage.ts";
import { medianCoverage } from "../../../stages/results/aggregate/summarize.ts";
import { isBuiltIn } from "../../plan/pipeline_id.ts";
import { EFFORT } from "../../studies/optimize/effort.ts";
import { recordedScans } from "../../studies/scan/recorded_scans.ts";
import { listText, valuesText } from "../recorded_parameters.ts";
import { measuresText, usedRules } from "./on_learning.ts";
import { present, texName, texValue, type Wording } from "./wording.ts";

const UPDATES = new Map(Object.entries({
  synchronous: "synchronously",
  sequential: "one by one",
  random: "one by one in random order",
  stochastic: "synchronously with noise",
}));

const CRITERIA = new Map(Object.entries({ cosine: "the accuracy", exact: "the share of strict fixed points" }));

function onRecall({ valuesOf, text, differs }: Wording): string[] {
  const updates = valuesOf("update"), isNoisy = updates.includes("stochastic") || valuesOf("temperature").length > 0;
  const cue = differs("flips", 0) ? `, with a share of ${text("flips")} of its elements flipped` : "";
  const end = isNoisy ? "" : ", for at most 100 steps";
  return [
    `Recall started from each stored pattern${cue}, and updated the neurons ${
      valuesText(updates, (name) => `${UPDATES.get(`${name}`)}`)
    }${end}.`,
    "The accuracy is the mean cosine between the recalled state and the pattern.",
  ];
}

function onAtoms(wording: Wording): string[] {
  const { record: { settings }, valuesOf, text, differs } = wording;
  if (settings.command === "stability" && isBuiltIn(settings)) return [];
  const driven = usedRules(wording).filter(({ hasTargetInput }) => hasTargetInput).length;
  const asInTraining = driven > 0 && valuesOf("atoms_from", "training").includes("training");
  const others = driven < valuesOf("rule").length
    ? " for rules with a target input, and after one step of recall for the others"
    : "";
  const samples = differs("samples", 0)
    ? ` and at most ${valuesText(valuesOf("samples"), (count) => `${count || "all"}`)} patterns`
    : "";
  return [
    `${isBuiltIn(settings) ? "The" : "Any"} reported information atoms are those of ${
      measuresText(valuesOf("measure"), wording)
    }, ` +
    `from ${text("bins")} bins of each neuron's field${samples}, and are averaged over the neurons.`,
    `They were estimated ${asInTraining ? `as in training${others}` : "after one step of recall"}.`,
  ];
}

/** What patterns must reach to count as stored, as a clause. */
function standardText({ valuesOf, record }: Wording): string {
  const { metric, atLeast = STORED } = recordedScans(record.settings)?.standard ?? {};
  const criteria = valuesOf("criterion", "cosine");
  const judged = metric
    ? texName(metric)
    : listText(criteria.map((name) => `${CRITERIA.get(`${name}`)}`), "disjunction");
  return `${judged} was at least ${texValue(atLeast)}`;
}

function onScans(wording: Wording): string[] {
  const scans = recordedScans(wording.record.settings);
  if (!scans) return [];
  const starts = listText([...new Set(scans.starts.values())].map(String), "disjunction");
  const way = scans.search === "linear" ? "raised the load" : "bisected the loads";
  return present([
    `For each seed, a scan ${way} from ${starts}, in steps of ${scans.step} and up to at most ${scans.to}.`,
    `The capacity is $m/N$ at the last load before a failure at which ${standardText(wording)}.`,
    usedRules(wording).some(({ goal }) => goal) &&
    "An infomorphic rule's scan passed over failures at low loads that are due to neurons with a nearly constant target.",
  ]);
}

function onCommand(wording: Wording): string[] {
  const { settings } = wording.record;
  if (settings.command === "stability") {
    return [
      `The stability $f_\\mathrm{max}$ is the largest share of flipped elements up to which ${standardText(wording)}.`,
    ];
  }
  if (settings.command !== "optimize") return [];
  const { generations, population, sigma, finalists, validationSeeds } = z.object(EFFORT).parse(settings);
  return [
    `Starting from the goal above, CMA-ES searched for the goal of the highest capacity on each seed, for ${generations} generations of ` +
    `${population} goals with a first spread of ${sigma}.`,
    `The best ${finalists} goals of each search were validated by linear scans on ${validationSeeds} fresh seeds.`,
  ];
}

function onStatistics({ record: { settings }, valuesOf, text }: Wording): string[] {
  const { length } = valuesOf("seed"),
    count = settings.command === "optimize" ? Number(settings.validationSeeds) : length;
  const coverage = medianCoverage(count), over = settings.command === "optimize" ? "the fresh seeds" : "them";
  return present([
    `Each condition ran with the seed${length > 1 ? "s" : ""} ${text("seed")}.`,
    count > 1 && `We report the median over ${over}, with its 95\\% percentile bootstrap interval.`,
    count > 1 && coverage < FAIR_COVERAGE &&
    `With ${count} seeds, such an interval holds the true median only ${Math.floor(100 * coverage)}\\% of the time.`,
  ]);
}

/** How the trained networks were measured, and the results summed up. */
export const onMeasuring = (wording: Wording): string[] =>
  [onRecall, onAtoms, onScans, onCommand, onStatistics].flatMap((on) => on(wording));
