// JavaScript leaves the last bit of exp, log and their like to the engine, and Deno's has changed between versions.

import { z } from "zod";
import { fingerprint } from "../../datasets/base/fingerprint.ts";

/** What computed some trials. A folder of hopflow 0.1 has no fingerprint. */
export const ARITHMETIC = z.object({ deno: z.string(), fingerprint: z.string().optional() });
export type Arithmetic = z.output<typeof ARITHMETIC>;

/** The functions of `Math` that results depend on, and that IEEE 754 does not fix. A test keeps this list whole. */
export const INEXACT = ["cos", "exp", "hypot", "log", "log1p", "log2"] as const;

/** Two libraries that are each good to a last bit differ at some percent of all arguments. */
const ARGUMENTS = Float64Array.from({ length: 2048 }, (_, k) => (k + 0.5) / 199);

const valuesOf = (f: (x: number, y: number) => number): Uint8Array =>
  new Uint8Array(ARGUMENTS.map((x) => f(x, 1.3)).buffer);

/** That of the running Deno. */
export const OWN_ARITHMETIC: Required<Arithmetic> = {
  deno: Deno.version.deno,
  fingerprint: fingerprint(...INEXACT.map((name) => valuesOf(Math[name]))),
};

/** Without a fingerprint, only the same version is known to agree. */
function isSame(a: Arithmetic, b: Arithmetic): boolean {
  return a.fingerprint && b.fingerprint ? a.fingerprint === b.fingerprint : a.deno === b.deno;
}

/** One of each kind, with a fingerprint if any of its kind has one. */
export function distinctArithmetics(all: readonly Arithmetic[]): Arithmetic[] {
  const kept = all.filter((one) => one.fingerprint || !all.some((other) => other.fingerprint && isSame(one, other)));
  return kept.filter((one, k) => kept.findIndex((other) => isSame(one, other)) === k);
}

/** For example "Deno 2.9.6 (arithmetic 1f0c5d2e7a31)". */
export function arithmeticText({ deno, fingerprint }: Arithmetic): string {
  return `Deno ${deno} (arithmetic ${fingerprint ?? "not recorded"})`;
}
