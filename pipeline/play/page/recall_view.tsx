import type { Remote } from "comlink";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { MOST_FLIPS } from "../settings.ts";
import type { Bitmap } from "../worker/bitmaps.ts";
import type { RecallPath, Trainer } from "../worker/trainer.ts";
import { PixelEditor } from "./pixel_editor.tsx";
import { Pixels, pixelsApart } from "./pixels.tsx";
import { Slider } from "./slider.tsx";
import { useAnswer } from "./use_answer.ts";
import type { Cue } from "./use_cue.ts";
import type { ChangeSettings } from "./use_settings.ts";
import type { Shown } from "./use_training.ts";
import { CONTESTANTS, countOf, NETWORK_NAMES } from "./words.ts";

interface RecallProps {
  readonly trainer: Remote<Trainer>;
  readonly shown: Shown;
  readonly cue: Cue;
  readonly flips: number;
  readonly change: ChangeSettings;
}

const wrongIn = (bitmap: Bitmap, wanted: Bitmap): string => countOf(pixelsApart(bitmap, wanted), "wrong pixel");

/** Where recall stands at a step, in a sentence. */
function outcomeOf({ states, converged }: RecallPath, step: number, wanted: Bitmap): string {
  const steps = states.length - 1, state = states[Math.min(step, steps)];
  if (step < steps) return `On its way, with ${wrongIn(state, wanted)}.`;
  if (!converged) return `It does not come to rest. After ${countOf(steps, "step")} it has ${wrongIn(state, wanted)}.`;
  const rests = steps === 0 ? "It stays" : `After ${countOf(steps, "step")} it rests`;
  return state === wanted ? `${rests} on the pattern.` : `${rests} in a state with ${wrongIn(state, wanted)}.`;
}

/** A cue to damage, and each step that both networks take from it. */
export function RecallView({ trainer, shown, cue, flips, change }: RecallProps): JSX.Element {
  const { settings, place, frame } = shown;
  const found = useAnswer(
    async () => ({ wanted: cue.wanted, paths: await trainer.recall(settings, place, cue.bitmap) }),
    [frame, cue.bitmap, cue.wanted],
  );
  // Until the user steps back, the view stays at the end, wherever that moves.
  const [chosen, setChosen] = useState(Infinity);
  const last = Math.max(...CONTESTANTS.map((network) => (found?.paths[network].states.length ?? 1) - 1));
  const step = Math.min(chosen, last), goTo = (step: number): void => setChosen(step >= last ? Infinity : step);
  function setNoise(flips: number): void {
    cue.undo();
    change({ flips });
  }
  return (
    <div class="recall">
      <figure class="cue">
        <figcaption>The cue: draw on it</figcaption>
        <PixelEditor label="The cue" bitmap={cue.bitmap} wanted={cue.wanted} onEdit={cue.edit} />
        <p>It has {wrongIn(cue.bitmap, cue.wanted)}.</p>
      </figure>
      <div class="noise">
        <Slider
          label="Noise"
          value={flips}
          max={MOST_FLIPS}
          step={0.01}
          text={`${Math.round(100 * flips)}% flipped`}
          onChange={setNoise}
        />
        <button type="button" onClick={() => setNoise(0)}>Remove all damage</button>
      </div>
      {found && CONTESTANTS.map((network) => {
        const path = found.paths[network], bitmap = path.states[Math.min(step, path.states.length - 1)];
        return (
          <figure key={network} class={network}>
            <figcaption>{NETWORK_NAMES[network]}</figcaption>
            <Pixels bitmap={bitmap} wanted={found.wanted} label={`The state at step ${step}`} />
            <p>{outcomeOf(path, step, found.wanted)}</p>
          </figure>
        );
      })}
      <div class="steps">
        <Slider label="Step of recall" value={step} max={last} text={`${step} of ${last}`} onChange={goTo} />
        <div class="buttons">
          <button type="button" onClick={() => goTo(0)}>Back to the cue</button>
          <button type="button" onClick={() => goTo(step + 1)}>One step on</button>
          <span class="hint">In each step, all neurons take the sign of their field at once.</span>
        </div>
      </div>
    </div>
  );
}
