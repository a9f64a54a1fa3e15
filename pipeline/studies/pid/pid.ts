import { concatMap, defer, filter, type Observable } from "rxjs";
import { InputError } from "../../../datasets/base/input_error.ts";
import { LIMITS } from "../../../datasets/base/limits.ts";
import { checkRecording, type JointTable, readJointTable } from "../../../datasets/pid_table/joint_table.ts";
import type { Source } from "../../../datasets/sheets/source.ts";
import { nextTurn } from "../../../stages/learn/next_turn.ts";
import { type Chance, checkShufflable, shuffleTest } from "../../../stages/math/pid/chance.ts";
import { distributionOf } from "../../../stages/math/pid/distribution.ts";
import { latticeOf } from "../../../stages/math/pid/lattice.ts";
import { type Outcomes, outcomesFrom, tallied } from "../../../stages/math/pid/outcomes.ts";
import { permutations, rotations, type Surrogates } from "../../../stages/math/pid/surrogates.ts";
import { printable } from "../../../stages/trial/printable.ts";
import type { Row } from "../../../stages/trial/row.ts";
import { type PidOptions, type PidPlan, planOfPid } from "./pid_options.ts";
import { meanRows, pointwiseRows } from "./pid_rows.ts";
import { biasWarning, orderWarning } from "./pid_warnings.ts";

/** How long shuffles go on before their progress is told and the event loop has a turn. */
const PAUSE_MS = 50;

function surrogatesOf(table: JointTable, rows: Outcomes, outcomes: Outcomes, plan: PidPlan): Surrogates | undefined {
  if (plan.shuffles === undefined) return undefined;
  if (plan.surrogate === "shift") {
    checkRecording(table, "surrogate", plan.surrogate);
    return rotations(rows, table.replicationLength);
  }
  checkShufflable(table.p, plan.shuffles);
  return permutations(outcomes);
}

/** Refuses more pointwise atoms than can be held at once. */
function checkPointwise({ sources, weights: { length } }: Outcomes): void {
  const atoms = length * latticeOf(sources.length).length;
  if (atoms <= LIMITS.elements) return;
  throw new InputError(
    `Cannot use --pointwise: ${length} outcomes have ${atoms} atoms; the limit is ${LIMITS.elements}`,
  );
}

/** Yields the rows, and `undefined` at each pause between shuffles. */
async function* decomposition(table: JointTable, plan: PidPlan, options: PidOptions): AsyncGenerator<Row | undefined> {
  const { onNote = (note) => console.error(printable(note)), onProgress } = options,
    { measures, seed, shuffles = 0 } = plan;
  table.notes.forEach((note) => onNote(note));
  const rows = outcomesFrom(table), outcomes = tallied(rows), surrogates = surrogatesOf(table, rows, outcomes, plan);
  if (plan.isPointwise) checkPointwise(outcomes);
  for (const warning of [...biasWarning(table, outcomes, plan), ...orderWarning(table, rows, plan)]) onNote(warning);

  const distribution = distributionOf(outcomes);
  let done = 0, paused = performance.now();
  for (const measure of measures) {
    let chances: Chance[] | undefined;
    for (chances of surrogates ? shuffleTest(surrogates, { shuffles, seed, measure }) : []) {
      if (++done % shuffles > 0 && performance.now() - paused < PAUSE_MS) continue;
      onProgress?.({ done, total: shuffles * measures.length });
      // A subscriber who has left stops the work here.
      await nextTurn();
      yield undefined;
      paused = performance.now();
    }
    yield* plan.isPointwise
      ? pointwiseRows(outcomes, distribution, measure, plan)
      : meanRows(distribution, measure, plan, chances);
  }
}

function sourceOrRows(table: Source | Iterable<object>): Source | object[] {
  if (typeof table === "string" || table && "stream" in table) return table;
  if (table?.[Symbol.iterator]) return [...table];
  throw new InputError("Cannot decompose that: pid takes a path, a stream, a list of rows or an arquero table");
}

/**
 * Decomposes what two to four sources tell about an output, and emits the rows that `deno task pid` writes. The table is
 * a file, a stream, a list of rows or an arquero table. docs/guide/pid.md is the guide.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { lastValueFrom } from "rxjs";
 * import { tabulate } from "hopflow";
 *
 * const parity = [0, 1].flatMap((a) => [0, 1].flatMap((b) => [0, 1].map((c) => ({ a, b, c, y: a ^ b ^ c }))));
 * const atoms = await lastValueFrom(pid(parity, { sources: ["a", "b", "c"], measure: "min" }).pipe(tabulate()));
 * equal(atoms.get("bits", atoms.array("atom").indexOf("{123}")), 1);
 * ```
 */
export function pid(table: Source | Iterable<object>, options: PidOptions = {}): Observable<Row> {
  const plan = planOfPid(options), source = sourceOrRows(table);
  return defer(() => readJointTable(source, plan.reading)).pipe(
    concatMap((read) => decomposition(read, plan, options)),
    filter((row) => row !== undefined),
  );
}
