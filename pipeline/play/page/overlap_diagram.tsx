import type { JSX } from "preact";
import { ATOMS, type Atoms } from "../../../stages/math/pid/atoms.ts";
import { OVERLAP_REGIONS, OVERLAP_SIZE } from "../../../stages/results/plot/pid/overlap_regions.ts";
import { ATOM_COLORS, atomName } from "./atom_name.tsx";

const OUTLINES = OVERLAP_REGIONS.map(({ outline }) => outline.join(" "));

/** Bits to three decimals, with a proper minus sign and none before 0. */
const bitsOf = (bits: number): string => (Number(bits.toFixed(3)) + 0).toFixed(3).replace("-", "−");

/** The five atoms as overlapping informations. A region's colour is the stronger the more bits it has. */
export function OverlapDiagram({ atoms }: { atoms: Atoms }): JSX.Element {
  const { width, height } = OVERLAP_SIZE;
  const label = ATOMS.map((atom) => `${atomName(atom)} ${bitsOf(atoms[atom])} bits`).join(", ");
  return (
    <svg class="overlap" viewBox={`-1 -1 ${width + 2} ${height + 2}`} role="img" aria-label={label}>
      {OVERLAP_REGIONS.map(({ atom }, k) => (
        <g key={atom}>
          <polygon points={OUTLINES[k]} fill="white" />
          <polygon points={OUTLINES[k]} fill={ATOM_COLORS[atom]} fill-opacity={0.08 + 0.6 * Math.max(0, atoms[atom])} />
        </g>
      ))}
      {OVERLAP_REGIONS.map(({ atom, at: [x, y] }) => (
        <text key={atom} x={x} y={y + 4} data-atom={atom}>
          {atom}
          <tspan x={x} dy="1.2em">{bitsOf(atoms[atom])}</tspan>
        </text>
      ))}
    </svg>
  );
}
