import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Row, seededRandom } from "hopflow";
import { median } from "../../stages/math/numerics/quantile.ts";
import { measure } from "./reading.ts";
import { inTurns, milliseconds, ratios } from "./timing.ts";

const MAIN = fileURLToPath(new URL("../../pipeline/cli/main.ts", import.meta.url));

/** Writes some tables of a header and rows, and does some work on their paths. */
async function withTables<T>(tables: readonly unknown[][], work: (paths: string[]) => Promise<T>): Promise<T> {
  const folder = await Deno.makeTempDir(), paths = tables.map((_, k) => join(folder, `${k}.csv`));
  try {
    paths.forEach((path, k) => Deno.writeTextFileSync(path, tables[k].join("\n")));
    return await work(paths);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Reading a table of observations, and `pid` with its reading, for a tenth of these rows and for all. */
export function tableRows(most: number, rounds: number): Promise<Row[]> {
  const random = seededRandom("pid"), draw = (): number => Math.floor(20 * random()), sizes = [most / 10, most];
  const tables = sizes.map((
    length,
  ) => ["a,b,c,y", ...Array.from({ length }, () => [draw(), draw(), draw(), draw()].join())]);
  return withTables(tables, async (paths) => {
    const runs = await inTurns(
      rounds,
      paths.flatMap((path) => ["table", "pid"].map((job) => () => measure(job, path))),
    );
    const [seconds, bytes] = (["seconds", "bytes"] as const).map((key) =>
      runs.map((own) => own.map((run) => run[key]))
    );
    return sizes.map((rows, k) => ({
      rows: `${rows}`,
      "seconds to read": median(seconds[2 * k]),
      "seconds in all": median(seconds[2 * k + 1]),
      ...ratios("times reading", seconds[2 * k + 1], seconds[2 * k]),
      "peak MiB": Math.round(median(bytes[2 * k + 1]) / 2 ** 20),
    }));
  });
}

/** The time of the command for the AND gate, and for four sources with 500 outcomes. */
export function commandRows(rounds: number): Promise<Row[]> {
  const random = seededRandom("pid"), and = ["r,t,y", "0,0,0", "0,1,0", "1,0,0", "1,1,1"];
  const outcomes = Array.from(
    { length: 500 },
    (_, k) => [...k.toString(4).padStart(5, "0"), Math.ceil(999 * random())],
  );
  const names = ["the AND gate", "four sources"], flags = [[], ["--sources", "a,b,c,d"]];
  return withTables([and, ["a,b,c,d,y,n", ...outcomes]], async (paths) => {
    function run(k: number): void {
      const args = ["run", "-RE", MAIN, "pid", paths[k], ...flags[k]];
      if (!new Deno.Command(Deno.execPath(), { args }).outputSync().success) throw new Error(`Cannot time ${names[k]}`);
    }
    const times = await inTurns(rounds, paths.map((_, k) => () => Promise.resolve(milliseconds(() => run(k)))));
    return names.map((table, k) => ({ table, ms: median(times[k]), ...ratios("times the first", times[k], times[0]) }));
  });
}
