import type { ColumnTable } from "arquero";
import { type Estimate, figure, intervals, type Row, searchFigure, seeds, tabulate } from "hopflow";
import { concat, map } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { about, above, highest, type Measured, measured, type Score } from "../score.ts";
import { PAPER_CAPACITIES } from "./paper.ts";
import { byScan } from "./setup.ts";

const NAMED = ["redundancy", "target-information", "optimized-1", "optimized-2"];

/** The other rows of the paper's Table 2. Its last is the third again, at 1.70 [1.66, 1.72], and is left out. */
const CANDIDATES: [rule: string, capacity: Estimate][] = [
  ["red=0.94,unq_r=-0.41,unq_t=0.52,syn=-0.31,res=0.57", { value: 1.6, low: 1.58, high: 1.62 }],
  ["red=0.72,unq_r=-0.51,unq_t=0.43,syn=-0.65,res=-0.05", { value: 1.64, low: 1.62, high: 1.65 }],
  ["red=0.78,unq_r=-0.38,unq_t=0.26,syn=-0.4,res=-0.34", { value: 1.66, low: 1.63, high: 1.67 }],
  ["red=0.68,unq_r=-0.36,unq_t=0.18,syn=-0.51,res=-0.17", { value: 1.66, low: 1.64, high: 1.68 }],
  ["red=0.8,unq_r=-0.08,unq_t=0.41,syn=-0.17,res=0.04", { value: 1.66, low: 1.62, high: 1.69 }],
  ["red=0.78,unq_r=-0.16,unq_t=0.06,syn=-0.08,res=-0.37", { value: 1.68, low: 1.65, high: 1.7 }],
  ["red=0.92,unq_r=0.16,unq_t=0.84,syn=0.36,res=-0.46", { value: 1.68, low: 1.66, high: 1.7 }],
];

const PAPER = [...[...PAPER_CAPACITIES].filter(([rule]) => rule.startsWith("optimized")), ...CANDIDATES];

const CANDIDATE_COLUMNS = [
  "rule",
  "neurons",
  "epochs",
  "seed",
  "generation",
  "capacity",
  "validated_capacity",
  "ci_low",
  "ci_high",
  "seeds",
  "ci_coverage",
];

/** A search of 481 goals. Each of the authors' ten tried 500. */
const AUTHORS_SIZE = { epochs: 5000, generations: 40, population: 12, step: 0.02 };

/** Eight of the authors' ten searches validated at this capacity or more. */
const THEIR_SEARCHES = 1.66;

/** The best goal that our searches found, on its fresh seeds, against redundancy and the authors' searches. */
function searchScore(searches: ColumnTable, redundancy?: Measured): Score {
  const finalists = Array.from(searches, (row): Row => ({ ...row }))
    .filter(({ neurons, epochs, seeds }) => neurons === 100 && epochs === 5000 && seeds !== null)
    .map((row) => ({
      value: Number(row.validated_capacity),
      low: Number(row.ci_low),
      high: Number(row.ci_high),
      seeds: Number(row.seeds),
    }));
  const paper = `${THEIR_SEARCHES} or more, and above redundancy's`;
  const score = above("Capacity of the best goal that a search finds", paper, highest(finalists), redundancy);
  return { ...score, agrees: score.agrees && Number(score.ours?.value) >= THEIR_SEARCHES - 1e-9 };
}

export const optimizedGoals: Experiment<"goals" | "searches"> = {
  name: "optimized-goals",
  shows: "The paper's table of candidate goals, validated; and searches of our own",
  minutes: { quick: 1.2, long: 55, full: 230 },
  tables(lab) {
    const { seed, epochs, ...effort } = lab.pick({
      tiny: { seed: seeds(1), epochs: 40, generations: 1, step: 0.4 },
      quick: { seed: seeds(1), epochs: 1000, generations: 6, step: 0.05 },
      long: { seed: seeds(2), ...AUTHORS_SIZE },
      full: { seed: seeds(10), ...AUTHORS_SIZE },
    });
    return {
      goals: concat(lab.capacity({ rule: NAMED }), lab.capacity({ rule: CANDIDATES.map(([rule]) => rule) })).pipe(
        byScan(),
      ),
      searches: lab.optimize({ rule: "red=0", seed, epochs }, { ...effort, finalists: 1 }).pipe(
        tabulate(),
        map((table) => table.select(CANDIDATE_COLUMNS)),
      ),
    };
  },
  figures: ({ goals, searches }) => [{
    name: "goals",
    caption:
      "The paper's Table 2 and Figure 5C. The table lists one goal twice, at 1.66 and at 1.70; the first is marked.",
    figure: figure([
      intervals(goals, {
        x: "capacity",
        y: "rule",
        paper: new Map([...PAPER_CAPACITIES, ...CANDIDATES]),
        title: "The paper's goals",
      }),
    ]),
  }, {
    name: "searches",
    caption: "Our own searches by CMA-ES, each on one seed and from the goal whose every γ is 0. A: the best goal of " +
      "each generation. B: each search's best goal on fresh seeds, where the luck of its own seed is gone. " +
      "Unless they had 5000 epochs too, these capacities cannot be set against those of the paper's goals.",
    figure: searchFigure(searches),
  }],
  scores: ({ goals, searches }) => [
    ...PAPER.map(([rule, paper]) => about(`Capacity of ${rule}`, paper, measured(goals, { rule }))),
    searchScore(searches, measured(goals, { rule: "redundancy" })),
  ],
};
