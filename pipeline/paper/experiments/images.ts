import type { ColumnTable } from "arquero";
import {
  aggregate,
  curves,
  figure,
  generatePatterns,
  heatmap,
  type Patterned,
  readDataset,
  type Row,
  seeds,
  tabulate,
  toTable,
} from "hopflow";
import { concat, concatMap, defer, filter, map, toArray } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { withMemoryName } from "./setup.ts";

const RECALL: string = import.meta.resolve("./images_pipeline.ts");

const SIDE = 28, NEURONS = SIDE * SIDE;
const DAMAGES = ["20% flipped", "lower half unknown"];
const PIXELS = new Map([["#", "on"], [".", "off"], ["?", "unknown"]]);
const COLORS = { on: "#1a1a1a", off: "#e8e8e8", unknown: "#9ed0f0" };

const CREDIT = "The images are the first 1000 of Fashion-MNIST's test set (Zalando SE, MIT licence), in two tones.";

/** A row for each picture of some trials: the images, their cues, and what each memory made of those. */
function pictureRows(trials: readonly Row[]): Row[] {
  return DAMAGES.flatMap((damage) => {
    const own = trials.filter((trial) => trial.damage === damage), [{ images, cues, mask }] = own;
    // The trial's cues have their unknown elements filled in already.
    const masked = (cue: string): string => cue.slice(0, NEURONS * (1 - Number(mask))).padEnd(NEURONS, "?");
    const lines = [
      ["stored", images],
      ["cue", `${cues}`.replace(/\S+/g, masked)],
      ...own.map((row) => [row.memory, row.results]),
    ];
    return lines.flatMap(([picture, states]) =>
      `${states}`.split(" ").map((state, image) => ({ damage, picture, image, state }))
    );
  });
}

function pixelsOf(pictures: ColumnTable): ColumnTable {
  return toTable(
    Array.from(pictures, (row): Row => ({ ...row })).flatMap(({ state, ...place }) =>
      Array.from(`${state}`, (mark, i) => (
        { ...place, x: i % SIDE, y: Math.floor(i / SIDE), pixel: PIXELS.get(mark) ?? mark }
      ))
    ),
  );
}

/** What a memory would score that answers every cue with a blank image. It has a row for each damage. */
function blankScores({ patterns: { count, values }, neurons }: Patterned): Row[] {
  const cosines = Array.from(
    { length: count },
    (_, p) => -values.subarray(p * neurons, (p + 1) * neurons).reduce((sum, value) => sum + value, 0) / neurons,
  );
  const accuracy_cos = cosines.reduce((sum, cosine) => sum + cosine) / count;
  const accuracy_threshold = cosines.filter((cosine) => cosine >= 0.95).length / count;
  return DAMAGES.map((damage) => ({
    memory: "a blank image",
    neurons,
    epochs: null,
    damage,
    patterns: count,
    accuracy_cos,
    accuracy_threshold,
  }));
}

export const images: Experiment<"recall" | "pictures"> = {
  name: "images",
  shows: "Recall of Fashion-MNIST by each kind of memory, against the number of images stored",
  minutes: { quick: 0.3, long: 17, full: 110 },
  tables(lab) {
    const counts = lab.pick({ tiny: [2, 4], quick: [30, 100], full: [30, 100, 300, 1000] });
    const shared = {
      load: counts.map((count) => count / NEURONS),
      seed: seeds(lab.pick({ quick: 1, long: 3, full: 20 })),
      epochs: lab.pick({ quick: 500, full: 5000 }),
      update: "sequential",
      mask: 0,
    } as const;
    const memories = [
      { rule: ["hebbian", "robust"] },
      { rule: "dense", order: [3, 32] },
      { rule: "robust", hidden: lab.pick({ quick: [100], full: [400, 1000] }) },
      { rule: "modern" },
    ];
    const dataset$ = defer(() => readDataset("fashion"));
    const blank$ = dataset$.pipe(
      concatMap((dataset) => lab.grid({ ...shared, dataset })),
      generatePatterns(),
      concatMap(blankScores),
    );
    const trial$ = dataset$.pipe(
      concatMap((dataset) => concat(...memories.map((axes) => lab.sweep({ ...shared, ...axes, dataset }, RECALL)))),
      map(withMemoryName),
    );
    return {
      recall: concat(trial$, blank$).pipe(aggregate({ by: ["memory", "neurons", "epochs", "damage", "patterns"] })),
      pictures: trial$.pipe(
        filter(({ seed, patterns }) => seed === 0 && patterns === counts.at(-1)),
        toArray(),
        concatMap(pictureRows),
        tabulate(),
      ),
    };
  },
  figures({ recall, pictures }) {
    const along = { x: "patterns", xTitle: "Images stored", logX: true, color: "memory" };
    const pixels = pixelsOf(pictures), grid = { x: "x", y: "y", value: "pixel", column: "picture", row: "image" };
    return [{
      name: "recall",
      caption: "Not in the paper. Sequential recall of images, as the mean cosine above and as the share that reach " +
        "0.95 below. A blank image is the floor of both. Hebb's rule and order 3 end in a blank or in one of a few " +
        "blurs, which raises the cosine but recalls no more. The best pairwise rule, robust, fails as the images grow " +
        "in number. Hidden neurons come close to modern, which looks up the nearest image, while there is one for " +
        `each image. ${CREDIT}`,
      figure: figure(
        ["accuracy_cos", "accuracy_threshold"].flatMap((y) =>
          DAMAGES.map((damage) => curves(recall, { ...along, y, where: { damage }, domain: [0, 1], title: damage }))
        ),
      ),
    }, {
      name: "pictures",
      caption:
        "The first three images of the first seed, their cues, and where each memory ends, with the most images " +
        `stored. ${CREDIT}`,
      figure: figure(
        DAMAGES.map((damage) =>
          heatmap(pixels, { ...grid, where: { damage }, size: 90, colors: COLORS, image: true, title: damage })
        ),
        { columns: 1 },
      ),
    }];
  },
};
