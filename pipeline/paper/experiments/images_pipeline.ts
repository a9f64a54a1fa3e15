import { concatMap, map, of, toArray } from "rxjs";
import { followRecall, generatePatterns, type Pipeline, recall, train, type Trained } from "hopflow";

/** How many of the images are kept as pictures. */
const PICTURES = 3;

const DAMAGES = [{ damage: "20% flipped", flips: 0.2, mask: 0 }, { damage: "lower half unknown", flips: 0, mask: 0.5 }];

/** The first patterns as `followRecall` draws a state, with a space between them. */
function drawn({ patterns: { neurons, count, values } }: Trained): string {
  const pictures = Array.from(
    { length: Math.min(PICTURES, count) },
    (_, p) => values.subarray(p * neurons, (p + 1) * neurons),
  );
  return pictures.map((own) => Array.from(own, (value) => value > 0 ? "#" : ".").join("")).join(" ");
}

const pipeline: Pipeline = (trial$) =>
  trial$.pipe(
    generatePatterns(),
    train(),
    concatMap((trial) => DAMAGES.map((damage) => ({ ...trial, ...damage }))),
    recall(),
    concatMap((trial) =>
      of(trial).pipe(
        followRecall({ cues: PICTURES }),
        toArray(),
        map((steps) => {
          const paths = [...Map.groupBy(steps, ({ pattern }) => pattern).values()];
          const [cues, results] = [0, -1].map((end) => paths.map((path) => path.at(end)?.state).join(" "));
          return { ...trial, images: drawn(trial), cues, results };
        }),
      )
    ),
  );
export default pipeline;
