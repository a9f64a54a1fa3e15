import { existsSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fingerprint } from "../../../../datasets/base/fingerprint.ts";
import { writeAtomically } from "../../../../stages/results/save/write_atomically.ts";
import type { Needs } from "../messages.ts";

/** The file from which a run's id is made. It stays in the run's folder as long as the run may have keys in Redis. */
const TOKEN = "queue.id";

/** The name under which a run stands in Redis. */
export interface RunId {
  readonly id: string;
  /** To be called once Redis holds nothing of the run. */
  forget(): void;
}

/** An id that no other run has, but that a restarted coordinator finds again through its folder. */
export function runId(needs: Needs, folder?: string): RunId {
  if (folder === undefined) return { id: fingerprint(crypto.randomUUID()), forget() {} };
  const path = join(folder, TOKEN);
  if (!existsSync(path)) writeAtomically(path, crypto.randomUUID() + "\n");
  return {
    // A copy of the folder has the same token, and an upgrade leaves replies that must not be used.
    id: fingerprint(Deno.readTextFileSync(path), realpathSync(folder), JSON.stringify(needs)),
    forget: () => rmSync(path, { force: true }),
  };
}
