import { ATOMS } from "../../../stages/math/pid/atoms.ts";
import type { Both } from "../worker/contest.ts";
import type { Frame } from "../worker/trainer.ts";
import type { Shown } from "./use_training.ts";

/** The two networks, in the order in which they are shown. */
export const CONTESTANTS: readonly (keyof Both<unknown>)[] = ["infomorphic", "hebbian"];

/** What the page calls each network. */
export const NETWORK_NAMES: Both<string> = { infomorphic: "Infomorphic rule", hebbian: "Hebb's rule" };

/** A number with its noun, such as "1 step" or "3 steps". */
export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** How many patterns a network recalls, such as "3 of 26 recalled". */
export const recalledIn = (frame: Frame, network: keyof Both<unknown>): string =>
  `${Math.round(frame[network].share * frame.bitmaps.length)} of ${frame.bitmaps.length} recalled`;

/** A sentence on each thing about a training that would make its numbers mislead. */
export function remarksOn({ settings, frame }: Shown): string[] {
  const { pinned } = frame.infomorphic, neurons = frame.bitmaps[0].length;
  const isSingle = new Set(frame.bitmaps).size === 1;
  return [
    isSingle &&
    "With a single pattern, no neuron's target ever varies, so there is no information for a goal to raise. " +
      "Add a second one.",
    ATOMS.every((atom) => settings.goal[atom] === 0) &&
    "Every γ is 0, so the goal asks for nothing, and the infomorphic network keeps the random weights that it began with.",
    pinned.length > 0 &&
    `${pinned.length} of the ${neurons} pixels ${pinned.length === 1 ? "is" : "are"} the same in every pattern. ` +
      "Both networks hold those fixed, and need not learn them.",
  ].filter((remark) => remark !== false);
}
