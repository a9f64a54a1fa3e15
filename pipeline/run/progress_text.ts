import type { Progress } from "../plan/run_options.ts";

/** A run's progress in words, such as "7/20 trials (3 reused)". */
export function progressText({ done, reused, failed, total }: Progress, unit: string): string {
  const among = Object.entries({ reused, failed }).flatMap(([name, count]) => count > 0 ? `${count} ${name}` : []);
  return `${done}/${total} ${unit}${among.length > 0 ? ` (${among.join(", ")})` : ""}`;
}
