/** Yields each load to try, out of a rising list, and is told whether it was stored. */
type LoadSearch = (loads: readonly number[]) => Generator<number, void, boolean>;

/** The values of the `search` option. */
export const SEARCH_NAMES = ["linear", "bisection"] as const;

/** The name of a search. */
export type SearchName = typeof SEARCH_NAMES[number];

/** The paper's: every load in turn, up to the first that fails. */
function* linear(loads: readonly number[]): Generator<number, void, boolean> {
  for (const load of loads) if (!(yield load)) return;
}

/** A load that fails costs all of its epochs, and one that is stored only a few. So cuts are below the middle. */
const CUT = 1 / 4;

/** Until a load fails, the limit is looked for below Cover's, and from near there on a little further each time. */
const horizon = (stored: number): number => Math.max(2, 1.25 * stored);

/** Narrows in on a load that is stored while the next is not. Failing the first load ends it, as it does `linear`. */
function* bisection(loads: readonly number[]): Generator<number, void, boolean> {
  if (!(yield loads[0])) return;
  let stored = 0, failed = loads.length;
  while (failed - stored > 1) {
    const end = Math.min(failed, loads.findLastIndex((load) => load <= horizon(loads[stored])));
    const cut = stored + Math.max(1, Math.round(CUT * (end - stored)));
    if (yield loads[cut]) stored = cut;
    else failed = cut;
  }
}

/** The searches by name. */
export const LOAD_SEARCHES: Record<SearchName, LoadSearch> = { linear, bisection };
