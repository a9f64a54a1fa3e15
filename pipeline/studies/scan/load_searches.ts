import type { Verdict } from "../verdict.ts";

type Tries = Generator<number, void, Verdict>;

/** Yields each load to try, out of a rising list, and is told how it went. */
type LoadSearch = (loads: readonly number[]) => Tries;

/** The values of the `search` option. */
export const SEARCH_NAMES = ["linear", "bisection"] as const;

/** The name of a search. */
export type SearchName = "linear" | "bisection";

/** Whether a load with this verdict is the end of a linear scan. */
export const isLimit = (verdict: Verdict): boolean => verdict !== "stored" && verdict !== "dip";

/** The paper's search: every load in turn, up to the first that fails outside the dip. */
function* linear(loads: readonly number[]): Tries {
  for (const load of loads) if (isLimit(yield load)) return;
}

/** Where bisection cuts an interval. It is below the middle, since a load that fails costs many more epochs. */
const CUT = 1 / 4;

/** The highest load to try until one fails: Cover's bound of 2, or a quarter more than the highest that was stored. */
const horizon = (stored: number): number => Math.max(2, 1.25 * stored);

/** Narrows in on a load that is not past the limit while the next is. A first load that is past it ends the search. */
function* bisection(loads: readonly number[]): Tries {
  const verdicts = new Map<number, Verdict>();
  function* narrow(low: number, high: number, isPast: (verdict: Verdict) => boolean): Tries {
    while (high - low > 1) {
      const end = Math.min(high, loads.findLastIndex((load) => load <= horizon(loads[low])));
      const cut = low + Math.max(1, Math.round(CUT * (end - low))), verdict = yield loads[cut];
      verdicts.set(cut, verdict);
      if (isPast(verdict)) high = cut;
      else low = cut;
    }
  }

  const first = yield loads[0];
  if (isLimit(first)) return;
  verdicts.set(0, first);
  yield* narrow(0, loads.length, isLimit);

  // If the dip reaches up to the limit, the last load that is stored lies further down.
  const tried = [...verdicts.keys()].sort((a, b) => a - b);
  const stored = tried.findLastIndex((index) => verdicts.get(index) === "stored");
  if (stored >= 0) yield* narrow(tried[stored], tried[stored + 1] ?? loads.length, (verdict) => verdict !== "stored");
}

/** The searches by name. */
export const LOAD_SEARCHES: Record<SearchName, LoadSearch> = { linear, bisection };
