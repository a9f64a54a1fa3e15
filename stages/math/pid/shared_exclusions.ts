import { pointwise } from "./distribution.ts";
import { type Measure, pointwiseMeasure } from "./measure.ts";

/** The information in the event "R = r or T = t" (Makkeh, Gutknecht and Wibral, 2021). */
export const sharedExclusions: Measure = pointwiseMeasure((p) => pointwise(p.ry + p.ty - p.rty, p.r + p.t - p.rt, p.y));
