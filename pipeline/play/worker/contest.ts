// From what is chosen on the page to two trials, and to the command that runs those.

import type { Dataset } from "../../../datasets/patterns/dataset.ts";
import { goalName } from "../../../stages/learn/ascent/goal.ts";
import { type Patterned, patternsFor } from "../../../stages/trial/generate_patterns.ts";
import { DEFAULT_SPEC } from "../../../stages/trial/parameters.ts";
import { grid } from "../../plan/grid.ts";
import type { Catalogue } from "../catalogue.ts";
import { DRAWING_SIDE, presetOf, type TrainingSettings } from "../settings.ts";
import { patternsOfBitmaps } from "./bitmaps.ts";

/** A value for each of the playground's two networks. */
export interface Both<Value> {
  readonly infomorphic: Value;
  readonly hebbian: Value;
}

/** Two trials on the same patterns. */
interface Contest extends Both<Patterned> {
  /** The command that runs both trials, but for its `--epochs`. */
  readonly command: string;
}

function datasetFor({ patterns, drawn }: TrainingSettings, { datasets }: Catalogue): Dataset | undefined {
  if (patterns === "random") return undefined;
  const shape = { width: DRAWING_SIDE, height: DRAWING_SIDE };
  const { bitmaps, ...rest } = patterns === "drawn"
    ? { name: "-", id: "drawn", encoding: "0/1" as const, shape, notes: [], bitmaps: drawn }
    : datasets[patterns];
  return { ...rest, patterns: patternsOfBitmaps(bitmaps) };
}

/** The trials for some settings, which must have at least one pattern. */
export function contestOf(settings: TrainingSettings, catalogue: Catalogue): Contest {
  const { count, seed, goal, alike, drawn } = settings, dataset = datasetFor(settings, catalogue);
  const isDrawn = settings.patterns === "drawn";
  const rule = presetOf(goal, catalogue.presets)?.name ?? goalName(goal);
  const load = (isDrawn ? drawn.length : count) / (dataset?.patterns.neurons ?? DEFAULT_SPEC.neurons);
  const trials = grid({ rule: ["hebbian", rule], load, seed, dataset, atoms_from: alike ? "recall" : undefined });
  const [hebbian, infomorphic] = Array.from(trials, (trial) => ({ ...trial, patterns: patternsFor(trial) }));
  const command = [
    isDrawn && `printf '%s\\n' ${drawn.join(" ")} |`,
    `deno task sweep --rule hebbian --rule ${rule}`,
    dataset && `--patterns ${dataset.name}`,
    isDrawn && "--layout rows",
    `--loads ${load} --seed ${seed} --seeds 1`,
    alike && "--atoms-from recall",
  ].filter(Boolean).join(" ");
  return { hebbian, infomorphic, command };
}
