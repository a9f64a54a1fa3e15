import type { Remote } from "comlink";
import { useEffect, useState } from "preact/hooks";
import type { TrainingSettings } from "../settings.ts";
import type { Frame, Trainer } from "../worker/trainer.ts";

/** The wait before each frame. The kernel would be through all epochs in a second, too fast to follow. */
const PAUSE_MS = 55;

/** A training as far as it is shown. */
export interface Shown {
  /** The settings that it is of. Just after a change, they are still the earlier ones. */
  readonly settings: TrainingSettings;
  /** Its frames, up to the one on the screen. */
  readonly frames: readonly Frame[];
  readonly frame: Frame;
  readonly place: number;
}

/** The training on the screen, and its controls. */
export interface Playback {
  /** Missing while there is nothing to train on. */
  readonly shown?: Shown;
  readonly failure?: string;
  readonly isRunning: boolean;
  /** Goes to the frame at this place, and stays there. */
  stopAt(place: number): void;
  /** Goes on from where it is, or from the start if it is at its end. */
  start(): void;
}

interface Fetched {
  readonly settings?: TrainingSettings;
  readonly frames: readonly Frame[];
  /** The place of the frame that is to be shown. */
  readonly wanted: number;
  readonly failure?: string;
}

/** Plays the training for these settings frame by frame, and starts over when they change. */
export function useTraining(trainer: Remote<Trainer>, settings: TrainingSettings): Playback {
  const [fetched, setFetched] = useState<Fetched>({ frames: [], wanted: 0 }), [isPaused, setPaused] = useState(false);
  const { frames, wanted, failure } = fetched, key = JSON.stringify(settings);
  const isCurrent = JSON.stringify(fetched.settings) === key, isAtEnd = wanted + 1 === frames[0]?.epochs.length;

  /** The next state on the way, if there is one. */
  async function advanced(): Promise<Fetched | undefined> {
    if (!isCurrent) {
      return { settings, frames: settings.count > 0 ? [await trainer.frame(settings, 0)] : [], wanted: 0 };
    }
    if (frames.length === 0) return undefined;
    const next = isPaused || isAtEnd || wanted >= frames.length ? wanted : wanted + 1;
    if (next < frames.length) return next === wanted ? undefined : { ...fetched, wanted: next };
    return { ...fetched, frames: [...frames, await trainer.frame(settings, frames.length)], wanted: next };
  }

  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(async () => {
      const next = await advanced().catch(({ message }): Fetched => ({
        settings,
        frames: [],
        wanted: 0,
        failure: message,
      }));
      if (isWanted && next) setFetched((now) => now === fetched ? next : now);
    }, wanted < frames.length ? PAUSE_MS : 0);
    return () => (isWanted = false, clearTimeout(timer));
  }, [key, fetched, isPaused]);

  const place = Math.min(wanted, frames.length - 1);
  return {
    shown: fetched.settings && frames[place] &&
      { settings: fetched.settings, frames: frames.slice(0, place + 1), frame: frames[place], place },
    failure,
    isRunning: !isPaused && !isAtEnd,
    stopAt(place) {
      setPaused(true);
      setFetched((now) => ({ ...now, wanted: place }));
    },
    start() {
      setPaused(false);
      if (isAtEnd) setFetched((now) => ({ ...now, wanted: 0 }));
    },
  };
}
