import { WORD } from "../layout.ts";
import type { Step } from "./step.ts";

/** Flips the epoch's elements in the cues, or flips them back. The targets stay. The teams take the flips in turn. */
export const flipCues: Step = {
  over: ["inputs", "one"],
  reads: { flips: "u32" },
  writes: { byPattern: "atomic<u32>", byInput: "atomic<u32>" },
  code: `
fn work(team: u32, unused: u32, member: u32) {
  for (var k = team * MEMBERS + member; k < epoch.flips; k += problem.inputs * MEMBERS) {
    let p = flips[epoch.firstFlip + k] / problem.inputs;
    let j = flips[epoch.firstFlip + k] % problem.inputs;
    atomicXor(&byPattern[j / ${WORD}u * problem.count + p], 1u << (j % ${WORD}u));
    atomicXor(&byInput[p / ${WORD}u * problem.inputs + j], 1u << (p % ${WORD}u));
  }
}`,
};
