// What a declared parameter takes, in words, and the check of a value against it.

import { z } from "zod";
import { ParameterError, suggestion } from "../../datasets/base/parameter_error.ts";
import { type Cell, isCell } from "../../stages/trial/cell.ts";
import type { Schemas } from "../../stages/trial/declared.ts";

type Schema = Schemas[string];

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

/** What completes "it takes …" for a fault that zod itself finds, if there are words for that. */
function accepted(schema: Schema, { code }: z.core.$ZodIssue): string | undefined {
  if (!["invalid_type", "invalid_value", "too_big", "too_small"].includes(code)) return undefined;
  const outline = outlineOf(schema);
  if (outline.enum) return `one of ${outline.enum.join(", ")}`;
  if (outline.type === "boolean") return "true or false";
  return outline.type === "number" || outline.type === "integer" ? numbersIn(outline) : undefined;
}

/** A value or its default, if the schema accepts it. An optional parameter that is not given has none. */
export function furtherValue(name: string, schema: Schema, given: unknown): Cell | undefined {
  const refusal = (reason: string): ParameterError => new ParameterError(name, given ?? "without a value", reason);
  const { data: value, error } = schema.safeParse(given);
  if (error) {
    const [issue] = error.issues, words = accepted(schema, issue);
    const hint = issue.code === "invalid_value" ? suggestion(String(given), issue.values.map(String)) : "";
    const reason = words ? `it takes ${words}` : issue.message;
    throw refusal(given === undefined ? `it has no default, and ${reason}` : hint + reason);
  }
  if (value === undefined) return undefined;
  if (!isCell(value) || typeof value === "number" && !Number.isFinite(value)) {
    throw refusal("a parameter is a finite number, a text, or true or false");
  }
  // A value is checked anew wherever it arrives, as in a worker or from a run's record.
  if (schema.safeParse(value).data !== value) throw refusal(`its schema must accept its own result ${value} unchanged`);
  return Object.is(value, -0) ? 0 : value;
}
