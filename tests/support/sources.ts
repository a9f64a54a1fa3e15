import { ok } from "node:assert/strict";
import fc from "fast-check";
import { InputError } from "hopflow";
import { SEEDED } from "./trials.ts";

/** Text or bytes, as a source to read. */
export const source = (content) => ({ name: "input", stream: new Blob([content]).stream() });

const byte = fc.oneof(fc.nat(255), fc.constantFrom(...new TextEncoder().encode("0129,;\t \n\r\"#?-.e[]{}:()'")));
const edit = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 0, 1, 1, 2, 9, Infinity),
  added: fc.array(byte, { maxLength: 3 }),
});

/**
 * Feeds `read` a sample with bytes cut, added and changed. It must give a value that `check` accepts, or one line that
 * refuses the input on purpose: a slip of the reader's own would be a TypeError, or a RangeError about memory or offsets.
 */
export async function survivesDamage(sample, read, check) {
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
    { ...SEEDED, numRuns: 1000 },
  );
  ok(refused > 0);
}
