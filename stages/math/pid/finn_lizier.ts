import { type Measure, pointwiseMeasure } from "./measure.ts";

/** The lesser surprise of the two sources, less their lesser surprise given the output (Finn and Lizier, 2018). */
export const finnLizier: Measure = pointwiseMeasure((p) =>
  Math.log2(Math.max(p.ry, p.ty) / p.y) - Math.log2(Math.max(p.r, p.t))
);
