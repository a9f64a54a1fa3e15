// How large a job may be. docs/reference/commands.md lists these, and each refusal says what the job would need.

/** The largest network, run and file that hopflow takes. */
export const LIMITS = {
  neurons: 10_000,
  patterns: 250_000,
  /** Patterns times neurons. With the most neurons, this many still fit into the kernel's 2 GiB. */
  elements: 100_000_000,
  trials: 1_000_000,
  /** Trials that differ in more than their seed. Each has its own rows in the summary. */
  conditions: 200_000,
  /** What the kernel's memory can hold, which also bounds the bins, and what a rule may take outside the kernel. */
  kernelBytes: 2048 * 2 ** 20,
  fileBytes: 500 * 2 ** 20,
  /** JSON and printed arrays are parsed whole, not a row at a time. */
  jsonBytes: 100 * 2 ** 20,
  /** In one file of images, before they are resized. */
  imagePixels: 64_000_000,
  tableRows: 5_000_000,
} as const;

/** A run's peak memory, while its tables are being written, as `deno task bench --only scale` measures it. */
const [BYTES_PER_TRIAL, BYTES_PER_CONDITION] = [5500, 12_000];

/** The paper's number of bins. The kernel has room for them in any network within the other limits. */
export const USUAL_BINS = 60;

const UNITS = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];

/** A number of bytes in words, such as `1.5 GiB`. */
export function inBytes(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Number((bytes / 2 ** (10 * power)).toPrecision(3))} ${UNITS[power]}`;
}

/** The most patterns that a network of this size may have. */
function mostPatterns(neurons: number): number {
  return Math.min(LIMITS.patterns, Math.floor(LIMITS.elements / neurons));
}

/**
 * The size of the kernel's layout: weights with Adam's two moments, fields and patterns, and each pattern's bins. In 16
 * bits it has wider panels, larger tables and longer addresses into those, for which this gives a bound.
 */
function kernelBytes(neurons: number, count: number, bins: number, isInt16 = false): number {
  const [columns, rows] = [neurons, count].map((size) => 4 * Math.ceil(size / 4));
  const ofInt16 = isInt16 ? columns * (0.5 * rows + 72) + 72 * rows + 2 ** 19 : 0;
  return columns * (12 * columns + 7 * rows + 156) + rows * (64 * bins + 180) + 272 * bins + 2 ** 16 + ofInt16;
}

/** Why the kernel cannot sort so many patterns into so many bins, if it cannot. */
export function binsProblem(neurons: number, count: number, bins: number, isInt16 = false): string | undefined {
  const [bare, needed] = [0, bins].map((bins) => kernelBytes(neurons, count, bins, isInt16));
  if (needed <= LIMITS.kernelBytes) return undefined;
  const most = Math.floor(bins * (LIMITS.kernelBytes - bare) / (needed - bare));
  return `${count} patterns for ${neurons} neurons would then need about ${inBytes(needed)} of memory; ` +
    `the limit is ${inBytes(LIMITS.kernelBytes)}, which holds ${most} bins`;
}

/** Why a rule that needs so many bytes for each weight cannot train so many neurons, if it cannot. */
export function trainingProblem(neurons: number, bytesPerWeight: number): string | undefined {
  const most = Math.floor(Math.sqrt(LIMITS.kernelBytes / bytesPerWeight));
  if (neurons <= most) return undefined;
  return `would need about ${inBytes(bytesPerWeight * neurons * neurons)} of memory; ` +
    `the limit is ${inBytes(LIMITS.kernelBytes)}, which holds ${most} neurons`;
}

/** Why a network is too large, if it is. */
export function sizeProblem(neurons: number, count: number): string | undefined {
  if (neurons <= LIMITS.neurons && count <= mostPatterns(neurons)) return undefined;
  const memory = inBytes(kernelBytes(neurons, count, USUAL_BINS));
  const limit = neurons > LIMITS.neurons ? `${LIMITS.neurons} neurons` : `${mostPatterns(neurons)} patterns`;
  const size = `${count} pattern${count === 1 ? "" : "s"} for ${neurons} neurons`;
  return `that is ${size}, which would need about ${memory} of memory; the limit is ${limit}`;
}

/** Why a run has too many trials, if it has. */
export function trialsProblem(count: number, conditions = 1): string | undefined {
  if (count <= LIMITS.trials && conditions <= LIMITS.conditions) return undefined;
  const memory = inBytes(count * BYTES_PER_TRIAL + conditions * BYTES_PER_CONDITION);
  const limit = count > LIMITS.trials ? LIMITS.trials : `${LIMITS.conditions} for each seed`;
  return `that is ${count} trials, whose tables would need about ${memory} of memory; the limit is ${limit} in one run`;
}

/** Refuses a text that is too large to be parsed whole. */
export function checkWhole({ length }: string): void {
  if (length <= LIMITS.jsonBytes) return;
  throw new RangeError(
    `it is ${inBytes(length)} of JSON, printed arrays or drawings, which would need about ${
      inBytes(8 * length)
    } of memory; ` +
      `the limit is ${inBytes(LIMITS.jsonBytes)}, and CSV or .npy may be larger`,
  );
}
