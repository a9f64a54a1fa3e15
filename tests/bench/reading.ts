import { Buffer } from "node:buffer";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type Row, seededRandom } from "hopflow";
import { median } from "../../stages/math/numerics/quantile.ts";
import { inTurns } from "./timing.ts";

const ONE_READING = new URL("./one_reading.ts", import.meta.url).href;

const NEURONS = 784;

export interface Measured {
  readonly isRead: boolean;
  readonly seconds: number;
  /** By how much the process's peak has grown. */
  readonly bytes: number;
}

/** Has a process of its own do a job of one_reading.ts. */
export async function measure(job: string, path: string): Promise<Measured> {
  // A process inherits its parent's peak, so its parent is a shell.
  const args = ["-c", '"$@"; exit', "sh", Deno.execPath(), "run", "-RES", ONE_READING, job, path];
  const { stdout } = await new Deno.Command("sh", { args, stderr: "inherit" }).output();
  return JSON.parse(new TextDecoder().decode(stdout));
}

/** Random patterns, until they fill so many megabytes. */
function csv(megabytes: number, lineOf: (bits: number[], row: number) => string): Uint8Array {
  const random = seededRandom("reading"), lines: string[] = [];
  for (let length = 0; length < 1e6 * megabytes;) {
    const line = lineOf(Array.from({ length: NEURONS }, () => Number(random() < 0.5)), lines.length + 1);
    length += line.length + 1;
    lines.push(line);
  }
  return Buffer.from(lines.join("\n"));
}

const SPELLINGS: Record<string, Parameters<typeof csv>[1]> = {
  "no quotes": (bits, row) => `${row},${bits}`,
  "a quoted index, as R writes it": (bits, row) => `"${row}",${bits}`,
  "a quoted label with a comma": (bits, row) => `"a, ""${row}""",${bits}`,
  "every cell quoted": (bits, row) => `"${row}","${bits.join('","')}"`,
};

/** CSV of two sizes in each spelling, and gzipped files of 8 GiB. Each is read in a process of its own. */
export async function readingRows(megabytes: number, rounds: number): Promise<Row[]> {
  const bomb = (text: string): Uint8Array =>
    Buffer.concat(new Array(1024).fill(gzipSync(text.repeat(2 ** 23 / text.length))));
  const files: [name: string, content: () => Uint8Array][] = [
    ...[megabytes, megabytes / 10].flatMap((size) =>
      Object.entries(SPELLINGS).map((
        [name, lineOf],
      ): (typeof files)[number] => [`${size} MB, ${name}`, () => csv(size, lineOf)])
    ),
    ["8 GiB of rows, gzipped", () => bomb("0,1\n")],
    ["8 GiB of spaces, gzipped", () => bomb(" ")],
  ];
  const folder = await Deno.makeTempDir();
  try {
    for (const [k, [, content]] of files.entries()) await Deno.writeFile(join(folder, `${k}`), content());
    const runs = await inTurns(rounds, files.map((_, k) => () => measure("patterns", join(folder, `${k}`))));
    const middle = (k: number, of: "seconds" | "bytes"): number => median(runs[k].map((run) => run[of]));
    return files.map(([file], k) => ({
      file,
      ending: runs[k][0].isRead ? "read" : "refused",
      seconds: middle(k, "seconds"),
      "times the first": middle(k, "seconds") / middle(0, "seconds"),
      "peak MiB": Math.round(middle(k, "bytes") / 2 ** 20),
    }));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
