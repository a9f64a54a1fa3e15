import { train } from "../../stages/learn/train.ts";
import { estimatePid } from "../../stages/measure/atoms/estimate_pid.ts";
import { recall } from "../../stages/measure/recall/recall.ts";
import { generatePatterns } from "../../stages/trial/generate_patterns.ts";
import type { Pipeline } from "./pipeline.ts";

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), recall(), estimatePid());
export default pipeline;
