import { train } from "../../stages/learn/train.ts";
import { recall } from "../../stages/measure/recall/recall.ts";
import { measureStability } from "../../stages/measure/recall/stability.ts";
import { generatePatterns } from "../../stages/trial/generate_patterns.ts";
import type { Pipeline } from "./pipeline.ts";

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), recall(), measureStability());
export default pipeline;
