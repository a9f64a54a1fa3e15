import { meanAtoms, type Spec, trainNetwork } from "hopflow";
import { MEASURE_NAMES } from "../../stages/math/pid/measures.ts";
import { benchTrial, milliseconds } from "./timing.ts";

/** The milliseconds that each measure takes for the atoms of one network of 500 neurons, with 60 bins. */
export function measureMilliseconds(spec: Partial<Spec>): number[] {
  const trained = trainNetwork(benchTrial({ neurons: 500, load: 0.5, ...spec }));
  // This compiles what all measures share, so that the first is not charged for it.
  meanAtoms(trained);
  return MEASURE_NAMES.map((measure) => milliseconds(() => meanAtoms({ ...trained, measure })));
}
