import { concatMap } from "rxjs";
import { generatePatterns, type Pipeline, range, recall, train } from "hopflow";

const pipeline: Pipeline = (trial$) =>
  trial$.pipe(
    generatePatterns(),
    train(),
    concatMap((trial) => range(0, 0.3, 0.05).map((flips) => ({ ...trial, flips }))),
    recall(),
  );
export default pipeline;
