// The guess: which value is white in some images, and what lies behind their transparent pixels.

import type { Expectation } from "../patterns/read_options.ts";
import { TRANSPARENT } from "./unknown.ts";

/** The brightness of white. */
export const WHITE = 255;

/** The values that white usually has. Masks of 0 and 1, and images of 8 bits, are often saved with more bits. */
const USUAL_WHITES = [1, 255, 65535];

/** What the visible pixels of an image are like, on its own scale. */
export interface Tones {
  /** The greatest value that its depth of bits allows. */
  readonly full: number;
  readonly darkest: number;
  readonly brightest: number;
  /** Whether each pixel is one of those two. */
  readonly hasTwoTones: boolean;
  /** Whether some pixel is more than half transparent. */
  readonly hasHoles: boolean;
}

/** How the values of some images become brightnesses. */
export interface Lighting {
  whiteOf(picture: Tones): number;
  /** Without one, a hole is unknown. */
  readonly background?: number;
  readonly notes: readonly string[];
}

function whiteAmong(pictures: readonly Tones[]): { white: number; notes: string[] } {
  const { full } = pictures[0], brightest = pictures.reduce((most, picture) => Math.max(most, picture.brightest), 0);
  const usual = USUAL_WHITES.find((white) => brightest <= white && (brightest > 0 || full === Infinity));
  const white = Math.min(full, usual ?? (full === Infinity ? brightest : full));
  const isPlain = white === full &&
    (full <= 255 || pictures.every(({ hasTwoTones }) => hasTwoTones) && brightest === full);
  const reach = `The images' values go up to ${Number(brightest.toPrecision(6))}`;
  const note = `${reach}, and ${white} was read as white, whose brightness for --threshold is ${WHITE}`;
  return { white, notes: isPlain || brightest === 0 ? [] : [note] };
}

/**
 * Guesses the white and the background of some images. Images of one depth share their white. Transparent pixels are
 * white too, unless nothing would then be seen.
 */
export function lightingOf(pictures: readonly Tones[], expected: Expectation): Lighting {
  const depths = new Map(
    [...Map.groupBy(pictures, ({ full }) => full)].map(([full, some]) => [full, whiteAmong(some)]),
  );
  const whiteOf = ({ full }: Tones): number => depths.get(full)?.white ?? full;
  const notes = [...depths.values()].flatMap(({ notes }) => notes), { areCues, unknown } = expected;
  const areUnknown = areCues && (expected.background === undefined || unknown === TRANSPARENT);
  if (areUnknown || !pictures.some(({ hasHoles }) => hasHoles)) return { whiteOf, notes };

  const hasDark = pictures.some((picture) => 2 * picture.darkest < whiteOf(picture));
  const background = expected.background ?? (hasDark ? WHITE : 0);
  const remedy = areCues
    ? `--unknown ${TRANSPARENT} reads them as unknown`
    : "for another background, save the images with it";
  const note = `Transparent pixels were read as ${background === WHITE ? "white" : "black"}; ${remedy}`;
  return { whiteOf, background, notes: [...notes, note] };
}
