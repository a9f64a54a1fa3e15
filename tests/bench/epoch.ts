import { fileURLToPath } from "node:url";
import type { Row, Spec } from "hopflow";
import { median } from "../../stages/math/numerics/quantile.ts";
import { patternCount } from "../../stages/trial/trial.ts";
import { onPath } from "../support/programs.ts";
import { epochsAt, inTurns, LOAD, ratios } from "./timing.ts";

const ONE_TRAINING = fileURLToPath(new URL("./one_training.ts", import.meta.url));

/** A peer may spread over every core that it finds. */
const ON_ONE_CORE = onPath("taskset") ? ["taskset", "-c", firstCore()] : [];

/** The first of the cores that this process may use. */
function firstCore(): string {
  const { stdout } = new Deno.Command("taskset", { args: ["-cp", `${Deno.pid}`] }).outputSync();
  return /: (\d+)/.exec(new TextDecoder().decode(stdout))?.[1] ?? "0";
}

/** What a process says of itself. A figure that it leaves out is NaN. */
type Report = Record<"epoch_ms" | "products_ms" | "peak_kb" | "kernel_kb", number>;

async function reportOf(name: string, program: string, args: string[]): Promise<Report> {
  const [first, ...rest] = [...ON_ONE_CORE, program, ...args];
  const command = new Deno.Command(first, { args: rest, cwd: Deno.env.get("INIT_CWD"), stderr: "inherit" });
  const { success, stdout } = await command.output();
  const text = new TextDecoder().decode(stdout);
  const figure = (key: keyof Report): number => Number(new RegExp(`"${key}":\\s*([\\d.e+-]+)`).exec(text)?.[1]);
  const epoch_ms = figure("epoch_ms");
  if (!success || !(epoch_ms > 0)) throw new Error(`Cannot time ${name}: it must succeed and print {"epoch_ms": …}`);
  return { epoch_ms, products_ms: figure("products_ms"), peak_kb: figure("peak_kb"), kernel_kb: figure("kernel_kb") };
}

function own(spec: Partial<Spec>): Promise<Report> {
  return reportOf("a training", Deno.execPath(), ["run", "-RE", "--allow-sys", ONE_TRAINING, JSON.stringify(spec)]);
}

/** The processor's time for an epoch and the peak of memory, for each implementation at this size. */
export async function epochRows(neurons: number, epochs: number, rounds: number, baseline?: string): Promise<Row[]> {
  const spec = { neurons, epochs: epochsAt(neurons, epochs) };
  const rows: Row[] = [];
  for (const binning of ["soft", "hard"] as const) {
    const flags = `--neurons ${neurons} --patterns ${patternCount({ neurons, load: LOAD })} --binning ${binning}`;
    const peer = (): Promise<Report> => reportOf(`--baseline ${baseline}`, "sh", ["-c", `${baseline} ${flags}`]);
    const [fast, theirs] = await inTurns(rounds, [() => own({ ...spec, binning }), ...baseline ? [peer] : []]);
    const add = (what: string, reports: readonly Report[], key: keyof Report = "epoch_ms"): void => {
      const times = reports.map((report) => report[key]), [{ peak_kb }] = reports;
      const against = ratios("times hopflow", times, fast.map(({ epoch_ms }) => epoch_ms));
      const peak = Number.isNaN(peak_kb) || key !== "epoch_ms" ? null : Math.round(peak_kb / 1024);
      rows.push({ neurons, binning, what, ms: median(times), ...against, "peak MiB": peak });
    };
    add("hopflow", fast);
    if (theirs) add("baseline", theirs);
    if (binning === "hard") continue;
    // The definition does the same work in every epoch, so a few of them suffice.
    add("float64", [await own({ neurons, kernel: "float64", epochs: Math.ceil(spec.epochs / 250) })]);
    add("two products", fast, "products_ms");
  }
  return rows;
}

/** How much an epoch's time and memory grow from this size to ten times that, beside N²m and N² + Nm. */
export async function growthRows(neurons: number, epochs: number): Promise<Row[]> {
  const sized = (size: number): Promise<Report> => own({ neurons: size, epochs: epochsAt(size, epochs) });
  const [small, large] = [await sized(neurons), await sized(10 * neurons)];
  const row = (what: string, key: keyof Report, unit: number, bound: number): Row => (
    { what, small: small[key] / unit, large: large[key] / unit, growth: large[key] / small[key], bound }
  );
  return [
    row("ms per epoch", "epoch_ms", 1, 10 ** 3),
    row("kernel's MiB", "kernel_kb", 1024, 10 ** 2),
    row("process's peak MiB", "peak_kb", 1024, 10 ** 2),
  ];
}
