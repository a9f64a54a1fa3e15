import { fixedPoints, type Patterns, readDataset, recallCues, type Row, store } from "hopflow";
import { flip } from "../../stages/measure/recall/flip.ts";

const RULES = ["robust", "redundancy", "pseudo-inverse", "mpf", "modern"];

const DAMAGES: Record<string, (images: Patterns) => Patterns> = {
  "5% flipped": (images) => flip(images, 0.05, 0),
  "20% flipped": (images) => flip(images, 0.2, 0),
  "lower half unknown": (images) => (
    { ...images, values: images.values.map((value, k) => k % images.neurons < images.neurons / 2 ? value : 0) }
  ),
};

function cosine({ values }: Patterns, other: Patterns): number {
  return values.reduce((sum, value, k) => sum + value * other.values[k], 0) / values.length;
}

/** How long each rule takes to store the first images, and how well it recalls them. The last two rows learn nothing. */
export async function imageRows(count: number, epochs?: number): Promise<Row[]> {
  const dataset = await readDataset("fashion", { first: count }), { patterns } = dataset, rows: Row[] = [];
  const scores = (recall: (cues: Patterns) => Patterns): Row =>
    Object.fromEntries(
      Object.entries(DAMAGES).map(([name, damage]) => [name, cosine(recall(damage(patterns)), patterns)]),
    );
  for (const rule of RULES) {
    const start = performance.now();
    const stored = await store(dataset, { rule, epochs }), seconds = (performance.now() - start) / 1000;
    const recalled = scores((cues) => recallCues(stored, { patterns: cues }).patterns);
    rows.push({
      images: count,
      rule,
      seconds,
      "fixed points": fixedPoints(stored).filter(Boolean).length,
      ...recalled,
    });
  }
  const unknownOff = scores((cues) => ({ ...cues, values: cues.values.map((value) => value || -1) }));
  const blank = scores((cues) => ({ ...cues, values: cues.values.map(() => -1) })),
    none = { seconds: null, "fixed points": null };
  return [...rows, { images: count, rule: "the cue itself", ...none, ...unknownOff }, {
    images: count,
    rule: "a blank image",
    ...none,
    ...blank,
  }];
}
