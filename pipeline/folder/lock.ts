import { IN_USE, Lease, outwaitLease, removeLeases } from "./lease.ts";

/** Whether the system locked the file. Lustre and NFS may be mounted without locks, and each has its own error for that. */
function flock(file: Deno.FsFile): "taken" | "busy" | "unsupported" {
  try {
    return file.tryLockSync(true) ? "taken" : "busy";
  } catch {
    return "unsupported";
  }
}

/**
 * Keeps other runs out of a folder, or throws. The system locks this file of it until that is closed or the process
 * ends, however it ends. Where the system cannot, the result is a lease in its place.
 */
export function lock(folder: string, file: Deno.FsFile, onNotice: (message: string) => void): Lease | undefined {
  const state = flock(file);
  if (state === "busy") throw new Error(IN_USE);
  // Another host may have mounted the same folder without locks.
  const dead = outwaitLease(folder, onNotice);
  const lease = state === "unsupported" ? new Lease(folder, dead) : undefined;
  removeLeases(folder, dead);
  return lease;
}
