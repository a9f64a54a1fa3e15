import type { Measure } from "./measure.ts";

/** The lesser of the two mutual informations (Bertschinger, Rauh, Olbrich and Jost, 2012). */
export const minimumInformation: Measure = {
  signed: false,
  redundancy: ({ fromR, fromT }) => Math.min(fromR, fromT),
};
