// The colours are from the schemes of Okabe and Ito and of Paul Tol, and from viridis, all made for colour-blind readers.

import { spreadOver } from "../../math/numerics/spread_over.ts";
import { ATOMS, HIDDEN_ATOMS } from "../../math/pid/atoms.ts";
import type { Cell } from "../../trial/cell.ts";

/** The colour of what is neither an atom nor a rule: the paper's values, theory and accuracy. */
export const INK = "#1a1a1a";

const [VERMILION, BLUE, GREEN, ORANGE, SKY, PINK] = ["#d55e00", "#0072b2", "#009e73", "#e69f00", "#56b4e9", "#cc79a7"];
const [INDIGO, WINE, SAND, GREY] = ["#332288", "#882255", "#ddcc77", "#bbbbbb"];

const FIXED = new Map<Cell, string>(Object.entries({
  "red": VERMILION,
  "unq_r": BLUE,
  "unq_t": GREEN,
  "syn": SAND,
  "res": GREY,
  "accuracy_cos": INK,
  "redundancy": VERMILION,
  "hebbian": INDIGO,
  "target-information": BLUE,
  "joint-information": "#44aa99",
  "recurrent-information": SAND,
  "co-information": WINE,
  "optimized-1": "#eecc66",
  "optimized-2": "#661100",
  "high-capacity": "#4477aa",
  "robust": "#aa4499",
  "descent-l2": SKY,
  "mpf": GREEN,
  "mpf-descent": "#999933",
  "gardner": "#ddaa33",
  "storkey": PINK,
  "pseudo-inverse": GREY,
  "dense": ORANGE,
  "modern": INK,
  "online": "#225555",
  "diederich-opper": "#bb99ee",
}));

/** The colours of any other series. Those of redundancy and of Hebb's rule are not among them, so a reader can rely on these two. */
const SPARE = [BLUE, ORANGE, GREEN, WINE, GREY, SKY, PINK, SAND, "#999933", "#225555"];

/** The colour of a series that stands alone in its panel and has no fixed colour. */
const SLATE = "#667788";

/** Viridis, without the yellow that a line would be lost in. */
const RAMP = ["#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39"];

/** The most rising numbers whose curves go from dark to light. */
export const MAX_SHADES = RAMP.length;

/** The most series that a panel can tell apart by colour. */
export const MAX_SERIES = SPARE.length;

/** A colour for each series. An atom or a built-in rule always has its own, and rising numbers go from dark to light. */
export function colorsOf(series: readonly Cell[]): string[] {
  if (series.length > 2 && series.length <= MAX_SHADES && series.every((value) => typeof value === "number")) {
    return spreadOver(RAMP, series.length);
  }
  if (series.length === 1) return [FIXED.get(series[0]) ?? SLATE];
  const spare = SPARE.filter((color) => !series.some((name) => FIXED.get(name) === color));
  if (series.length > 0 && series.every((name) => HIDDEN_ATOMS.includes(`${name}`))) {
    return colorsOf(series.map((name) => ATOMS[HIDDEN_ATOMS.indexOf(`${name}`)]));
  }
  return series.map((name) => FIXED.get(name) ?? spare.shift() ?? INK);
}
