import { curves, figure, hebbianRedundancy, predict, tabulate } from "hopflow";
import { from, map } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { about, less, measured } from "../score.ts";
import { ATOM_COLUMNS, ATOMS_ONLY, byLoad, HEBBIAN } from "./setup.ts";

/** As many as there are patterns at load 0.1. */
const SAMPLES = 50;

export const binCounts: Experiment<"bins" | "samples" | "theory"> = {
  name: "bin-counts",
  shows: "The Hebbian profile with 10 to 500 bins, and with a constant number of samples",
  minutes: { quick: 0.1, long: 0.6, full: 0.6 },
  tables: (lab) => ({
    bins: lab.sweep({ ...HEBBIAN, bins: [10, 20, 60, 200, 500] }, ATOMS_ONLY).pipe(byLoad("bins")),
    samples: lab.sweep({ ...HEBBIAN, samples: [0, SAMPLES] }, ATOMS_ONLY).pipe(byLoad("samples")),
    theory: from(lab.grid({ ...HEBBIAN, seed: 0 })).pipe(
      predict(),
      map(({ neurons, load, hebbian_red }) => ({ neurons, load, red: hebbian_red })),
      tabulate(),
    ),
  }),
  figures: ({ bins, samples, theory }) => [{
    name: "bins",
    caption: "The paper's Figure 15. The numbers depend on the bins, and the picture does not. With more of them, " +
      "redundancy falls towards its closed form, and synergy and the target's negative atom towards 0.",
    figure: figure(
      ATOM_COLUMNS.filter((atom) => atom !== "res").map((atom) =>
        curves(bins, {
          y: atom,
          color: "bins",
          title: atom,
          beside: atom === "red" ? { table: theory, y: "red", label: "closed form" } : undefined,
        })
      ),
    ),
  }, {
    name: "samples",
    caption:
      "The paper says, without a figure, that its profile is the same if the number of samples is held constant. " +
      "It very nearly is. Below load 0.1 there are fewer than 50 patterns, and B has them all.",
    figure: figure([
      curves(samples, { y: ATOM_COLUMNS, where: { samples: 0 }, title: "From all patterns" }),
      curves(samples, { y: ATOM_COLUMNS, where: { samples: SAMPLES }, title: `From at most ${SAMPLES} patterns` }),
    ]),
  }],
  scores({ bins, samples }) {
    const where = { neurons: 500, load: 0.5, metric: "red" }, closedForm = { value: hebbianRedundancy(500, 250).red };
    const change = less(measured(samples, { ...where, samples: SAMPLES }), measured(samples, { ...where, samples: 0 }));
    return [
      about(
        "Hebbian red at load 0.5 with 500 bins, against its closed form",
        closedForm,
        measured(bins, { ...where, bins: 500 }),
      ),
      about(`Change in Hebbian red at load 0.5, with only ${SAMPLES} samples`, { value: 0 }, change),
    ];
  },
};
