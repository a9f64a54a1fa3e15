import type { ColumnTable } from "arquero";
import { aggregate, type Axes, figure, heatmap, intervals, range, type Row, seeds, type Where } from "hopflow";
import { concat, concatMap, map, type Observable, toArray } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { above, below, highest, measured } from "../score.ts";

/** The goals through which the slices go. */
const CENTRES = Object.entries({
  "redundancy": { red: 1, unq_r: 0, unq_t: 0, syn: 0, res: 0 },
  "optimized-1": { red: 0.68, unq_r: -0.68, unq_t: -0.27, syn: -0.77, res: -0.8 },
  "optimized-2": { red: 0.25, unq_r: -0.16, unq_t: 0.48, syn: 0.04, res: -0.63 },
});

const COLUMNS = [
  "neurons",
  "epochs",
  "gamma_red",
  "gamma_unq_t",
  "gamma_unq_r",
  "gamma_syn",
  "search",
  "load_step",
  "gamma_res",
];
const MAP = { x: "gamma_unq_r", y: "gamma_syn", value: "capacity", domain: [0, 1.8] } as const;

/** Redundancy with γ of unq_r and of syn changed, to values on the authors' grid. */
const CHANGES = {
  "both suppressed": "red=1,unq_r=-0.5,syn=-0.5",
  "unq_r suppressed": "red=1,unq_r=-0.5",
  "syn suppressed": "red=1,syn=-0.5",
  "both rewarded": "red=1,unq_r=0.5,syn=0.5",
};

/** Each changed goal's capacity less redundancy's on the same seed. The scans are those of the paper. */
function gainsBy(scan$: (rule: string) => Observable<Row>): Observable<Row> {
  return scan$("redundancy").pipe(
    toArray(),
    concatMap((plain) =>
      concat(
        ...Object.entries(CHANGES).map(([change, rule]) =>
          scan$(rule).pipe(map((scan) => {
            const gain = Number(scan.capacity) - Number(plain.find(({ seed }) => seed === scan.seed)?.capacity);
            return { ...scan, change, gain: Number(gain.toFixed(9)) };
          }))
        ),
      )
    ),
  );
}

/** The goals that do not weigh res. A table of format 1 has no others, and no column for it. */
const withoutRes = (table: ColumnTable): Where => table.column("gamma_res") ? { gamma_res: 0 } : {};

export const landscape: Experiment<"landscape" | "slices" | "gains"> = {
  name: "landscape",
  shows: "Capacity over four γ, and slices through redundancy and both optimized goals",
  minutes: { quick: 1.3, long: 16, full: 500 },
  laterTables: ["gains"],
  tables(lab) {
    const steps = lab.pick({ tiny: [2, 2, 2], quick: [1, 0.5, 0.5], full: [0.5, 0.25, 0.1] });
    const [outer, inner, fine] = steps.map((step) => range(-1, 1, step));
    const { step, ...size } = lab.pick({
      quick: { seed: seeds(1), epochs: 1000, step: 0.1 },
      long: { seed: seeds(1), epochs: 1000, step: 0.05 },
      full: { seed: seeds(20), epochs: 5000, step: 0.02 },
    });
    // The authors' landscape has all five γ in steps of 0.5, on six seeds.
    const coarse = { red: outer, unq_t: outer, unq_r: inner, syn: inner };
    const theirs = { seed: seeds(6), goal: { red: outer, unq_t: outer, unq_r: outer, syn: outer, res: outer } };
    const whole = lab.pick<Axes>({ quick: { goal: coarse }, long: { goal: coarse }, full: theirs });
    const scan = { search: "bisection", step } as const;
    const slices = CENTRES.map(([centre, goal]) =>
      lab.capacity({ ...size, goal: { ...goal, unq_r: fine, syn: fine } }, scan).pipe(
        map((row) => ({ ...row, centre })),
      )
    );
    return {
      landscape: lab.capacity({ ...size, ...whole }, scan)
        .pipe(aggregate({ by: COLUMNS })),
      slices: concat(...slices).pipe(aggregate({ by: ["centre", ...COLUMNS] })),
      gains: gainsBy((rule) => lab.capacity({ rule })).pipe(
        aggregate({ by: ["change", "rule", "neurons", "epochs", "search", "load_step"], metrics: ["gain"] }),
      ),
    };
  },
  figures: ({ landscape, slices, gains }) => [
    {
      name: "landscape",
      caption: "The paper's Figure 5A, by bisection, where γ of res is 0. The capacity is highest " +
        "where redundancy is rewarded, and stays high if the target's unique information is too. Within a map it " +
        "follows a diagonal on which synergy and the field's unique information are weighed about alike.",
      figure: figure([
        heatmap(landscape, {
          ...MAP,
          where: withoutRes(landscape),
          column: "gamma_red",
          row: "gamma_unq_t",
          size: 100,
          title: "Capacity of the goals",
        }),
      ]),
    },
    {
      name: "slices",
      caption:
        "The paper's Figure 5B and D. Each ring is the goal whose other three γ the slice keeps. All three lie on " +
        "a ridge of the same shape.",
      figure: figure(
        CENTRES.map(([centre, { unq_r, syn }]) =>
          heatmap(slices, {
            ...MAP,
            where: { centre },
            mark: { x: unq_r, y: syn },
            size: 280,
            title: `Through ${centre}`,
          })
        ),
      ),
    },
    ...gains.numRows() === 0 ? [] : [{
      name: "gains",
      caption: "What Figure 5B is to show, with all seeds and the paper's scans. Each goal is redundancy with γ of " +
        "unq_r, of syn or of both at −0.5, or with both at 0.5. Suppressing both gains about one step " +
        "of the scan, with an interval that reaches 0. Each of the other changes costs much more than that.",
      figure: figure([intervals(gains, { x: "gain", y: "change", title: "Capacity less redundancy's, seed by seed" })]),
    }],
  ],
  scores({ gains }) {
    const [both, first, second, rewarded] = Object.keys(CHANGES).map((change) => measured(gains, { change }));
    return [
      {
        ...above("Gain in capacity from suppressing unq_r and syn", "above 0", both, { value: 0 }),
        cause: "The gain has the paper's sign. But it is as small as a step of the scan, and its interval reaches 0.",
      },
      below("Higher gain from suppressing only one of them", "below that of both", highest([first, second]), both),
      below("Gain in capacity from rewarding both", "below 0", rewarded, { value: 0 }),
    ];
  },
};
