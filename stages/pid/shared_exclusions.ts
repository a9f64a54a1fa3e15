import type { Atoms } from "./atoms.ts";
import type { Joint } from "./joint.ts";

function forEachOutcome(
  { shape: [rs, ts, ys], p }: Joint,
  visit: (p: number, r: number, t: number, y: number) => void,
): void {
  for (let r = 0, index = 0; r < rs; r++) {
    for (let t = 0; t < ts; t++) {
      for (let y = 0; y < ys; y++, index++) if (p[index] > 0) visit(p[index], r, t, y);
    }
  }
}

/**
 * The decomposition whose redundancy is the information in the event "R = r or T = t":
 * I_∩ = Σ P(r, t, y) log₂ P(y | r ∪ t) / P(y) (Makkeh, Gutknecht and Wibral, 2021). Atoms may be negative.
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { jointFrom } from "hopflow";
 *
 * const xor = jointFrom([0, 1].flatMap((r) => [0, 1].map((t) => ({ r, t, y: r ^ t, p: 0.25 }))));
 * ok(Math.abs(sharedExclusions(xor).red - Math.log2(2 / 3)) < 1e-12);
 * ```
 */
export function sharedExclusions(joint: Joint): Atoms {
  const [rs, ts, ys] = joint.shape;
  const [pR, pT, pY, pRT, pRY, pTY] = [rs, ts, ys, rs * ts, rs * ys, ts * ys].map((size) => new Float64Array(size));
  forEachOutcome(joint, (p, r, t, y) => {
    pR[r] += p;
    pT[t] += p;
    pY[y] += p;
    pRT[r * ts + t] += p;
    pRY[r * ys + y] += p;
    pTY[t * ys + y] += p;
  });

  let red = 0, fromR = 0, fromT = 0, fromBoth = 0, entropy = 0;
  forEachOutcome(joint, (p, r, t, y) => {
    const [rt, ry, ty] = [pRT[r * ts + t], pRY[r * ys + y], pTY[t * ys + y]];
    const surprise = -Math.log2(pY[y]);
    red += p * (surprise + Math.log2((ry + ty - p) / (pR[r] + pT[t] - rt)));
    fromR += p * (surprise + Math.log2(ry / pR[r]));
    fromT += p * (surprise + Math.log2(ty / pT[t]));
    fromBoth += p * (surprise + Math.log2(p / rt));
    entropy += p * surprise;
  });
  return { red, unq_r: fromR - red, unq_t: fromT - red, syn: fromBoth - fromR - fromT + red, res: entropy - fromBoth };
}
