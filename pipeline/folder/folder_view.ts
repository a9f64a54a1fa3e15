import { join } from "node:path";
import { fingerprint } from "../../datasets/base/fingerprint.ts";
import { isWholeFile } from "../../stages/stored/safetensors.ts";
import { toRow } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import type { TrialResult } from "../plan/study.ts";
import type { Wanted } from "../plan/wanted.ts";
import type { Journal } from "./journal.ts";

/** The name of the networks' folder within a run's. */
export const NETWORKS = "networks";

/** A run's folder, opened to read what earlier runs left in it. */
export class FolderView {
  constructor(readonly path: string, readonly journal: Journal) {}

  /** Whether the run that found this result left all that is wanted now. */
  suffices(trial: Trial, result: TrialResult & { listedAs?: Trial }, wanted: Wanted): boolean {
    if (wanted.training && !result.training) return false;
    const isSaved = (name: Trial): boolean => isWholeFile(this.networkPath(name));
    return !wanted.networks || result.network === false || [trial, result.listedAs ?? trial].some(isSaved);
  }

  /** The file of a trial's network. Its name depends on every column of parameters, even one that is off. */
  networkPath(trial: Trial): string {
    const label = `${trial.rule}_n${trial.neurons}_load${trial.load}_seed${trial.seed}`.replace(/[^\w.=-]/g, "_");
    return join(this.path, NETWORKS, `${label.slice(-160)}_${fingerprint(JSON.stringify(toRow(trial)))}.safetensors`);
  }
}
