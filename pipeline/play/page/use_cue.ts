import type { Remote } from "comlink";
import { useState } from "preact/hooks";
import type { Picture } from "../worker/pictures.ts";
import type { Trainer } from "../worker/trainer.ts";
import { useAnswer } from "./use_answer.ts";
import type { Shown } from "./use_training.ts";

/** A damaged copy of a pattern. */
export interface Cue {
  readonly picture: Picture;
  /** The pattern that it was made of. */
  readonly wanted: Picture;
  edit(edit: (picture: Picture) => Picture): void;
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
  const wanted = shown?.frame.pictures[pattern];
  const noisy = useAnswer(
    async () => shown && wanted && { wanted, picture: await trainer.noisy(shown.settings, pattern, flips) },
    [wanted, flips, shown?.settings.seed],
  );
  const [byHand, setByHand] = useState<{ of: unknown; picture: Picture }>();
  if (!noisy || noisy.wanted !== wanted) return undefined;
  const pictureOf = (edited: typeof byHand): Picture => edited?.of === noisy ? edited.picture : noisy.picture;
  return {
    wanted,
    picture: pictureOf(byHand),
    edit: (edit) => setByHand((latest) => ({ of: noisy, picture: edit(pictureOf(latest)) })),
    undo: () => setByHand(undefined),
  };
}
