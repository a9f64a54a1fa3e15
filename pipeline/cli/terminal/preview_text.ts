import { printable } from "../../../stages/trial/printable.ts";
import type { Preview } from "../../plan/run_options.ts";
import { SCANNED_LOADS } from "../../studies/scan/scan.ts";

/** How many values of an axis are written out. */
const SHOWN = 12;

function described(setting: unknown): string {
  const scan = SCANNED_LOADS.safeParse(setting).data;
  if (scan) return `from ${[...new Set(scan.from)].join(" or ")} in steps of ${scan.step}, up to ${scan.to}`;
  const values = [setting].flat();
  const shown = values.length > SHOWN ? [...values.slice(0, SHOWN - 2), "…", values.at(-1)] : values;
  return shown.map(String).join("  ") + (values.length > 1 ? `  (${values.length} values)` : "");
}

/** The text of a dry run: how much there is and how much is done, and the axes that vary or were `given`. */
export function previewText(
  { total, done, settings, folder }: Preview,
  unit: string,
  given: readonly string[],
): string {
  const isShown = (name: string): boolean =>
    ["rule", "load", "seed", "shard", ...given].includes(name) || [settings[name]].flat().length > 1;
  const names = Object.keys(settings).filter(isShown), width = Math.max(...names.map(({ length }) => length));
  return [
    `${total} ${total === 1 ? unit.replace(/s$/, "") : unit}: ${done} done in ${folder}, ${total - done} to do`,
    ...names.map((name) => `  ${name.padEnd(width)}  ${printable(described(settings[name]))}`),
  ].join("\n") + "\n";
}
