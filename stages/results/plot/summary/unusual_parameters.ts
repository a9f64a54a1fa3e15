import { isOff } from "../../../learn/parameter_table.ts";
import { declaredIn } from "../../../trial/declared.ts";
import { DEFAULT_SPEC, isParameter } from "../../../trial/parameters.ts";
import { GAMMA_COLUMNS, type Row } from "../../../trial/row.ts";
import { distinctValues } from "../selection.ts";

/** The parameters that a panel's subtitle or legend states anyway. */
const STATED = ["rule", "neurons", "patterns", "load", "seed", "epochs", ...GAMMA_COLUMNS];

/** Texts such as "bias 0.1", for each of the columns that has one value in all rows, and not its default. */
export function unusualParameters(rows: readonly Row[], columns: readonly string[]): string[] {
  const { builtIn } = declaredIn(rows), isOfScans = rows.every(({ metric }) => metric === "capacity");
  const scanDefaults = isOfScans ? { stop_when_stored: true, search: "linear" } : {};
  const defaults = new Map(Object.entries({ dataset: "random", ...scanDefaults }));
  return columns.filter((column) => !STATED.includes(column)).flatMap((column) => {
    const values = distinctValues(rows, column), [value] = values;
    const usual = defaults.get(column) ?? (isParameter(column) ? DEFAULT_SPEC[column] : undefined);
    const isUsual = value === usual || builtIn.includes(column) && isOff(column, value);
    return values.length === 1 && !isUsual ? `${column}\u00a0${value}` : [];
  });
}
