// The usual diagram for two sources: each one's information as a circle, within that of both, within the entropy.

const [WIDTH, HEIGHT] = [380, 264];

/** The middle of the two circles, how far each lies from that, and their radius. */
const [X, Y, APART, RADIUS] = [WIDTH / 2, 150, 38, 76];

/** Points of an ellipse around (x, y), between two angles. */
function arc(x: number, y: number, across: number, up: number, from = 0, to = 2 * Math.PI): number[][] {
  const angles = Array.from({ length: 91 }, (_, k) => from + (to - from) * k / 90);
  return angles.map((angle) => [x + across * Math.cos(angle), y + up * Math.cos(angle - Math.PI / 2)]);
}

/** The size of the diagram, in pixels. */
export const OVERLAP_SIZE = { width: WIDTH, height: HEIGHT };

/** Each atom's outline, and where its text stands. Later ones cover earlier ones. The circles meet at ±60°. */
export const OVERLAP_REGIONS = [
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
