// The names that the first release gave a meaning. A user's parameter may have any other, even one that hopflow has
// come to use since. So these lists never grow.

import { ATOMS } from "../../stages/math/pid/atoms.ts";
import { STATISTICS } from "../../stages/results/aggregate/aggregate.ts";
import { INDEX_COLUMNS, PARAMETER_COLUMNS } from "../../stages/trial/row.ts";

const words = (text: string): string[] => text.split(/\s+/);

const COLUMNS = [
  ...PARAMETER_COLUMNS,
  ...STATISTICS,
  ...ATOMS,
  ...words(`accuracy_cos accuracy_threshold f_max area goal search capacity censored generation accuracy_beyond
    validated_capacity`),
];

const FLAGS = words(`config figure finalists from generations help loads out pipeline population quiet redis
  save_networks shard sigma stdout step threshold to trace validation_seeds workers`);

/** The keys of a trial that are no columns, and those of a run's settings. */
const KEYS = words("network on_epoch on_checkpoint command numerics function script trials");

/** A name without its case, `-` and `_`, so that `target-weight`, `target_weight` and `targetWeight` are equal. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

const RELEASED = new Set([...COLUMNS, ...INDEX_COLUMNS, ...FLAGS, ...KEYS].map(plainName));

/** Whether hopflow 0.1 had a column, flag or setting of this name, so that no user's parameter may have it. */
export const isReleasedName = (name: string): boolean => RELEASED.has(plainName(name));

/** Whether hopflow 0.1 had a column of this name, so that no user's index may have it. */
export const isReleasedColumn = (name: string): boolean => COLUMNS.includes(name);
