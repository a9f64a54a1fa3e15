import { estimatePid, generatePatterns, type Pipeline, train } from "hopflow";

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), estimatePid());
export default pipeline;
