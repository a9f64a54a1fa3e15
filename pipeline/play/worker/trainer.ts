import { checkpointEpochs, checkpoints } from "../../../stages/learn/checkpoints.ts";
import { findRule } from "../../../stages/learn/rules/rules.ts";
import { flip } from "../../../stages/measure/recall/flip.ts";
import { settleEach, trajectories } from "../../../stages/measure/recall/settle.ts";
import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import type { Trained } from "../../../stages/networks/network.ts";
import { networkFile } from "../../../stages/stored/network_format.ts";
import { storedNetworkOf } from "../../../stages/stored/stored_network.ts";
import type { Patterned } from "../../../stages/trial/generate_patterns.ts";
import type { Catalogue } from "../catalogue.ts";
import type { TrainingSettings } from "../settings.ts";
import { type Both, contestOf } from "./contest.ts";
import { type Bitmap, bitmapsOf, patternsOfBitmaps } from "./bitmaps.ts";
import { type Snapshot, snapshotOf } from "./snapshot.ts";

/** The most frames of a training. They are spaced evenly in the logarithm of the epoch. */
const FRAMES = 64;

/** Both networks at one epoch. */
export interface Frame extends Both<Snapshot> {
  readonly epoch: number;
  /** The epochs of all frames of this training. */
  readonly epochs: readonly number[];
  readonly bitmaps: readonly Bitmap[];
  /** The command that gives these numbers. */
  readonly command: string;
}

/** The states that recall goes through, from the cue to the last that differs from the one before it. */
export interface RecallPath {
  readonly states: readonly Bitmap[];
  /** Whether it ends at a fixed point. */
  readonly converged: boolean;
}

/** The training of both networks for some settings. */
interface Course {
  readonly key: string;
  readonly epochs: readonly number[];
  readonly shown: Patterns;
  readonly command: string;
  /** Trains on as far as this frame, if it has not come there yet. */
  networksAt(frame: number): Both<Trained>;
}

/** A function that gives a trial at each of these epochs, by its place. A rule that learns at once has one network for all. */
function trainingOf(trial: Patterned, epochs: readonly number[]): (place: number) => Trained {
  const steps = checkpoints(trial, findRule(trial.rule), epochs).filter((step) => step !== undefined);
  const reached: Trained[] = [];
  return (place) => {
    while (reached.length <= place) reached.push(steps.next().value ?? reached[reached.length - 1]);
    return reached[place];
  };
}

/**
 * Answers the page. Each answer depends on its arguments alone, so questions may come in any order. It keeps the
 * training that was last asked about.
 */
export class Trainer {
  #course?: Course;

  constructor(readonly catalogue: Catalogue) {}

  #courseFor(settings: TrainingSettings): Course {
    const key = JSON.stringify(settings);
    if (this.#course?.key === key) return this.#course;
    const contest = contestOf(settings, this.catalogue), epochs = checkpointEpochs(contest.infomorphic.epochs, FRAMES);
    const [hebbianAt, infomorphicAt] = [contest.hebbian, contest.infomorphic].map((trial) => trainingOf(trial, epochs));
    return this.#course = {
      key,
      epochs,
      // A trial takes its dataset in a random order, and drawings must stay in their own.
      shown: settings.patterns === "drawn" ? patternsOfBitmaps(settings.drawn) : contest.hebbian.patterns,
      command: contest.command,
      networksAt: (frame) => ({ hebbian: hebbianAt(frame), infomorphic: infomorphicAt(frame) }),
    };
  }

  /** The frame at this place, counted from 0. */
  frame(settings: TrainingSettings, place: number): Frame {
    const { epochs, shown, command, networksAt } = this.#courseFor(settings);
    const { hebbian, infomorphic } = networksAt(place), epoch = epochs[place];
    return {
      epoch,
      epochs,
      bitmaps: bitmapsOf(shown),
      command: `${command} --epochs ${epoch} --stdout csv`,
      hebbian: snapshotOf(hebbian, shown),
      infomorphic: snapshotOf(infomorphic, shown),
    };
  }

  /** The cue that `--flips` would make of the pattern at this place. */
  noisy(settings: TrainingSettings, pattern: number, flips: number): Bitmap {
    return bitmapsOf(flip(this.#courseFor(settings).shown, flips, settings.seed))[pattern];
  }

  /** How both networks of a frame recall from a cue. */
  recall(settings: TrainingSettings, place: number, cue: Bitmap): Both<RecallPath> {
    const { hebbian, infomorphic } = this.#courseFor(settings).networksAt(place), cues = patternsOfBitmaps([cue]);
    function pathOf({ network }: Trained): RecallPath {
      const [states] = trajectories(network, cues), [{ converged, steps }] = settleEach(network, cues);
      return { states: bitmapsOf(states).slice(0, steps + 1), converged };
    }
    return { hebbian: pathOf(hebbian), infomorphic: pathOf(infomorphic) };
  }

  /** The bytes of the file of one of a frame's networks. */
  file(settings: TrainingSettings, place: number, which: keyof Both<unknown>): Uint8Array {
    return networkFile(storedNetworkOf(this.#courseFor(settings).networksAt(place)[which]));
  }
}
