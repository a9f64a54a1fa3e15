// The authors end a training at the first checkpoint that holds every pattern. `accuracy_stopped` is what they would
// then record. With `train_on`, training goes on to the last epoch all the same, so that one trial gives both answers.

import { concatMap, last, map, of, takeWhile, tap } from "rxjs";
import { z } from "zod";
import { fixedPoints, generatePatterns, type Pipeline, recall, trainEpochs } from "hopflow";

export const parameters = { train_on: z.boolean().default(false).describe("train on after a perfect checkpoint") };

const pipeline: Pipeline<typeof parameters> = (trial$) =>
  trial$.pipe(
    generatePatterns(),
    concatMap((trial) => {
      let wasPerfect = false;
      return of(trial).pipe(
        trainEpochs(),
        tap((checkpoint) => wasPerfect ||= fixedPoints(checkpoint).every(Boolean)),
        takeWhile(() => trial.train_on || !wasPerfect, true),
        last(),
        recall(),
        map((end) => ({ ...end, accuracy_stopped: wasPerfect ? 1 : end.accuracy_cos })),
      );
    }),
  );
export default pipeline;
