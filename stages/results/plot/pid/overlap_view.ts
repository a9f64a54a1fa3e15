// The usual diagram for two sources: each one's information as a circle, within that of both, within the entropy.

import { ATOMS, type Atoms } from "../../../math/pid/atoms.ts";
import { colorsOf, INK } from "../colors.ts";
import type { Panel } from "../panel.ts";
import { AT_PIXELS, atomLines, bitsText, type DrawnAtom } from "./drawn_atom.ts";

const [WIDTH, HEIGHT] = [380, 264];

/** The middle of the two circles, how far each lies from that, and their radius. */
const [X, Y, APART, RADIUS] = [WIDTH / 2, 150, 38, 76];

/** Points of an ellipse around (x, y), between two angles. */
function arc(x: number, y: number, across: number, up: number, from = 0, to = 2 * Math.PI): number[][] {
  const angles = Array.from({ length: 91 }, (_, k) => from + (to - from) * k / 90);
  return angles.map((angle) => [x + across * Math.cos(angle), y + up * Math.cos(angle - Math.PI / 2)]);
}

/** Each atom's outline, and where its text stands. Later ones cover earlier ones. The circles meet at ±60°. */
const REGIONS = [
  { atom: "res", at: [30, 16], outline: [[0, 0], [WIDTH, 0], [WIDTH, HEIGHT], [0, HEIGHT]] },
  { atom: "syn", at: [X, 39], outline: arc(X, 138, 172, 114) },
  { atom: "unq_r", at: [X - 2 * APART, Y - 8], outline: arc(X - APART, Y, RADIUS, RADIUS) },
  { atom: "unq_t", at: [X + 2 * APART, Y - 8], outline: arc(X + APART, Y, RADIUS, RADIUS) },
  {
    atom: "red",
    at: [X, Y - 8],
    outline: [
      ...arc(X - APART, Y, RADIUS, RADIUS, -Math.PI / 3, Math.PI / 3),
      ...arc(X + APART, Y, RADIUS, RADIUS, 2 * Math.PI / 3, 4 * Math.PI / 3),
    ],
  },
] as const;

/** Draws the five atoms of two sources, each under one of these `names`. */
export function overlapView(atoms: Atoms<DrawnAtom>, names: Atoms<string>): Panel["view"] {
  const colors = colorsOf(ATOMS);
  const regions = REGIONS.flatMap(({ atom, outline }) => {
    const shape = {
      data: { values: outline.map(([x, y], order) => ({ x, y, order })) },
      encoding: { ...AT_PIXELS, order: { field: "order", type: "quantitative" } as const },
    };
    const mark = { type: "line", interpolate: "linear-closed", stroke: INK, strokeWidth: 0.7 } as const;
    // A white sheet below each tint keeps it from mixing with those that it covers.
    return [{ fill: "white" }, { fill: colors[ATOMS.indexOf(atom)], fillOpacity: 0.35 }]
      .map((paint) => ({ ...shape, mark: { ...mark, ...paint } }));
  });
  const labels = REGIONS.map(({ atom, at: [x, y] }) => ({ x, y, text: [names[atom], ...atomLines(atoms[atom])] }));
  return {
    width: WIDTH,
    height: HEIGHT,
    layer: [...regions, {
      data: { values: labels },
      mark: { type: "text", fontSize: 10, lineHeight: 12, color: INK },
      encoding: { ...AT_PIXELS, text: { field: "text" } },
    }],
  };
}

/** The informations that the diagram's outlines stand for, in lines. */
export function overlapLegend({ red, unq_r, unq_t, syn, res }: Atoms<DrawnAtom>): string {
  // The sum of atoms that were rounded to 12 decimals is not as exact.
  const sum = (...atoms: DrawnAtom[]): string =>
    bitsText(Number(atoms.reduce((sum, { bits }) => sum + bits, 0).toFixed(10)));
  return `Circles: what each source tells, ${sum(red, unq_r)} and ${sum(red, unq_t)}. Not to scale.\n` +
    `Ellipse: what both tell, ${sum(red, unq_r, unq_t, syn)}. Box: the entropy of y, ${
      sum(red, unq_r, unq_t, syn, res)
    }.`;
}
