import { generatePatterns } from "../../stages/generate_patterns.ts";
import { estimatePid } from "../../stages/pid/estimate_pid.ts";
import { recall } from "../../stages/recall/recall.ts";
import { train } from "../../stages/train/train.ts";
import type { Pipeline } from "./pipeline.ts";

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), recall(), estimatePid());
export default pipeline;
