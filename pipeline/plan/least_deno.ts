import { InputError } from "../../datasets/base/input_error.ts";

/** The oldest Deno that hopflow runs on. It is the first that can lock a file without waiting. */
const LEAST_DENO = "2.7";

/** Refuses a Deno that is too old, before some later step fails for it. */
export function checkDeno(): void {
  const { deno } = Deno.version;
  if (deno.localeCompare(LEAST_DENO, "en", { numeric: true }) >= 0) return;
  throw new InputError(`Cannot run on Deno ${deno}: hopflow needs ${LEAST_DENO} or later, which deno upgrade installs`);
}
