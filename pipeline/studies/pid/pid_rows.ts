// The rows that `pid` writes. With `sources`, each atom has a row. Without, each of the five has a column.

import { ATOMS } from "../../../stages/math/pid/atoms.ts";
import type { Chance } from "../../../stages/math/pid/chance.ts";
import type { Distribution } from "../../../stages/math/pid/distribution.ts";
import {
  atomNames,
  atomsAtOutcome,
  atomsOf,
  informativeAtOutcome,
  informativeParts,
} from "../../../stages/math/pid/lattice_atoms.ts";
import { type MeasureName, MEASURES } from "../../../stages/math/pid/measures.ts";
import type { Outcomes } from "../../../stages/math/pid/outcomes.ts";
import type { LabelledVariable, OutcomeLabel } from "../../../stages/math/pid/variable.ts";
import type { Row } from "../../../stages/trial/row.ts";
import type { PidPlan } from "./pid_options.ts";

/** What is known of each atom of a table or of one outcome. */
interface Found {
  readonly atoms: readonly number[];
  readonly informative?: readonly number[];
  readonly chances?: readonly Chance[];
}

/** Bits are given with this many decimals. Further ones would be rounding error. */
const DECIMALS = 12;

const rounded = (value: number): number => Number(value.toFixed(DECIMALS)) + 0;

/** A label that is a number is written as one, since text that starts with a minus would get a spreadsheet's guard. */
const cellOf = (label: OutcomeLabel): OutcomeLabel => Number.isFinite(+label) && `${+label}` === label ? +label : label;

function rowForAll(start: Row, { atoms, chances = [] }: Found): Row {
  const cells = [
    ...ATOMS.map((atom, k) => [atom, rounded(atoms[k])]),
    ...chances.flatMap(({ chance, p }, k) => [[`${ATOMS[k]}_chance`, rounded(chance)], [`${ATOMS[k]}_p`, rounded(p)]]),
  ];
  return { ...start, ...Object.fromEntries(cells) };
}

function rowsOf(start: Row, found: Found, { reading: { sources }, hasParts }: PidPlan): Row[] {
  if (!sources) return [rowForAll(start, found)];
  const { atoms, informative = [], chances } = found;
  const partsOf = (k: number): Row =>
    k < informative.length
      ? { informative: rounded(informative[k]), misinformative: rounded(informative[k] - atoms[k]) }
      : { informative: null, misinformative: null };
  return atomNames(sources.length).map((atom, k) => ({
    ...start,
    atom,
    bits: rounded(atoms[k]),
    ...hasParts && partsOf(k),
    ...chances && { chance: rounded(chances[k].chance), p: rounded(chances[k].p) },
  }));
}

/** The atoms of a distribution by one measure, with what chance gives if that is known. */
export function meanRows(
  distribution: Distribution,
  measure: MeasureName,
  plan: PidPlan,
  chances?: readonly Chance[],
): Row[] {
  const informative = plan.hasParts && MEASURES[measure].pointwise && informativeParts(distribution, measure);
  return rowsOf({ measure }, { atoms: atomsOf(distribution, measure), informative: informative || [], chances }, plan);
}

/** The atoms of each tallied outcome by one measure, after its values and its probability. */
export function* pointwiseRows(
  outcomes: Outcomes<LabelledVariable>,
  distribution: Distribution,
  measure: MeasureName,
  plan: PidPlan,
): Generator<Row> {
  const atomsAt = atomsAtOutcome(distribution, measure);
  const informativeAt = plan.hasParts ? informativeAtOutcome(distribution, measure) : undefined;
  const names = [...plan.reading.sources?.map((_, k) => `s${k + 1}`) ?? ["r", "t"], "y"];
  for (const [k, p] of distribution.p.entries()) {
    const cells = [...outcomes.sources, outcomes.y].map((
      { labels, values },
      v,
    ) => [names[v], cellOf(labels[values[k]])]);
    const start = { measure, ...Object.fromEntries(cells), p };
    yield* rowsOf(start, { atoms: atomsAt(k), informative: informativeAt?.(k) }, plan);
  }
}
