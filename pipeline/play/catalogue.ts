import type { Dataset } from "../../datasets/patterns/dataset.ts";
import { readShipped } from "../../datasets/read/read_dataset.ts";
import { findRule } from "../../stages/learn/rules/rules.ts";
import { type Atoms, forEachAtom } from "../../stages/math/pid/atoms.ts";
import { HEBBIAN_CAPACITY, PAPER_CAPACITIES, REDUNDANCY_CAPACITY } from "../paper/experiments/paper.ts";
import { type Bitmap, bitmapsOf } from "./worker/bitmaps.ts";

/** A shipped dataset as JSON can hold it. */
type ListedDataset = Omit<Dataset, "patterns"> & { readonly bitmaps: readonly Bitmap[] };

/** One of the paper's goals, under the name of its rule. */
export interface Preset {
  readonly name: string;
  readonly goal: Atoms;
}

/** The data that is built into the playground's file. */
export interface Catalogue {
  readonly datasets: Readonly<Record<"digits" | "letters", ListedDataset>>;
  readonly presets: readonly Preset[];
  /** The paper's capacities of its two main rules. */
  readonly capacities: Readonly<Record<"hebbian" | "redundancy", number>>;
}

async function listed(name: string): Promise<ListedDataset> {
  const { patterns, ...rest } = await readShipped(name);
  return { ...rest, notes: [], bitmaps: bitmapsOf(patterns) };
}

/** Gathers the playground's data from where the commands have it. */
export async function readCatalogue(): Promise<Catalogue> {
  return {
    datasets: { digits: await listed("digits"), letters: await listed("letters") },
    presets: [...PAPER_CAPACITIES.keys()].flatMap((name) => {
      const { goal } = findRule(name);
      return goal ? { name, goal: forEachAtom((atom) => goal[atom] ?? 0) } : [];
    }),
    capacities: { hebbian: HEBBIAN_CAPACITY.value, redundancy: REDUNDANCY_CAPACITY.value },
  };
}
