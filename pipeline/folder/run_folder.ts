import { existsSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { causeOf } from "../../datasets/base/input_error.ts";
import { ParameterError } from "../../datasets/base/parameter_error.ts";
import { csvLines } from "../../stages/results/save/csv.ts";
import { saveTable } from "../../stages/results/save/save.ts";
import { writeAtomically, WriteError, writing } from "../../stages/results/save/write_atomically.ts";
import { withTrialRow } from "../../stages/stored/network_format.ts";
import { isWholeFile } from "../../stages/stored/safetensors.ts";
import type { Gpu } from "../../stages/kernel/webgpu/gpu.ts";
import { type Row, toRow } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { type Arithmetic, arithmeticText, distinctArithmetics } from "../plan/arithmetic.ts";
import { withGpu } from "../plan/gpus.ts";
import { addedCells, rowCompleter } from "../plan/evidence.ts";
import { trainingColumns } from "../plan/foreseen_columns.ts";
import type { TrialCounts } from "../plan/run_options.ts";
import { type JobResult, type Sized, type Tables, tablesOf, TRAINING, type TrialResult } from "../plan/study.ts";
import { claim, JOURNAL, peek } from "./claim.ts";
import { FolderView, NETWORKS } from "./folder_view.ts";
import { JOB_LIST, jobLine } from "./job_list.ts";
import { closingRecord, RECORD, recordText, type RunRecord } from "./run_record.ts";
import { keepsAllOf } from "./saved_lines.ts";

/** The rows of `training` as they come in, to be watched. It is there only while the run is. */
const LIVE_TRAINING = "training.live.csv";
/** The folder to which a trial's network is moved when a correction has the trial done again. */
const EARLIER_NETWORKS = "earlier-networks";

const tableFilesOf = ({ tableNames }: Tables): string[] =>
  [...tableNames, TRAINING].flatMap((name) => [`${name}.csv`, `${name}.parquet`]);

/** The files that a run would replace. */
const resultsOf = (
  study: Tables,
  { settings }: RunRecord,
): string[] => [...tableFilesOf(study), ..."shard" in settings ? [JOB_LIST] : []];

function refusing<T>(path: string, open: () => T): T {
  try {
    return open();
  } catch (error) {
    throw new ParameterError("out", path, causeOf(error instanceof WriteError ? error.cause : error));
  }
}

/** What a folder holds for this run, if anything. It is refused as the run would refuse it, and nothing is written. */
export function viewFolder(path: string, study: Tables, record: RunRecord): FolderView | undefined {
  const journal = refusing(path, () => peek(path, record, [...resultsOf(study, record), NETWORKS]));
  return journal && new FolderView(path, journal);
}

/**
 * The folder that one run writes to: its journal, tables, networks and record. It never overwrites an earlier result.
 */
export class RunFolder extends FolderView {
  readonly #study: Tables & Sized;
  readonly #record: RunRecord;
  readonly #onNotice: (message: string) => void;
  #earlier?: RunRecord;
  #arithmetic: Arithmetic[];
  #gpus: readonly Gpu[];
  readonly #tableFiles: readonly string[];
  readonly #outcomes: JobResult[] = [];
  #liveLine?: (row: Row) => string;

  /** Claims the folder, or refuses it. */
  constructor(path: string, study: Tables & Sized, record: RunRecord, onNotice: (message: string) => void) {
    const results = { files: resultsOf(study, record), folders: [NETWORKS] };
    const { journal, earlier, arithmetic, gpus = [] } = refusing(path, () => claim(path, record, results, onNotice));
    super(path, journal);
    this.#study = study;
    this.#record = record;
    this.#onNotice = onNotice;
    this.#earlier = earlier;
    this.#arithmetic = arithmetic;
    this.#gpus = gpus;
    this.#tableFiles = tableFilesOf(study);
  }

  /** The GPUs that have added trials. */
  get gpus(): readonly Gpu[] {
    return this.#gpus;
  }

  /** The parameters that this run has, and that the earlier run in the folder did not. */
  get gainedParameters(): string[] {
    const there = (this.#earlier ?? this.#record).settings;
    return this.#record.declared?.parameters.filter((name) => !(name in there)) ?? [];
  }

  /** Sets aside all that earlier runs left, so that none of it is reused. Gives where it went, if there was any. */
  startAfresh(): string | undefined {
    if (!this.#earlier) return undefined;
    const aside = this.#setAside(this.#earlier, [NETWORKS, JOB_LIST]);
    this.journal.moveTo(join(aside, JOURNAL));
    this.#earlier = undefined;
    this.#arithmetic = [];
    this.#gpus = [];
    return aside;
  }

  /** Warns if the folder's trials and the coming ones are from arithmetics whose last bits may differ. */
  warnOfMixing(coming: readonly Arithmetic[]): void {
    const all = distinctArithmetics([...this.#arithmetic, ...coming]);
    if (all.length < 2) return;
    const sources = all.map(arithmeticText).join(" and from ");
    this.#onNotice(
      `Warning: ${this.path} takes trials from ${sources}. Their last digits, and a few networks, may differ from ` +
        `what one of them alone would give. ${RECORD} lists each that has added a trial.`,
    );
  }

  /** Adds a finished trial to the journal. What computed it is recorded first, so that a kill cannot lose that. */
  addResult(trial: Trial, result: TrialResult, by: readonly Arithmetic[]): void {
    const all = distinctArithmetics([...this.#arithmetic, ...by]), gpus = withGpu(this.#gpus, result.evidence?.gpu);
    if (!isDeepStrictEqual(all, this.#arithmetic) || gpus !== this.#gpus) {
      this.#arithmetic = all;
      this.#gpus = gpus;
      this.#writeRecord(this.#record);
    }
    this.journal.add(trial, result);
  }

  add(outcome: JobResult): void {
    this.#outcomes.push(outcome);
  }

  addNetwork(trial: Trial, file: Uint8Array): void {
    writeAtomically(this.networkPath(trial), file);
  }

  /** Copies a trial's network, if it has a whole one, as that of a trial with the same result. Says whether it had. */
  copyNetwork(from: Trial, to: Trial): boolean {
    if (!isWholeFile(this.networkPath(from))) return false;
    const known = toRow(from), complete = rowCompleter(to);
    this.addNetwork(
      to,
      withTrialRow(Deno.readFileSync(this.networkPath(from)), (row) => complete(addedCells(row, known))),
    );
    return true;
  }

  /** What an earlier run found for this trial. If that run had other columns, its network gets this run's name. */
  takeOver(trial: Trial): TrialResult | undefined {
    const entry = this.journal.find(trial);
    if (!entry) return undefined;
    const { listedAs, ...found } = entry;
    if (!this.#has(NETWORKS) || this.networkPath(listedAs) === this.networkPath(trial)) return found;
    if (this.copyNetwork(listedAs, trial)) this.journal.add(trial, found);
    rmSync(this.networkPath(listedAs), { force: true });
    return found;
  }

  /** Removes the network of an `earlier` trial once the trial that takes its place has one. */
  dropNetwork(earlier: Trial, trial: Trial): void {
    if (existsSync(this.networkPath(trial))) rmSync(this.networkPath(earlier), { force: true });
  }

  /** Moves a trial's network out of the way, so that it is not taken for that of the trial's new result. */
  setNetworkAside(trial: Trial): void {
    const path = this.networkPath(trial);
    if (!existsSync(path)) return;
    writeAtomically(this.#at(EARLIER_NETWORKS, basename(path)), Deno.readFileSync(path));
    rmSync(path);
  }

  /** Takes over the whole networks of another run's folder, and gives their number. */
  copyNetworks(from: string): number {
    const folder = join(from, NETWORKS), all = existsSync(folder) ? readdirSync(folder) : [];
    const names = all.filter((name) => name.endsWith(".safetensors") && isWholeFile(join(folder, name)));
    for (const name of names) writeAtomically(this.#at(NETWORKS, name), Deno.readFileSync(join(folder, name)));
    return names.length;
  }

  addTraining(row: Row): void {
    const path = this.#at(LIVE_TRAINING), append = this.#liveLine !== undefined;
    this.#liveLine ??= csvLines({
      columnsFor: (first) => trainingColumns(first, this.#record.settings, this.#study.jobs.ownRules),
    });
    const line = this.#liveLine(row);
    writing(path, () => Deno.writeTextFileSync(path, line, { append }));
  }

  /**
   * Writes the tables and the record, and releases the folder. It gives the files and counts, unless the tables of an
   * earlier, longer run were kept.
   */
  close(): { files: string[]; trials: TrialCounts } | undefined {
    try {
      return this.#save();
    } finally {
      this.journal.close();
    }
  }

  #save(): ReturnType<RunFolder["close"]> {
    this.journal.checkHeld();
    const outcomes = this.#outcomes.toSorted((a, b) => a.index - b.index);
    const record = closingRecord(this.#record, this.#study, outcomes);
    const tables = tablesOf(this.#study, outcomes, this.#onNotice);
    rmSync(this.#at(LIVE_TRAINING), { force: true });

    const wouldLose = (name: string): boolean =>
      this.#has(`${name}.csv`) && !(name in tables && keepsAllOf(this.#at(`${name}.csv`), tables[name]));
    // The saved table has rows that this run lacks: it was cut short, or asked for fewer seeds or other loads.
    const isShorter = wouldLose(this.#study.tableNames[0]);
    if (this.#earlier && isShorter && record.status === "interrupted") return void this.#writeRecord(this.#earlier);
    const hasOtherScans = wouldLose("scans");
    const aside = this.#earlier && (isShorter || hasOtherScans) && this.#setAside(this.#earlier);
    if (aside && hasOtherScans) {
      this.#onNotice(`The earlier tables are in ${aside}, since the new ones lack or correct some of their scans.`);
    }
    for (const [name, table] of Object.entries(tables)) {
      saveTable(table, this.#at(`${name}.csv`));
      saveTable(table, this.#at(`${name}.parquet`));
    }
    if (this.#isShard) writeAtomically(this.#at(JOB_LIST), outcomes.values().map(jobLine));
    this.#writeRecord(record);
    return { files: [...this.#tableFiles, NETWORKS, RECORD].filter((name) => this.#has(name)), trials: record.trials };
  }

  #writeRecord(record: RunRecord): void {
    this.journal.checkHeld();
    const gpus = this.#gpus.length > 0 ? this.#gpus : undefined;
    writeAtomically(this.#at(RECORD), recordText({ ...record, arithmetic: this.#arithmetic, gpus }));
  }

  get #isShard(): boolean {
    return "shard" in this.#record.settings;
  }

  #at(...names: string[]): string {
    return join(this.path, ...names);
  }

  #has(name: string): boolean {
    return existsSync(this.#at(name));
  }

  /** Moves the tables and these `others` to a new folder within this one, and gives its path. */
  #setAside(record: RunRecord, others: readonly string[] = []): string {
    let number = 1;
    while (this.#has(`earlier-${number}`)) number++;
    const aside = this.#at(`earlier-${number}`);
    writeAtomically(join(aside, RECORD), recordText(record));
    for (const name of [...this.#tableFiles, ...others].filter((name) => this.#has(name))) {
      Deno.renameSync(this.#at(name), join(aside, name));
    }
    return aside;
  }
}
