// What can be chosen on the page. The page and its worker both import this file, so it brings no stage along.

import { ATOMS, type Atoms } from "../../stages/math/pid/atoms.ts";
import type { Catalogue, Preset } from "./catalogue.ts";
import type { Bitmap } from "./worker/bitmaps.ts";

/** Where the patterns can come from. */
export const PATTERN_SOURCES = ["random", "digits", "letters", "drawn"] as const;

/** The pixels along one side of a drawing or a random pattern. */
export const DRAWING_SIDE = 10;

/** The most patterns of a playground: those of the load 2, which no network of 100 neurons can pass. */
export const MOST_PATTERNS = 200;

/** The highest seed, and the largest share of a cue that noise flips. */
export const MOST_SEED = 9999, MOST_FLIPS = 0.5;

/** All that decides what the two networks learn, and how they are measured. */
export interface TrainingSettings {
  readonly patterns: typeof PATTERN_SOURCES[number];
  /** How many patterns are stored, unless they are drawn. */
  readonly count: number;
  readonly drawn: readonly Bitmap[];
  readonly seed: number;
  readonly goal: Atoms;
  /** Whether the atoms of both networks are estimated from one step of recall. */
  readonly alike: boolean;
}

/** All that the page's address holds. */
export interface Settings extends TrainingSettings {
  readonly view: "learning" | "recall";
  /** The neuron and the pattern that are looked at, counted from 0 as in hopflow's tables. */
  readonly neuron: number;
  readonly pattern: number;
  /** The share of the cue that noise flips. */
  readonly flips: number;
  /** The step of the guide, counted from 1. At 0 the guide is closed. */
  readonly guide: number;
}

/** What holds where an address is silent: the paper's goal, on a load that it bears. */
export const USUAL_SETTINGS: Settings = {
  patterns: "random",
  count: 140,
  drawn: [],
  seed: 0,
  goal: { red: 1, unq_r: 0, unq_t: 0, syn: 0, res: 0 },
  alike: false,
  view: "learning",
  // The pixels at the edge of a digit never vary.
  neuron: 28,
  pattern: 0,
  flips: 0.1,
  guide: 0,
};

/** The part of some settings that a training depends on. */
export function trainingSettingsOf({ patterns, count, drawn, seed, goal, alike }: TrainingSettings): TrainingSettings {
  const isDrawn = patterns === "drawn";
  return { patterns, count: isDrawn ? drawn.length : count, drawn: isDrawn ? drawn : [], seed, goal, alike };
}

/** The preset that has this goal, if one has. */
export const presetOf = (goal: Atoms, presets: readonly Preset[]): Preset | undefined =>
  presets.find((preset) => ATOMS.every((atom) => preset.goal[atom] === goal[atom]));

/** How many neurons the patterns of a source have, and how many of them can be stored: up to a load of 2. */
export function sizeOfSource(
  patterns: Settings["patterns"],
  { datasets }: Catalogue,
): { neurons: number; most: number } {
  if (patterns === "random" || patterns === "drawn") {
    return { neurons: DRAWING_SIDE * DRAWING_SIDE, most: MOST_PATTERNS };
  }
  const { bitmaps } = datasets[patterns], neurons = bitmaps[0].length;
  return { neurons, most: Math.min(bitmaps.length, 2 * neurons) };
}
