import { equal, ok } from "node:assert/strict";
import fc from "fast-check";
import { InputError, readDataset } from "hopflow";
import { rowsOf, SEEDED } from "./trials.ts";

/** Text or bytes, as a source to read. */
export const source = (content) => ({ name: "input", stream: new Blob([content]).stream() });

/** Each pattern as a line of 1 for on, 0 for off and ? for unknown. */
export const bitsOf = ({ patterns }) => rowsOf(patterns).map((row) => row.map((state) => "0?1"[state + 1]).join(""));

const byte = fc.oneof(fc.nat(255), fc.constantFrom(...new TextEncoder().encode("0129,;\t \n\r\"#?-.e[]{}:()'")));
const edit = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 0, 1, 1, 2, 9, Infinity),
  added: fc.array(byte, { maxLength: 3 }),
});

/**
 * Feeds `read` a sample with bytes cut, added and changed. It must give a value that `check` accepts, or one line that
 * refuses the input on purpose: a slip of the reader's own would be a TypeError, or a RangeError about memory or
 * offsets.
 */
export async function survivesDamage(sample, read, check, numRuns = 1000) {
  const whole = typeof sample === "string" ? new TextEncoder().encode(sample) : sample;
  let refused = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const bytes = edits.reduce(
        (bytes, { at, cut, added }) => bytes.toSpliced(at % (bytes.length + 1), cut, ...added),
        [...whole],
      );
      const result = await read(source(Uint8Array.from(bytes))).catch((error) => error);
      if (!(result instanceof Error)) return void check(result);
      refused++;
      ok(result instanceof InputError && /^Cannot read input: [^\n]+$/.test(result.message), result.message);
      ok(result.cause instanceof SyntaxError || /the limit/.test(result.message), result.cause.stack);
    }),
    { ...SEEDED, numRuns },
  );
  ok(refused > 0);
}

/** The same for a file of patterns, which must stay whole patterns of ±1 with a label for each or for none. */
export function patternsSurviveDamage(sample, options, numRuns) {
  return survivesDamage(sample, (damaged) => readDataset(damaged, options), ({ patterns, labels, shape }) => {
    const { neurons, count, values } = patterns;
    ok(count > 0 && values.length === count * neurons && values.every((value) => Math.abs(value) === 1));
    equal(labels?.length ?? count, count);
    equal(shape ? shape.width * shape.height : neurons, neurons);
  }, numRuns);
}
