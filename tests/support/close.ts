import { equal, ok } from "node:assert/strict";

/** Asserts that numbers, or arrays of them at any depth, agree to within a tolerance. NaN agrees with nothing. */
export function close(actual, expected, tolerance, label = "value") {
  if (typeof expected === "number") {
    return ok(Math.abs(actual - expected) <= tolerance, `${label}: ${actual} is not ${expected} ± ${tolerance}`);
  }
  equal(actual.length, expected.length, `${label}: length`);
  expected.forEach((value, k) => close(actual[k], value, tolerance, `${label}[${k}]`));
}
