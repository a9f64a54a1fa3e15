// JavaScript leaves the last bit of exp, log and their like to the engine, and Deno's has changed between versions.

import { z } from "zod";
import { fingerprint } from "../../datasets/base/fingerprint.ts";

/**
 * The schema of an arithmetic: a version of Deno, and a hash of its inexact functions, which hopflow 0.1 did not
 * record.
 */
export const ARITHMETIC = z.object({ deno: z.string(), fingerprint: z.string().optional() });
export type Arithmetic = z.output<typeof ARITHMETIC>;

/** The functions of `Math` that results depend on, and that IEEE 754 does not fix. A test keeps this list whole. */
export const INEXACT = ["cos", "exp", "hypot", "log", "log1p", "log2"] as const;

/** The arguments at which the functions are compared. Two libraries differ in the last bit at some percent of them. */
const ARGUMENTS = Float64Array.from({ length: 2048 }, (_, k) => (k + 0.5) / 199);

const valuesOf = (f: (x: number, y: number) => number): Uint8Array =>
  new Uint8Array(ARGUMENTS.map((x) => f(x, 1.3)).buffer);

/** The arithmetic of the running Deno. */
export const OWN_ARITHMETIC: Required<Arithmetic> = {
  deno: Deno.version.deno,
  fingerprint: fingerprint(...INEXACT.map((name) => valuesOf(Math[name]))),
};

/** Whether two arithmetics give the same bits. Without a fingerprint, only the same version is known to. */
function isSame(a: Arithmetic, b: Arithmetic): boolean {
  return a.fingerprint && b.fingerprint ? a.fingerprint === b.fingerprint : a.deno === b.deno;
}

/** The arithmetics without repeats. Of two that are the same, one with a fingerprint is kept. */
export function distinctArithmetics(all: readonly Arithmetic[]): Arithmetic[] {
  const kept = all.filter((one) => one.fingerprint || !all.some((other) => other.fingerprint && isSame(one, other)));
  return kept.filter((one, k) => kept.findIndex((other) => isSame(one, other)) === k);
}

/** An arithmetic in words, such as "Deno 2.9.6 (arithmetic 1f0c5d2e7a31)". */
export function arithmeticText({ deno, fingerprint }: Arithmetic): string {
  return `Deno ${deno} (arithmetic ${fingerprint ?? "not recorded"})`;
}
