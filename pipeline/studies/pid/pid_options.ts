import { z } from "zod";
import { checked } from "../../../datasets/base/checked.ts";
import { InputError } from "../../../datasets/base/input_error.ts";
import { LIMITS } from "../../../datasets/base/limits.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { oneOf, whole, YES_OR_NO } from "../../../datasets/base/schemas.ts";
import { SEED } from "../../../datasets/patterns/random.ts";
import type { TableOptions } from "../../../datasets/pid_table/joint_table.ts";
import type { Lag } from "../../../datasets/pid_table/lags.ts";
import { SHUFFLES } from "../../../stages/math/pid/chance.ts";
import { MOST_SOURCES } from "../../../stages/math/pid/lattice.ts";
import { pointwiseOf } from "../../../stages/math/pid/lattice_atoms.ts";
import {
  MEASURE,
  MEASURE_NAMES,
  type MeasureName,
  MEASURES,
  POINTWISE_NAMES,
} from "../../../stages/math/pid/measures.ts";
import { SURROGATE_NAMES, type SurrogateName } from "../../../stages/math/pid/surrogates.ts";
import { warn, warnOfUnknown } from "../../../stages/trial/warn.ts";

/** Options of `pid`, which are the flags of the command. A column is given by its name, or by its number from 1. */
export interface PidOptions {
  /** Two to four columns, in place of `r` and `t`. `"a+b"` joins two into one source. Each atom then gets a row. */
  readonly sources?: readonly (string | number)[];
  /** The two sources and the output, if their columns have other names. `"a,b"` joins two. */
  readonly r?: string | number;
  readonly t?: string | number;
  readonly y?: string | number;
  /** The column of probabilities, counts or weights, or `"none"`. */
  readonly p?: string | number;
  /** `sx` by default. `"all"` stands for each measure that can do what the other options ask. */
  readonly measure?: MeasureName | "all" | readonly MeasureName[];
  /** `"columns"` says that each row of the table is a variable, and each column an observation. */
  readonly layout?: "rows" | "columns";
  /** The number of bins for each continuous column, and for the `binColumns`, whatever their numbers. */
  readonly bins?: number;
  readonly binColumns?: readonly (string | number)[];
  /** From how many rows earlier a source is taken, by its column. A column that is several sources may have a list. */
  readonly lag?: Readonly<Record<string, number | readonly number[]>>;
  /** How many surrogates give each atom its mean by chance and its p-value. */
  readonly shuffles?: number;
  /** `permute` by default. `shift` rotates y and keeps its order, as a recording needs. */
  readonly surrogate?: SurrogateName;
  readonly seed?: number;
  /** Whether to give the atoms of each outcome. */
  readonly pointwise?: boolean;
  /** Whether to add each atom's informative and misinformative part. It needs `sources`. */
  readonly parts?: boolean;
  /** Is told how the table was read, and what may mislead in it. By default, that goes to standard error. */
  onNote?(note: string): void;
  /** Is told now and then how many shuffles are done, of all measures together. */
  onProgress?(progress: { readonly done: number; readonly total: number }): void;
}

/** What `pid` is to do, with all defaults filled in. */
export interface PidPlan {
  readonly reading: TableOptions;
  readonly measures: readonly MeasureName[];
  readonly shuffles?: number;
  readonly surrogate: SurrogateName;
  readonly seed: number;
  readonly isPointwise: boolean;
  readonly hasParts: boolean;
}

const KEYS: readonly (keyof PidOptions)[] = [
  ...["sources", "r", "t", "y", "p", "measure", "layout", "bins", "binColumns", "lag"] as const,
  ...["shuffles", "surrogate", "seed", "pointwise", "parts", "onNote", "onProgress"] as const,
];

const COLUMN = z.union([z.string().trim().min(1, "a column has no name there"), z.int()], {
  error: "it takes a column's name, or its number from 1",
}).transform(String);
const COLUMNS = z.array(COLUMN, { error: "it takes a list of columns" });
const SOURCES = COLUMNS.min(2, "a decomposition needs at least two sources, as in a,b").max(
  MOST_SOURCES,
  `the limit is ${MOST_SOURCES} sources, since five have 7579 atoms; a+b joins two columns into one source`,
);

function lagsOf({ lag = {} }: PidOptions): Lag[] {
  const given = checked(
    "lag",
    z.record(z.string(), z.unknown(), { error: "it takes an object such as { a: 1 }" }),
    lag,
  );
  return Object.entries(given).flatMap(([name, lags]) =>
    [lags].flat().map((rows): Lag => {
      const { data } = whole(0, LIMITS.tableRows).safeParse(rows);
      if (data !== undefined) return [name, data];
      throw new ParameterError(
        "lag",
        `${name}=${rows}`,
        "it takes a column and a whole number of rows from 0, as in a=1",
      );
    })
  );
}

function readingOf(options: PidOptions): TableOptions {
  const [r, t, y, p] = (["r", "t", "y", "p"] as const).map((name) => checked(name, COLUMN.optional(), options[name]));
  const sources = checked("sources", SOURCES.optional(), options.sources);
  const bins = checked("bins", whole(2, 1000).optional(), options.bins);
  const binColumns = checked("binColumns", COLUMNS.optional(), options.binColumns);
  if (sources && (r ?? t)) throw new InputError("Cannot use --sources with --r or --t: it takes their place");
  if (binColumns?.length && !bins) {
    throw new ParameterError("binColumns", `${binColumns}`, "it needs a number of --bins");
  }
  const layout = checked("layout", oneOf(["rows", "columns"] as const).optional(), options.layout);
  return { sources, r, t, y, p, bins, binColumns, layout, lags: lagsOf(options) };
}

function measuresOf({ measure }: PidOptions, sources: number, isPointwise: boolean): MeasureName[] {
  const takesAll = (name: MeasureName): boolean => sources <= (MEASURES[name].mostSources ?? Infinity);
  if (measure === "all") return (isPointwise ? POINTWISE_NAMES : MEASURE_NAMES).filter(takesAll);
  const measures = [...new Set([measure].flat().map((name) => checked("measure", MEASURE, name)))];
  if (measures.length === 0) throw new ParameterError("measure", measure, "it takes at least one");
  const limited = measures.find((name) => !takesAll(name));
  if (limited) {
    const others = MEASURE_NAMES.filter(takesAll).join(", ");
    throw new ParameterError(
      "measure",
      limited,
      `it is defined for two sources only; for ${sources} there are ${others}`,
    );
  }
  if (isPointwise) measures.forEach(pointwiseOf);
  return measures;
}

/** Checks the options of `pid`, each by itself and all together. */
export function planOfPid(options: PidOptions): PidPlan {
  warnOfUnknown("the options of pid", options, KEYS);
  const reading = readingOf(options), shuffles = checked("shuffles", SHUFFLES.optional(), options.shuffles);
  const surrogate = checked("surrogate", oneOf(SURROGATE_NAMES).default("permute"), options.surrogate);
  const [isPointwise, hasParts] = (["pointwise", "parts"] as const)
    .map((name) => checked(name, YES_OR_NO.default(false), options[name]));
  const measures = measuresOf(options, reading.sources?.length ?? 2, isPointwise);
  if (isPointwise && shuffles) {
    throw new InputError(
      "Cannot use --shuffles with --pointwise: a shuffled table has other outcomes; run one at a time",
    );
  }
  if (options.surrogate && !shuffles) {
    throw new ParameterError("surrogate", surrogate, "it needs a number of --shuffles");
  }
  if (options.seed !== undefined && !shuffles) warn("the seed has no effect without shuffles.");
  if (hasParts && !reading.sources) {
    throw new InputError("Cannot use --parts without --sources: it needs a row for each atom; give --sources r,t");
  }
  if (hasParts && !measures.some((name) => POINTWISE_NAMES.includes(name))) {
    throw new ParameterError("measure", `${measures}`, `only ${POINTWISE_NAMES.join(" and ")} have --parts`);
  }
  return { reading, measures, shuffles, surrogate, seed: checked("seed", SEED, options.seed), isPointwise, hasParts };
}
