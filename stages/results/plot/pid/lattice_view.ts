// The lattice as a Hasse diagram, with redundancy at the bottom and synergy at the top.

import type { LatticeNode } from "../../../math/pid/lattice.ts";
import { colorsOf, INK } from "../colors.ts";
import type { Panel } from "../panel.ts";
import { atomLines, type DrawnAtom } from "./drawn_atom.ts";

/** In pixels: the room of a node, the least width of the picture, and the disc of the largest atom. */
const [ACROSS, UP, LEAST_WIDTH, DIAMETER] = [108, 66, 260, 32];

/** How far a node's text stands from its centre. */
const TEXT_OFFSET = DIAMETER / 2 + 3;

/** The Vega-Lite encoding that puts a mark at the pixels in its fields `x` and `y`. */
const AT_PIXELS = {
  x: { field: "x", type: "quantitative", scale: null, axis: null },
  y: { field: "y", type: "quantitative", scale: null, axis: null },
} as const;

/** Each node's place across its level, around 0. A node goes where its children are, which keeps the lines short. */
function placesOf(lattice: readonly LatticeNode[]): number[] {
  const places = lattice.map(() => 0);
  const wish = (k: number): number =>
    lattice[k].children.reduce((sum, child, _, { length }) => sum + places[child] / length, 0);
  for (const level of Map.groupBy(lattice.keys(), (k) => lattice[k].level).values()) {
    level.sort((a, b) => wish(a) - wish(b)).forEach((k, rank) => places[k] = rank - (level.length - 1) / 2);
  }
  return places;
}

/** A node's name in lines that fit beside it. */
const nameLines = (name: string): string[] => name.match(/\{.{1,9}\}/g) ?? [];

/** Draws a disc for each atom. Its area is the atom's size, as a share of the `largest`, and its colour the sign. */
export function latticeView(
  lattice: readonly LatticeNode[],
  atoms: readonly DrawnAtom[],
  largest: number,
): Panel["view"] {
  const places = placesOf(lattice), top = lattice[lattice.length - 1].level;
  const width = Math.max(LEAST_WIDTH, ACROSS * (2 * Math.max(...places) + 1)), height = UP * (top + 1);
  const nodes = lattice.map(({ name, level }, k) => ({
    x: width / 2 + ACROSS * (places[k] - 0.3),
    y: UP * (top - level + 0.5),
    area: Math.max(9, DIAMETER * DIAMETER * Math.abs(atoms[k].bits) / largest || 0),
    sign: ["negative", "zero", "positive"][Math.sign(atoms[k].bits) + 1],
    text: [...nameLines(name), ...atomLines(atoms[k])],
  }));
  const edges = lattice.flatMap(({ children }, k) =>
    children.map((child) => ({ x: nodes[k].x, y: nodes[k].y, x2: nodes[child].x, y2: nodes[child].y }))
  );
  const labels = nodes.map(({ x, y, text }) => ({ x: x + TEXT_OFFSET, y: y - 6 * (text.length - 1), text }));
  const label = { type: "text", align: "left", baseline: "middle", fontSize: 10, lineHeight: 12 } as const;
  const [negative, positive] = colorsOf(["red", "unq_r"]);
  return {
    width,
    height,
    layer: [
      {
        data: { values: edges },
        mark: { type: "rule", color: "#d4d4d4", strokeWidth: 0.7 },
        encoding: { ...AT_PIXELS, x2: { field: "x2" }, y2: { field: "y2" } },
      },
      {
        data: { values: nodes },
        mark: { type: "circle", opacity: 1 },
        encoding: {
          ...AT_PIXELS,
          size: { field: "area", type: "quantitative", scale: null },
          color: {
            field: "sign",
            title: null,
            scale: { domain: ["positive", "negative", "zero"], range: [positive, negative, "#999999"] },
          },
        },
      },
      // A white rim keeps the lines out of the letters.
      ...[{ stroke: "white", strokeWidth: 3 }, { color: INK }].map((ink) => (
        { data: { values: labels }, mark: { ...label, ...ink }, encoding: { ...AT_PIXELS, text: { field: "text" } } }
      )),
    ],
  };
}
