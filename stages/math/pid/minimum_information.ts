import { addInformationSlope, informationByOutput, leastOf } from "./information_slope.ts";
import type { TrainMeasure } from "./measure.ts";

const REFERENCE = `@misc{bertschinger2012,
  author = {Bertschinger, N. and Rauh, J. and Olbrich, E. and Jost, J.},
  title = {{Shared information: new insights and problems in decomposing information in complex systems}},
  howpublished = {arXiv:1210.5902},
  year = {2012}
}`;

/** The least of the sets' mutual informations (Bertschinger, Rauh, Olbrich and Jost, 2012). */
export const minimumInformation: TrainMeasure = {
  description: "the minimum mutual information",
  reference: REFERENCE,
  signed: false,
  redundancy: (sets, { marginals }) => Math.min(...sets.map((set) => marginals[set].information)),

  addSlope(sets, table, weight) {
    const informations = sets.map((set) => informationByOutput(set, table).reduce((sum, part) => sum + part));
    addInformationSlope(leastOf(sets, informations), table, weight);
  },
};
