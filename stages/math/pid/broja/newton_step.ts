// The Newton step of the barrier problem: minimise Σ q ln(q / Q) − τ Σ ln q subject to A q = mass, where Q is the total
// of q's cell. With z ≈ τ / q the multipliers of q ≥ 0, a cell's Hessian is H = diag((1 + z) / q) − 11ᵀ / Q. So with
// u = q / (1 + z), H⁻¹ = diag(u) + u uᵀ / Σ u z, and what is left is a system A H⁻¹ Aᵀ in the constraints alone.

import { skyline, solveSkyline } from "../../numerics/skyline.ts";
import type { Couplings } from "./couplings.ts";

/** A point of the interior-point search, or a step from one. */
interface Iterate {
  readonly q: Float64Array;
  readonly z: Float64Array;
  /** The multipliers of the constraints. */
  readonly prices: Float64Array;
}

/**
 * Makes a function that gives the step from an iterate, given each ln(q / Q) and τ. Each call overwrites the last step.
 */
export function newtonStep(couplings: Couplings): (at: Iterate, logShares: Float64Array, barrier: number) => Iterate {
  const { mass, firstNeighbour, implied, ry, ty, cells } = couplings;
  const system = skyline(firstNeighbour);
  const { row, entries } = system;
  const [u, slope, dq, dz] = [0, 1, 2, 3].map(() => new Float64Array(ry.length));
  const coupling = new Float64Array(cells.length - 1);
  const dPrices = new Float64Array(mass.length);

  /** dq = −H⁻¹ slope. */
  function descend(): void {
    for (let c = 0; c < coupling.length; c++) {
      let shared = 0;
      for (let k = cells[c]; k < cells[c + 1]; k++) shared += u[k] * slope[k];
      for (let k = cells[c]; k < cells[c + 1]; k++) dq[k] = -u[k] * (slope[k] + coupling[c] * shared);
    }
  }

  function assemble({ q, z }: Iterate): void {
    entries.fill(0);
    for (let c = 0; c < coupling.length; c++) {
      let sum = 0;
      for (let k = cells[c]; k < cells[c + 1]; k++) sum += z[k] * (u[k] = q[k] / (1 + z[k]));
      coupling[c] = 1 / sum;
      for (let k = cells[c]; k < cells[c + 1]; k++) {
        for (let l = cells[c]; l < cells[c + 1]; l++) {
          const inverse = u[k] * (u[l] * coupling[c] + (k === l ? 1 : 0));
          entries[row[ty[k]] + ry[l]] += inverse;
          if (ry[l] <= ry[k]) entries[row[ry[k]] + ry[l]] += inverse;
          if (ty[l] <= ty[k]) entries[row[ty[k]] + ty[l]] += inverse;
        }
      }
    }
    for (const constraint of implied) entries[row[constraint] + constraint] = Infinity;
  }

  return (at, logShares, barrier) => {
    const { q, z, prices } = at;
    assemble(at);
    for (let k = 0; k < q.length; k++) slope[k] = logShares[k] - barrier / q[k] - prices[ry[k]] - prices[ty[k]];
    descend();
    // The prices change by what it takes to bring that step back to the constraints.
    dPrices.set(mass);
    for (let k = 0; k < q.length; k++) {
      dPrices[ry[k]] -= q[k] + dq[k];
      dPrices[ty[k]] -= q[k] + dq[k];
    }
    solveSkyline(system, dPrices);
    for (let k = 0; k < q.length; k++) slope[k] -= dPrices[ry[k]] + dPrices[ty[k]];
    descend();
    for (let k = 0; k < q.length; k++) dz[k] = (barrier - z[k] * (q[k] + dq[k])) / q[k];
    return { q: dq, z: dz, prices: dPrices };
  };
}
