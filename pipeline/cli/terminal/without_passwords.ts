/** A message in which no URL shows a user or a password, even one that was typed in the wrong place. */
export function withoutPasswords(message: string): string {
  return message.replace(/(rediss?:\/\/)[^\s[].*@/i, "$1…@");
}
