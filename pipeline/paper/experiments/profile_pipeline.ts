import { estimatePid, generatePatterns, measureStability, type Pipeline, recall, train } from "hopflow";

const pipeline: Pipeline = (trial$) =>
  trial$.pipe(generatePatterns(), train(), recall(), estimatePid(), measureStability());
export default pipeline;
