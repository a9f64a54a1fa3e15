import { deepEqual, equal, match } from "node:assert/strict";
import fc from "fast-check";
import { addressOf, settingsIn } from "../../../pipeline/play/address.ts";
import { readCatalogue } from "../../../pipeline/play/catalogue.ts";
import { PATTERN_SOURCES, USUAL_SETTINGS } from "../../../pipeline/play/settings.ts";

const catalogue = await readCatalogue(), read = (address) => settingsIn(address, catalogue, 5);

Deno.test("an address gives back the settings that it was made of", () => {
  const upTo = (max, min = 0) => fc.integer({ min, max }), gamma = upTo(100, -100).map((cents) => cents / 100);
  const bitmap = fc.string({ unit: fc.constantFrom("0", "1"), minLength: 100, maxLength: 100 });
  const settings = fc.record({
    patterns: fc.constantFrom(...PATTERN_SOURCES),
    count: upTo(26),
    drawn: fc.array(bitmap),
    seed: upTo(9999),
    goal: fc.record({ red: gamma, unq_r: gamma, unq_t: gamma, syn: gamma, res: gamma }),
    alike: fc.boolean(),
    view: fc.constantFrom("learning", "recall"),
    neuron: upTo(63),
    pattern: upTo(25),
    flips: upTo(50).map((cents) => cents / 100),
    guide: upTo(5),
  }).map((plain) => structuredClone(plain));
  fc.assert(fc.property(settings, (settings) => deepEqual(read(addressOf(settings)), { settings, complaints: [] })), {
    seed: 1,
  });
});

Deno.test("a typed address needs only what differs, and its goal is read as --goal reads it", () => {
  deepEqual(read("#patterns=letters&syn=-0.5"), {
    settings: {
      ...USUAL_SETTINGS,
      patterns: "letters",
      count: 26,
      goal: { red: 0, unq_r: 0, unq_t: 0, syn: -0.5, res: 0 },
    },
    complaints: [],
  });
});

Deno.test("each part of an address that has no effect gets a sentence, and the rest holds", () => {
  const FAULTS = {
    "count=201": /count is left out: it takes a number from 0 to 200/,
    "count=": /count is left out/,
    "count=1.5": /in steps of 1\./,
    "patterns=digits&neuron=64": /from 0 to 63/,
    "patterns=faces": /random or digits or letters or drawn/,
    "drawn=0123456789abcdef": /cut short/,
    "red=0.123": /in steps of 0\.01/,
    "load=1.4": /load is left out: there is no such setting/,
    "count=3&count=4": /more than once/,
  };
  for (const [part, sentence] of Object.entries(FAULTS)) {
    const { settings, complaints } = read(`#seed=3&${part}`);
    deepEqual([settings.seed, complaints.length], [3, 1], part);
    match(complaints[0], sentence);
  }
  equal(read("#count=3&count=4").settings.count, 4);
});
