// The settings as the part of an address after its `#`, such as `patterns=letters&count=26&red=1`.

import * as z from "zod/mini";
import { ATOMS, forEachAtom } from "../../stages/math/pid/atoms.ts";
import type { Catalogue } from "./catalogue.ts";
import {
  DRAWING_SIDE,
  MOST_FLIPS,
  MOST_PATTERNS,
  MOST_SEED,
  PATTERN_SOURCES,
  type Settings,
  sizeOfSource,
  USUAL_SETTINGS,
} from "./settings.ts";
import type { Bitmap } from "./worker/bitmaps.ts";

const PIXELS = DRAWING_SIDE * DRAWING_SIDE;

// An address holds a drawing as hex digits, four pixels to each.
const toHex = (bitmap: Bitmap): string => BigInt(`0b${bitmap}`).toString(16).padStart(PIXELS / 4, "0");
const fromHex = (digits: string): Bitmap => BigInt(`0x${digits}`).toString(2).padStart(PIXELS, "0");

/** How to read one value of an address, and what to tell someone whose value it refuses. */
interface Reader<Value> {
  readonly schema: z.ZodMiniType<Value>;
  readonly takes: string;
}

function numberIn(low: number, high: number, step: 1 | 0.01): Reader<number> {
  const number = z.number().check(
    z.gte(low),
    z.lte(high),
    z.refine((value) => +value.toFixed(step < 1 ? 2 : 0) === value),
  );
  return {
    schema: z.pipe(z.pipe(z.string().check(z.regex(/\d/)), z.transform(Number)), number),
    takes: `a number from ${low} to ${high} in steps of ${step}`,
  };
}

const wordIn = <Word extends string>(words: readonly Word[]): Reader<Word> => (
  { schema: z.enum(words), takes: words.join(" or ") }
);

const DRAWINGS: Reader<Bitmap[]> = {
  schema: z.pipe(
    z.string().check(z.regex(new RegExp(`^([\\da-f]{${PIXELS / 4}}(\\.|$)){0,${MOST_PATTERNS}}$`, "i"))),
    z.transform((text) => text.split(".").filter(Boolean).map(fromHex)),
  ),
  takes: `up to ${MOST_PATTERNS} drawings of ${PIXELS / 4} hex digits each, so the address may have been cut short`,
};

/** The address that holds all of these settings. */
export function addressOf({ goal, drawn, ...others }: Settings): string {
  const values = { ...others, ...goal, ...drawn.length > 0 && { drawn: drawn.map(toHex).join(".") } };
  return `#${new URLSearchParams(Object.entries(values).map(([name, value]) => [name, `${value}`]))}`;
}

/** The settings in an address, and a sentence on each part of it that has no effect. The guide has so many `steps`. */
export function settingsIn(
  address: string,
  catalogue: Catalogue,
  steps: number,
): { settings: Settings; complaints: string[] } {
  const given = new URLSearchParams(address.replace(/^#/, "")), complaints: string[] = [];
  function read<Value>(name: string, { schema, takes }: Reader<Value>, usual: Value): Value {
    const texts = given.getAll(name), { data } = schema.safeParse(texts.at(-1));
    given.delete(name);
    if (texts.length > 1) complaints.push(`The address has ${name} more than once, and only the last counts.`);
    if (texts.length > 0 && data === undefined) {
      complaints.push(`The address's ${name} is left out: it takes ${takes}.`);
    }
    return data ?? usual;
  }
  const usual = USUAL_SETTINGS, patterns = read("patterns", wordIn(PATTERN_SOURCES), usual.patterns);
  const { neurons, most } = sizeOfSource(patterns, catalogue);
  // As in `--goal`, a γ that is left out is 0 once any other is named.
  const hasGoal = ATOMS.some((atom) => given.has(atom));
  const settings: Settings = {
    patterns,
    count: read("count", numberIn(0, most, 1), Math.min(most, usual.count)),
    drawn: read("drawn", DRAWINGS, []),
    seed: read("seed", numberIn(0, MOST_SEED, 1), usual.seed),
    goal: hasGoal ? forEachAtom((atom) => read(atom, numberIn(-1, 1, 0.01), 0)) : usual.goal,
    alike: read("alike", wordIn(["true", "false"]), `${usual.alike}`) === "true",
    view: read("view", wordIn(["learning", "recall"]), usual.view),
    neuron: read("neuron", numberIn(0, neurons - 1, 1), usual.neuron),
    pattern: read("pattern", numberIn(0, most - 1, 1), usual.pattern),
    flips: read("flips", numberIn(0, MOST_FLIPS, 0.01), usual.flips),
    guide: read("guide", numberIn(0, steps, 1), usual.guide),
  };
  const unknown = [...new Set(given.keys())].map((name) =>
    `The address's ${name} is left out: there is no such setting.`
  );
  return { settings, complaints: [...complaints, ...unknown] };
}
