import { InputError } from "../../../../datasets/base/input_error.ts";
import type { Distribution } from "../distribution.ts";

/** An outcome rarer than this counts as impossible, which moves no information by as much as 1e-13 bits. */
const NEGLIGIBLE = 1e-16;

/** The most multiplications that one Newton step may take, so that a solution comes within about a minute. */
const MAX_WORK = 2e9;

/**
 * The distributions q(r, t, y) that share a table's P(r, y) and P(t, y), as unknowns and linear constraints. Only what
 * can be above 0 is listed. The source with more constraints plays the part of r, and its constraints come first.
 */
export interface Couplings {
  /** The probability that each constraint's unknowns must add up to. */
  readonly mass: Float64Array;
  /** How many of the constraints are those of r. */
  readonly ofR: number;
  /** For each constraint, the lowest one that it can share a cell with. */
  readonly firstNeighbour: readonly number[];
  /** One constraint for each y that the others imply, because both marginals give the same P(y). */
  readonly implied: readonly number[];
  /** The two constraints that each unknown appears in. */
  readonly ry: Int32Array;
  readonly ty: Int32Array;
  /** The unknowns of one pair (r, t) are a *cell*. Cell c runs from `cells[c]` up to `cells[c + 1]`. */
  readonly cells: Int32Array;
  /** The q under which the sources are independent given the output. It is above 0 throughout. */
  readonly independent: Float64Array;
}

/** For each value of a source, its probability together with each y that it occurs with. */
type Source = Map<number, number>[];

const constraintCount = (source: Source): number => source.reduce((count, pairs) => count + pairs.size, 0);

function sourcesOf(distribution: Distribution): { sources: Source[]; output: Float64Array } {
  const [r, t] = distribution.sources, output = new Float64Array(distribution.y.size);
  const sources = [r, t].map(({ size }) => Array.from({ length: size }, () => new Map<number, number>()));
  distribution.p.forEach((mass, k) => {
    if (mass < NEGLIGIBLE) return;
    const y = distribution.y.values[k];
    output[y] += mass;
    for (const pairs of [sources[0][r.values[k]], sources[1][t.values[k]]]) pairs.set(y, (pairs.get(y) ?? 0) + mass);
  });
  return { sources: sources.sort((a, b) => constraintCount(b) - constraintCount(a)), output };
}

/** The unknowns and constraints of all distributions that share this one's P(r, y) and P(t, y). */
export function couplingsOf(distribution: Distribution): Couplings {
  const { sources, output } = sourcesOf(distribution);
  const [many, few] = sources.map(constraintCount);
  if ((many + few) * few * few / 2 > MAX_WORK) {
    throw new InputError(
      `Cannot decompose by broja: the sources form ${many} and ${few} pairs with y, too many; merge some values`,
    );
  }

  const mass: number[] = [], firstNeighbour: number[] = [];
  const [rs, ts] = sources.map((source, side) =>
    source.map((pairs) => {
      const first = side === 0 ? mass.length : 0;
      return new Map([...pairs].map(([y, p]) => {
        firstNeighbour.push(first);
        return [y, mass.push(p) - 1];
      }));
    })
  );

  // Leaving out the heaviest constraint keeps the others furthest from depending on each other.
  const heaviest = new Map<number, number>();
  for (const [y, constraint] of ts.flatMap((constraints) => [...constraints])) {
    if (mass[constraint] >= mass[heaviest.get(y) ?? constraint]) heaviest.set(y, constraint);
  }

  const ry: number[] = [], ty: number[] = [], cells = [0], independent: number[] = [];
  for (const r of rs) {
    for (const t of ts) {
      for (const [y, withR] of r) {
        const withT = t.get(y);
        if (withT === undefined) continue;
        ry.push(withR);
        ty.push(withT);
        independent.push(mass[withR] * mass[withT] / output[y]);
      }
      if (ry.length !== cells.at(-1)) cells.push(ry.length);
    }
  }
  return {
    mass: Float64Array.from(mass),
    ofR: many,
    firstNeighbour,
    implied: [...heaviest.values()],
    ry: Int32Array.from(ry),
    ty: Int32Array.from(ty),
    cells: Int32Array.from(cells),
    independent: Float64Array.from(independent),
  };
}
