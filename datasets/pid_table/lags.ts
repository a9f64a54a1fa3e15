// Sources that are taken from earlier rows of a recording.

import { ParameterError } from "../base/parameter_error.ts";
import { calledOf, type Column, columnNamed } from "../sheets/columns.ts";
import type { TableVariable } from "./variables.ts";

/** A column by its name or number, or a source such as `r`, and from how many rows earlier it is taken. */
export type Lag = readonly [name: string, rows: number];

/** The lags of a table. */
interface Lagging {
  /** For each variable, the lag of each of its columns. The output's are 0. */
  readonly lags: readonly (readonly number[])[];
  /** The rows that have all that they need before them, and how many of those each replication has. */
  readonly rows: readonly number[];
  readonly length: number;
  readonly notes: readonly string[];
}

const inRows = (count: number): string => `${count} row${count === 1 ? "" : "s"}`;

/**
 * Gives each lag to the first source that has its column and no lag yet. So a column can be several sources, each from
 * another time, and the output as well. `count` rows come in replications of this `length`, and no lag reaches from one
 * into another.
 */
export function laggingOf(
  given: readonly Lag[],
  variables: readonly TableVariable[],
  all: readonly Column[],
  { count, length }: { count: number; length: number },
): Lagging {
  const uses = variables.map(({ name, columns }) => columns.map((column) => ({ name, column, lag: NaN })));
  const ofSources = uses.slice(0, -1).flat();
  for (const [name, lag] of given) {
    const refuse = (reason: string): never => {
      throw new ParameterError("lag", `${name}=${lag}`, reason);
    };
    const isColumn = all.some((column) => column.name?.toLowerCase() === name.toLowerCase());
    const ofVariable = isColumn ? [] : ofSources.filter((use) => use.name === name);
    const column = ofVariable.length > 0 ? undefined : columnNamed(all, name, "--lag");
    const own = column ? ofSources.filter((use) => use.column === column) : ofVariable;
    const open = own.filter((use) => Number.isNaN(use.lag)).slice(0, column ? 1 : Infinity);
    if (own.length === 0) refuse("only a source can be taken from earlier rows, and that column is none");
    if (open.length === 0) refuse("that source has a lag already; for two, name the column twice in --sources");
    if (lag >= length) refuse(`there are only ${inRows(length)}${length < count ? " in a replication" : ""}`);
    for (const use of open) use.lag = lag;
  }

  const lagged = ofSources.filter(({ lag }) => lag > 0), most = Math.max(0, ...lagged.map(({ lag }) => lag));
  const taken = lagged.map(({ name, column, lag }) => `${calledOf([column])} in ${name} from ${inRows(lag)} earlier`);
  const note = `Took the column ${taken.join(", and ")}. ` +
    `That leaves ${count / length * (length - most)} of the ${count} observations`;
  return {
    lags: uses.map((own) => own.map(({ lag }) => lag || 0)),
    rows: Array.from({ length: count }, (_, row) => row).filter((row) => row % length >= most),
    length: length - most,
    notes: most > 0 ? [note] : [],
  };
}
