import { aggregate, curves, figure, intervals } from "hopflow";
import { filter } from "rxjs";
import type { Experiment } from "../experiment.ts";

const SCORED: string = import.meta.resolve("./curiosity_pipeline.ts");

const UNTIL_STORED = { load: 1, presentation: "curious", stop_when_stored: true, criterion: "exact" } as const;
const EFFORT = ["learning_steps", "looks"];

export const curiosity: Experiment<"effort" | "drivers" | "detection"> = {
  name: "curiosity",
  shows: "What a curious learner saves, and how well each novelty tells stored from unseen patterns",
  minutes: { quick: 0.1, long: 1, full: 1 },
  tables: (lab) => ({
    // One draw leaves no choice, which is the presentation random.
    effort: lab.sweep({ rule: "online", ...UNTIL_STORED, zipf: [0, 0.5, 1], draws: [1, 3, 10, 30, 100] }).pipe(
      aggregate({ by: ["neurons", "load", "zipf", "draws"], metrics: EFFORT }),
    ),
    drivers: lab.sweep({ rule: ["novelty", "unq_t", "surprise"], ...UNTIL_STORED, zipf: [0, 1] }, SCORED).pipe(
      filter(({ rule, score }) => rule === score),
      aggregate({ by: ["score", "neurons", "load", "zipf"], metrics: EFFORT }),
    ),
    detection: lab.sweep({ rule: "novelty", load: [1, 2, 4, 8, 16], epochs: 100 }, SCORED).pipe(
      aggregate({ by: ["score", "neurons", "epochs", "load"], metrics: ["novelty_auc"] }),
    ),
  }),
  figures({ effort, drivers, detection }) {
    const along = { x: "draws", color: "zipf", logX: true, logY: true };
    return [{
      name: "curiosity",
      caption:
        "Not in the paper. A curious step of online draws some patterns, and learns the most novel; with one draw " +
        "it learns whatever comes. A: with enough draws, storage takes about ten steps for each pattern, however rare " +
        "some are. B: that saves no looks. C: the paper's pointwise unq_t drives curiosity about as well as hopflow's " +
        "novelty, the share of elements that the fields do not uphold, and so does the surprise −log σ(ξ r). D: each " +
        "tells unseen from trained patterns far past the capacity, and novelty does so best. Chance is 0.5.",
      figure: figure([
        curves(effort, { ...along, y: "learning_steps", title: "Steps until the patterns are stored" }),
        curves(effort, { ...along, y: "looks", title: "Looks until they are stored" }),
        intervals(drivers, {
          x: "learning_steps",
          y: "score",
          where: { zipf: 1 },
          title: "Each score as the driver, at s = 1",
        }),
        curves(detection, {
          y: "novelty_auc",
          color: "score",
          logX: true,
          domain: [0.5, 1],
          title: "Telling unseen from stored",
        }),
      ]),
    }];
  },
};
