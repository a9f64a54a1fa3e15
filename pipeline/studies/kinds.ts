import type { RunRecord } from "../folder/run_record.ts";
import type { StudyKind } from "../plan/study.ts";
import { CAPACITY } from "./capacity.ts";
import { OPTIMIZE } from "./optimize/optimize.ts";
import { STABILITY } from "./stability.ts";
import { SWEEP } from "./sweep.ts";

const KINDS: readonly StudyKind[] = [SWEEP, STABILITY, CAPACITY, OPTIMIZE];

/** The command that made a run, unless it is one that this version of hopflow does not know. */
export const kindOf = ({ settings }: RunRecord): StudyKind | undefined =>
  KINDS.find(({ command }) => command === settings.command);
