import type { Measure } from "./measure.ts";

/** The least of the sets' mutual informations (Bertschinger, Rauh, Olbrich and Jost, 2012). */
export const minimumInformation: Measure = {
  signed: false,
  redundancy: (sets, { marginals }) => Math.min(...sets.map((set) => marginals[set].information)),
};
