import type { Measure } from "../measure.ts";
import { couplingsOf } from "./couplings.ts";
import { greatestResidual } from "./interior_point.ts";

const REFERENCE = `@article{bertschinger2014,
  author = {Bertschinger, N. and Rauh, J. and Olbrich, E. and Jost, J. and Ay, N.},
  title = {{Quantifying unique information}},
  journal = {Entropy},
  volume = {16},
  pages = {2161},
  year = {2014}
}`;

/** Every atom is proven to lie within this many bits of its true value. */
const ACCURACY = 1e-7;

/**
 * Synergy is the part of I(Y : R, T) that some distribution with the same P(r, y) and P(t, y) does without
 * (Bertschinger, Rauh, Olbrich, Jost and Ay, 2014).
 */
export const broja: Measure = {
  description: "the unique information of Bertschinger et al.",
  reference: REFERENCE,
  signed: false,
  accuracy: ACCURACY,
  mostSources: 2,
  redundancy([r, t], distribution) {
    const { marginals, entropy } = distribution;
    const [fromR, fromT, fromBoth] = [r, t, r | t].map((set) => marginals[set].information);
    const least = entropy - greatestResidual(couplingsOf(distribution), ACCURACY * Math.LN2) / Math.LN2;
    // The table itself is one such distribution, and none can tell less than either source alone.
    return fromR + fromT - Math.max(fromR, fromT, Math.min(least, fromBoth, fromR + fromT));
  },
};
