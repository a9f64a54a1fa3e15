import { generatePatterns } from "../../stages/generate_patterns.ts";
import { recall } from "../../stages/recall/recall.ts";
import { measureStability } from "../../stages/recall/stability.ts";
import { train } from "../../stages/train/train.ts";
import type { Pipeline } from "./pipeline.ts";

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), recall(), measureStability());
export default pipeline;
