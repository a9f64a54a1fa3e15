// A lock for file systems without flock. Its holder adds a byte to a file each second, and a file that stops growing
// is that of a dead run. So it compares no clocks and asks after no process, neither of which works between hosts.

import { readdirSync, rmSync } from "node:fs";
import { resolve } from "node:path";

/**
 * Matches the name of a lease's file. Its number is one past the dead lease's, so only one of two successors can create
 * it.
 */
const LEASE = /^lease\.(\d+)$/;

/** How long a file must stand still before its run is taken for dead, and how often it is looked at. */
const SILENCE_MS = 10_000, LOOK_MS = 200;

/** The reason given for a folder that another run has locked. */
export const IN_USE = "another run is writing to it; wait for that to end, or choose another folder";

const numbersIn = (folder: string): number[] =>
  readdirSync(folder).flatMap((name) => LEASE.exec(name)?.slice(1).map(Number) ?? []);

const pathOf = (folder: string, number: number): string => resolve(folder, `lease.${number}`);

/** What `read` finds in a file, if it is there. It is opened anew, which is what makes NFS ask its server. */
function lookAt<T>(path: string, read: (file: Deno.FsFile) => T): T | undefined {
  try {
    using file = Deno.openSync(path);
    return read(file);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/**
 * Watches a folder's lease for some seconds, and throws if it is still renewed. Gives the number of a dead one, or 0.
 */
export function outwaitLease(folder: string, onNotice: (message: string) => void): number {
  const number = Math.max(0, ...numbersIn(folder));
  if (number === 0) return 0;
  onNotice(`Waiting up to ${SILENCE_MS / 1000} s to see whether another run is still writing to ${folder}.`);
  const size = (): number | undefined => lookAt(pathOf(folder, number), (file) => file.statSync().size), first = size();
  for (let waited = 0; waited < SILENCE_MS; waited += LOOK_MS) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOOK_MS);
    const now = size();
    if (now === undefined) return outwaitLease(folder, onNotice);
    if (now !== first) throw new Error(IN_USE);
  }
  return number;
}

/** Removes the leases up to this number. */
export function removeLeases(folder: string, last: number): void {
  for (const number of numbersIn(folder)) if (number <= last) rmSync(pathOf(folder, number), { force: true });
}

/** One run's hold on a folder. */
export class Lease {
  readonly #path: string;
  readonly #token = crypto.randomUUID();
  /** The thread that renews the lease. A trial or a large table may keep the run's own thread busy for minutes. */
  readonly #renewer: Worker;

  /** `dead` is what `outwaitLease` gave. */
  constructor(folder: string, dead: number) {
    this.#path = pathOf(folder, dead + 1);
    try {
      Deno.writeTextFileSync(this.#path, this.#token, { createNew: true });
    } catch (error) {
      throw error instanceof Deno.errors.AlreadyExists ? new Error(IN_USE) : error;
    }
    this.#renewer = new Worker(new URL("./lease_renewer.ts", import.meta.url), { type: "module" });
    this.#renewer.postMessage(this.#path);
  }

  /** Whether the lease is still this run's. If the run was suspended, another may have taken it for dead. */
  get isHeld(): boolean {
    const start = new Uint8Array(this.#token.length);
    lookAt(this.#path, (file) => file.readSync(start));
    return new TextDecoder().decode(start) === this.#token;
  }

  release(): void {
    this.#renewer.terminate();
    if (this.isHeld) rmSync(this.#path, { force: true });
  }
}
