import type { Caveat, JobResult, Tables } from "../plan/study.ts";

/** How many rules a message names. */
const NAMED = 3;

/** Counts the caveats of a run's jobs, so that each is said once. */
interface CaveatCount {
  add(outcome: JobResult): void;
  messages(): string[];
}

/** A new count of the caveats that a study's jobs have. */
export function countCaveats({ caveatOf }: Tables): CaveatCount {
  const rulesBy = new Map<Caveat, string[]>();
  let finished = 0;
  return {
    add(outcome) {
      if (!outcome.finished) return;
      finished++;
      const caveat = caveatOf(outcome);
      if (!caveat) return;
      if (!rulesBy.has(caveat)) rulesBy.set(caveat, []);
      rulesBy.get(caveat)?.push(outcome.job.rule);
    },
    messages: () =>
      Array.from(rulesBy, ([{ state, advice }, rules]) => {
        const names = [...new Set(rules)], list = [...names.slice(0, NAMED), ...names.length > NAMED ? ["…"] : []];
        return `Warning: ${rules.length} of ${finished} ${state} (${list.join("; ")}). ${advice}`;
      }),
  };
}
