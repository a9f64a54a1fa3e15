import { fileURLToPath } from "node:url";
import type { Row, Spec } from "hopflow";
import { patternCount } from "../../stages/trial.ts";
import { LOAD } from "./timing.ts";

const ONE_TRAINING = fileURLToPath(new URL("./one_training.ts", import.meta.url));

/** What a process says of itself. A figure that it leaves out is NaN. */
type Report = Record<"epoch_ms" | "products_ms" | "peak_kb" | "kernel_kb", number>;

async function reportOf(name: string, program: string, args: string[]): Promise<Report> {
  const command = new Deno.Command(program, { args, cwd: Deno.env.get("INIT_CWD"), stderr: "inherit" });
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

/** A network of more than 100 neurons gets fewer epochs. The first epochs are the dearest, so that is against it. */
function epochsAt(neurons: number, epochs: number): number {
  return Math.ceil(epochs * Math.min(1, 100 / neurons) ** 2);
}

/** The time of an epoch and the peak of memory, for each implementation at this size. */
export async function epochRows(neurons: number, epochs: number, baseline?: string): Promise<Row[]> {
  const spec = { neurons, epochs: epochsAt(neurons, epochs) };
  const rows: Row[] = [];
  for (const binning of ["soft", "hard"] as const) {
    const flags = `--neurons ${neurons} --patterns ${patternCount({ neurons, load: LOAD })} --binning ${binning}`;
    const theirs = baseline ? await reportOf(`--baseline ${baseline}`, "sh", ["-c", `${baseline} ${flags}`]) : null;
    const fast = await own({ ...spec, binning });
    const add = (what: string, ms: number, peak_kb = NaN): void => {
      const peak = Number.isNaN(peak_kb) ? null : Math.round(peak_kb / 1024);
      rows.push({ neurons, binning, what, ms, "times hopflow": ms / fast.epoch_ms, "peak MiB": peak });
    };
    add("hopflow", fast.epoch_ms, fast.peak_kb);
    if (theirs) add("baseline", theirs.epoch_ms, theirs.peak_kb);
    if (binning === "hard") continue;
    // The definition does the same work in every epoch, so a few of them suffice.
    const definition = await own({ neurons, kernel: "float64", epochs: Math.ceil(spec.epochs / 250) });
    add("float64", definition.epoch_ms, definition.peak_kb);
    add("two products", fast.products_ms);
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
