import { descendFlow } from "../../kernel/wasm_flow.ts";
import { createNetwork } from "../../networks/network.ts";
import type { Rule } from "../rule.ts";
import { mpf } from "./mpf.ts";

/** The settings of Blümel et al., for 100 neurons. */
const STEPS = 40_000, RATE = 0.08;

/**
 * Minimum probability flow as the paper's authors ran it: plain gradient descent from 0, for neurons of 0 and 1. It ends
 * well short of the minimum that `mpf` finds.
 */
export const mpfDescent: Rule = {
  name: "mpf-descent",
  description: `minimum probability flow, in ${STEPS} steps of gradient descent at the rate ${RATE}`,
  reference: mpf.reference,
  reads: [],
  fixedEpochs: STEPS,
  start({ patterns }) {
    let network = createNetwork(patterns.neurons, () => 0);
    return (steps) => network = { ...network, ...descendFlow(network, patterns, steps, RATE) };
  },
};
