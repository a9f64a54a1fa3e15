/** Input that hopflow refuses. The message is one line for the user: the action, then the cause. */
export class InputError extends Error {
  override name = "InputError";
}

/** The first line of what was thrown, without the system call and error number that Deno appends. */
export function causeOf(thrown: unknown): string {
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  return message.split("\n")[0].replace(/ \(os error \d+\).*/, "");
}
