import { fileURLToPath } from "node:url";
import type { Row, Spec } from "hopflow";
import { median } from "../../stages/math/numerics/quantile.ts";
import type { Gpu } from "../../stages/kernel/webgpu/gpu.ts";
import { patternCount } from "../../stages/trial/trial.ts";
import { onPath, pythonWith } from "../support/programs.ts";
import { epochsAt, inTurns, LOAD, ratios } from "./timing.ts";

const ONE_TRAINING = fileURLToPath(new URL("./one_training.ts", import.meta.url));
const COMPILED = fileURLToPath(new URL("./compiled.py", import.meta.url));

/** A peer may spread over every core that it finds. */
export const ON_ONE_CORE = onPath("taskset") ? ["taskset", "-c", firstCore()] : [];

/** The first of the cores that this process may use. */
function firstCore(): string {
  const { stdout } = new Deno.Command("taskset", { args: ["-cp", `${Deno.pid}`] }).outputSync();
  return /: (\d+)/.exec(new TextDecoder().decode(stdout))?.[1] ?? "0";
}

/** What a process says of itself. A figure that it leaves out is NaN. */
export type Report = Record<"epoch_ms" | "peak_kb" | "kernel_kb", number>;

export async function reportOf(name: string, [first, ...rest]: readonly string[]): Promise<Report> {
  const command = new Deno.Command(first, { args: rest, cwd: Deno.env.get("INIT_CWD"), stderr: "inherit" });
  const { success, stdout } = await command.output();
  const text = new TextDecoder().decode(stdout);
  const figure = (key: keyof Report): number => Number(new RegExp(`"${key}":\\s*([\\d.e+-]+)`).exec(text)?.[1]);
  const epoch_ms = figure("epoch_ms");
  if (!success || !(epoch_ms > 0)) throw new Error(`Cannot time ${name}: it must succeed and print {"epoch_ms": …}`);
  return { epoch_ms, peak_kb: figure("peak_kb"), kernel_kb: figure("kernel_kb") };
}

/** Times a training of hopflow's. A GPU is fed by two threads, and so is not held to one core. */
export function own(spec: Partial<Spec>): Promise<Report> {
  const line = [Deno.execPath(), "run", "-RE", "--allow-sys", ONE_TRAINING, JSON.stringify(spec)];
  return reportOf("a training", [...spec.kernel === "webgpu" ? [] : ON_ONE_CORE, ...line]);
}

/** The program that the kernels are set against. */
interface Peer {
  readonly name: string;
  readonly line: (flags: readonly string[]) => string[];
}

/** The peer that a shell command names, or else JAX. It says so if there is none. */
export function findPeer(command?: string): Peer | undefined {
  if (command) return { name: "baseline", line: (flags) => ["sh", "-c", `${command} ${flags.join(" ")}`] };
  const python = pythonWith("jax");
  if (python) return { name: "JAX", line: (flags) => [python, COMPILED, ...flags] };
  console.log("JAX is skipped: there is no Python with it, and no --baseline");
}

/** This machine's GPU, if it has one. Another process looks, since each child inherits this one's peak of memory. */
export async function findGpu(): Promise<Gpu | undefined> {
  const code = `import { openGpu } from "${import.meta.resolve("../../stages/kernel/webgpu/gpu.ts")}";
    try { console.log(JSON.stringify(openGpu().gpu)); } catch ({ message }) { console.log(message); }`;
  const { stdout } = await new Deno.Command(Deno.execPath(), { args: ["eval", code], stderr: "inherit" }).output();
  const text = new TextDecoder().decode(stdout).trim();
  if (text.startsWith("{")) return JSON.parse(text);
  console.log(`webgpu is skipped. ${text}`);
}

/** The largest network on which a slow kernel is timed. */
const MOST_NEURONS = { float64: 800, software: 100 };

/** Each rival's reports over some rounds, by its name. */
export async function reportsOf(
  rounds: number,
  rivals: Record<string, () => Promise<Report>>,
): Promise<Map<string, Report[]>> {
  const turns = await inTurns(rounds, Object.values(rivals));
  return new Map(Object.keys(rivals).map((name, k) => [name, turns[k]]));
}

/** A row for each rival, with its time and memory, and its speed against each of the `references`. */
export function rowsOf(
  start: Row,
  reports: ReadonlyMap<string, readonly Report[]>,
  references: readonly string[],
): Row[] {
  const timesOf = (name: string): number[] => reports.get(name)?.map(({ epoch_ms }) => epoch_ms) ?? [];
  return [...reports].map(([what, [{ peak_kb, kernel_kb }]]) => {
    const times = timesOf(what);
    const speeds = references.map((name): Row => {
      const { speed, from, to } = ratios("speed", timesOf(name).slice(0, times.length), times);
      return { [`speed, ${name} = 1`]: speed, [`least (${name})`]: from, [`most (${name})`]: to };
    });
    const [peak, kernel] = [peak_kb, kernel_kb].map((kb) => Number.isNaN(kb) ? null : kb / 1024);
    const memory = { "kernel MiB": kernel, "peak MiB": peak && Math.round(peak) };
    return Object.assign({ ...start, what, ms: median(times) }, ...speeds, memory);
  });
}

const BINNINGS = ["soft", "hard"] as const;

const flagsFor = (neurons: number, binning: string): string[] =>
  `--neurons ${neurons} --patterns ${patternCount({ neurons, load: LOAD })} --binning ${binning}`.split(" ");

/**
 * An epoch's time and the memory of each kernel and the peer at this size, which take turns. A real GPU takes the `most`
 * epochs, since in a shorter training it would do little but wait for the checkpoints.
 */
export async function kernelRows(
  neurons: number,
  most: number,
  rounds: number,
  peer?: Peer,
  gpu?: Gpu,
): Promise<Row[]> {
  const epochs = epochsAt(neurons, most), rows: Row[] = [];
  for (const binning of BINNINGS) {
    const reports = await reportsOf(rounds, {
      wasm: () => own({ neurons, epochs, binning, kernel: "wasm" }),
      int16: () => own({ neurons, epochs, binning, kernel: "int16" }),
      ...gpu && !gpu.isSoftware && { webgpu: () => own({ neurons, epochs: most, binning, kernel: "webgpu" }) },
      ...peer && { [peer.name]: () => reportOf(peer.name, [...ON_ONE_CORE, ...peer.line(flagsFor(neurons, binning))]) },
    });

    // The slow ones are timed once. They do about the same work in every epoch, so a few of those suffice.
    const few = { neurons, binning, epochs: Math.ceil(epochs / 250) };
    if (binning === "soft" && neurons <= MOST_NEURONS.float64) {
      reports.set("float64", [await own({ ...few, kernel: "float64" })]);
    }
    if (gpu?.isSoftware && neurons <= MOST_NEURONS.software) {
      reports.set("webgpu in software", [await own({ ...few, kernel: "webgpu" })]);
    }
    rows.push(...rowsOf({ neurons, binning }, reports, ["wasm", ...peer ? [peer.name] : []]));
  }
  return rows;
}

/** An epoch of `webgpu` at this size, in turns with one core of `int16` and with the peer on the same GPU. */
export async function gpuRows(neurons: number, epochs: number, rounds: number, peer?: Peer): Promise<Row[]> {
  const rows: Row[] = [];
  for (const binning of BINNINGS) {
    const reports = await reportsOf(rounds, {
      int16: () => own({ neurons, epochs: epochsAt(neurons, epochs), binning, kernel: "int16" }),
      webgpu: () => own({ neurons, epochs, binning, kernel: "webgpu" }),
      ...peer &&
        { [peer.name]: () => reportOf(peer.name, peer.line([...flagsFor(neurons, binning), "--device", "gpu"])) },
    });
    rows.push(...rowsOf({ neurons, binning }, reports, ["int16", ...peer ? [peer.name] : []]));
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
