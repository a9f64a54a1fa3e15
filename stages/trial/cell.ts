import { z } from "zod";

/** One value in a table. Null is an empty cell. */
export type Cell = string | number | boolean | null;

/** The schema of a cell that is read back from JSON. */
export const CELL: z.ZodType<Cell> = z.union([z.number(), z.string(), z.boolean(), z.null()]);

/** Whether a table can hold this value. */
export function isCell(value: unknown): value is Cell {
  return value === null || typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}
