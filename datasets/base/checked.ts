// The one validator of the values that users give, be they for a parameter or for an option.

import { z } from "zod";
import { ParameterError, suggestion } from "./parameter_error.ts";

/** A schema as JSON Schema, which says the same whatever it is wrapped in. */
export function outlineOf(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  return z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
}

function numbersIn(
  { type, minimum, maximum, exclusiveMinimum, exclusiveMaximum }: z.core.JSONSchema.BaseSchema,
): string {
  const bounds = { from: minimum, above: exclusiveMinimum, "up to": maximum, below: exclusiveMaximum };
  const given = Object.entries(bounds).filter(([, bound]) => Math.abs(Number(bound)) < Number.MAX_SAFE_INTEGER);
  return [type === "integer" ? "a whole number" : "a number", ...given.flat()].join(" ");
}

/** What a schema takes, in words, for a fault that the schema has no message of its own for. */
function wordsFor(schema: z.ZodType, code: string): string | undefined {
  if (!["invalid_type", "invalid_value", "too_big", "too_small"].includes(code)) return undefined;
  const outline = outlineOf(schema);
  if (outline.enum) return `it takes one of ${outline.enum.join(", ")}`;
  if (outline.type === "boolean") return "it takes true or false";
  return outline.type === "number" || outline.type === "integer" ? `it takes ${numbersIn(outline)}` : undefined;
}

/** A value, or its default, if the schema accepts it. Otherwise it is refused under the name of its `parameter`. */
export function checked<T>(parameter: string, schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { error: ({ code }) => wordsFor(schema, code) });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (value === undefined) {
    throw new ParameterError(parameter, "without a value", `it has no default, and ${issue.message}`);
  }
  const hint = issue.code === "invalid_value" ? suggestion(String(value), issue.values.map(String)) : "";
  throw new ParameterError(parameter, value, hint + issue.message);
}
