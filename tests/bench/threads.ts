import { type Row, store } from "hopflow";
import { fingerprint } from "../../datasets/base/fingerprint.ts";
import { median } from "../../stages/math/numerics/quantile.ts";
import { networkFile } from "../../stages/stored/network_format.ts";
import { benchTrial, epochsAt, inTurns, ratios } from "./timing.ts";

/** The time on the clock of one `store` on one thread and on two. It fails unless every network has the same bytes. */
export async function threadRows(neurons: number, epochs: number, rounds: number): Promise<Row[]> {
  const { patterns } = benchTrial({ neurons }), rows: Row[] = [];
  for (const binning of ["soft", "hard"] as const) {
    const files = new Set<string>();
    const secondsOn = (workers: number) => async (): Promise<number> => {
      const start = performance.now();
      const stored = await store(patterns, { rule: "redundancy", epochs: epochsAt(neurons, epochs), binning, workers });
      const seconds = (performance.now() - start) / 1000;
      files.add(fingerprint(networkFile(stored)));
      return seconds;
    };
    const [one, two] = await inTurns(rounds, [secondsOn(1), secondsOn(2)]);
    if (files.size > 1) throw new Error("One thread and two trained different networks");
    rows.push({ neurons, binning, "s on one": median(one), "s on two": median(two), ...ratios("speed-up", one, two) });
  }
  return rows;
}
