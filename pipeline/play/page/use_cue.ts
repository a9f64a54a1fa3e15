import type { Remote } from "comlink";
import { useState } from "preact/hooks";
import type { Bitmap } from "../worker/bitmaps.ts";
import type { Trainer } from "../worker/trainer.ts";
import { useAnswer } from "./use_answer.ts";
import type { Shown } from "./use_training.ts";

/** A damaged copy of a pattern. */
export interface Cue {
  readonly bitmap: Bitmap;
  /** The pattern that it was made of. */
  readonly wanted: Bitmap;
  edit(edit: (bitmap: Bitmap) => Bitmap): void;
  /** Takes back what was done by hand. */
  undo(): void;
}

/** The cue for a pattern: first its noise, and then any damage by hand. That stays until the pattern or the noise changes. */
export function useCue(
  trainer: Remote<Trainer>,
  shown: Shown | undefined,
  pattern: number,
  flips: number,
): Cue | undefined {
  const wanted = shown?.frame.bitmaps[pattern];
  const noisy = useAnswer(
    async () => shown && wanted && { wanted, bitmap: await trainer.noisy(shown.settings, pattern, flips) },
    [wanted, flips, shown?.settings.seed],
  );
  const [byHand, setByHand] = useState<{ of: unknown; bitmap: Bitmap }>();
  if (!noisy || noisy.wanted !== wanted) return undefined;
  const bitmapOf = (edited: typeof byHand): Bitmap => edited?.of === noisy ? edited.bitmap : noisy.bitmap;
  return {
    wanted,
    bitmap: bitmapOf(byHand),
    edit: (edit) => setByHand((latest) => ({ of: noisy, bitmap: edit(bitmapOf(latest)) })),
    undo: () => setByHand(undefined),
  };
}
