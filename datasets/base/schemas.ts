// The schemas of values that users give. The error of each says what it takes, in words for a refusal.

import { z } from "zod";

/** The schema of a number between two ends. */
export const between = (low: number, high: number): z.ZodNumber =>
  z.number({ error: `it takes a number from ${low} to ${high}` }).min(low).max(high);

/** The schema of a share or a probability. */
export const SHARE: z.ZodNumber = between(0, 1);

/** The schema of a switch. */
export const YES_OR_NO: z.ZodBoolean = z.boolean({ error: "it takes true or false" });

/** The schema of a number above 0. */
export const positive = (high: number): z.ZodNumber =>
  z.number({ error: `it takes a number above 0, up to ${high}` }).positive().max(high);

/** The schema of a choice. */
export const oneOf = <Name extends string>(names: readonly Name[]): z.ZodType<Name> =>
  z.enum(names, { error: `it takes one of ${names.join(", ")}` });

/** The schema of a count. */
export const whole = (low: number, high: number): z.ZodNumber =>
  z.number({ error: `it takes a whole number from ${low} to ${high}` }).int().min(low).max(high);

/** The schema of a text from a driver or another machine, which it makes fit for a terminal. */
export const FOREIGN_TEXT: z.ZodType<string, string> = z.string().transform((text) => text.replace(/\p{Cc}/gu, " "));
