/** A part of a Vega-Lite specification. */
export type SpecPart = Record<string, unknown>;

/** Whether a value is an object, and no list. */
export const isSpecPart = (value: unknown): value is SpecPart =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A value if it is an object, and otherwise an empty one. */
export const partOr = (value: unknown): SpecPart => isSpecPart(value) ? value : {};

/** A copy of a specification in which each object is replaced by what `change` makes of it. Its data is left alone. */
export function rewritten<Spec extends object>(spec: Spec, change: (part: SpecPart, key: string) => SpecPart): Spec {
  function walk(value: unknown, key: string): unknown {
    if (Array.isArray(value)) return value.map((item) => walk(item, key));
    if (!isSpecPart(value) || key === "data" || key === "datasets") return value;
    return Object.fromEntries(Object.entries(change(value, key)).map(([name, inner]) => [name, walk(inner, name)]));
  }
  return Object(walk(spec, ""));
}
