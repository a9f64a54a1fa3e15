import { ATOMS, type Atoms } from "../../../math/pid/atoms.ts";
import { colorsOf, INK } from "../colors.ts";
import type { Panel } from "../panel.ts";
import { atomLines, bitsText, type DrawnAtom } from "./drawn_atom.ts";
import { OVERLAP_REGIONS, OVERLAP_SIZE } from "./overlap_regions.ts";

/** How much of an atom's colour its region has. */
const TINT = 0.35;

const along = (field: "x" | "y", length: number) => ({
  field,
  type: "quantitative" as const,
  scale: { domain: [0, length], nice: false, reverse: field === "y" },
  axis: null,
});

/** The encoding that puts a mark at its place in the diagram, whatever size that is printed at. */
const PLACES = { x: along("x", OVERLAP_SIZE.width), y: along("y", OVERLAP_SIZE.height) };

/** Draws the five atoms of two sources as overlapping informations, each under one of these `names`. */
export function overlapView(atoms: Atoms<DrawnAtom>, names: Atoms<string>): Panel["view"] {
  const colors = colorsOf(ATOMS);
  const regions = OVERLAP_REGIONS.flatMap(({ atom, outline }) => {
    const shape = {
      data: { values: outline.map(([x, y], order) => ({ x, y, order })) },
      encoding: { ...PLACES, order: { field: "order", type: "quantitative" } as const },
    };
    const mark = { type: "line", interpolate: "linear-closed", stroke: INK, strokeWidth: 0.7 } as const;
    // A white sheet below each tint keeps it from mixing with those that it covers.
    return [{ fill: "white" }, { fill: colors[ATOMS.indexOf(atom)], fillOpacity: TINT }]
      .map((paint) => ({ ...shape, mark: { ...mark, ...paint } }));
  });
  const labels = OVERLAP_REGIONS.map(({ atom, at: [x, y] }) => ({
    x,
    y,
    text: [names[atom], ...atomLines(atoms[atom])],
  }));
  return {
    ...OVERLAP_SIZE,
    layer: [...regions, {
      data: { values: labels },
      mark: { type: "text", fontSize: 10, lineHeight: 12, color: INK },
      encoding: { ...PLACES, text: { field: "text" } },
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
