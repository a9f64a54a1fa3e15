import { warning$ } from "../../stages/trial/warn.ts";

/** What some work gives, and the distinct warnings of the stages and rules on its way. */
export async function withWarnings(work) {
  const warnings = new Set(), hearing = warning$.subscribe((warning) => warnings.add(warning));
  try {
    return { value: await work(), warnings: [...warnings] };
  } finally {
    hearing.unsubscribe();
  }
}
