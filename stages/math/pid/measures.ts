import type { z } from "zod";
import { oneOf } from "../../../datasets/base/schemas.ts";
import { broja } from "./broja/broja.ts";
import { finnLizier } from "./finn_lizier.ts";
import type { Measure, TrainMeasure } from "./measure.ts";
import { minimumInformation } from "./minimum_information.ts";
import { sharedExclusions } from "./shared_exclusions.ts";
import { williamsBeer } from "./williams_beer.ts";

/** The values of the `measure` parameter. */
export const MEASURE_NAMES = ["sx", "min", "mmi", "pm", "broja"] as const;

/** The name of a measure. docs/reference/pid.md defines each. */
export type MeasureName = "sx" | "min" | "mmi" | "pm" | "broja";

/** The name of a measure that a neuron can ascend. `broja` is the result of an optimisation, and has no slope here. */
export type TrainMeasureName = "sx" | "min" | "mmi" | "pm";

/** The measures by name. */
export const MEASURES: Record<MeasureName, Measure> & Record<TrainMeasureName, TrainMeasure> = {
  sx: sharedExclusions,
  min: williamsBeer,
  mmi: minimumInformation,
  pm: finnLizier,
  broja,
};

/** The schema of a measure's name. The default is the paper's measure, shared exclusions. */
export const MEASURE: z.ZodDefault<z.ZodType<MeasureName>> = oneOf(MEASURE_NAMES).default("sx");

/** The schema of the name of a measure that a neuron can ascend. */
export const TRAIN_MEASURE: z.ZodDefault<z.ZodType<TrainMeasureName>> = oneOf<TrainMeasureName>(
  ["sx", "min", "mmi", "pm"],
).default("sx");

/** The measures that have atoms for each outcome. */
export const POINTWISE_NAMES: readonly MeasureName[] = MEASURE_NAMES.filter((name) => MEASURES[name].pointwise);
