import type { JSX } from "preact";
import { Slider } from "./slider.tsx";
import type { Playback, Shown } from "./use_training.ts";
import { CONTESTANTS, NETWORK_NAMES, recalledIn } from "./words.ts";

/** How many patterns each network recalls, beside the controls of the training. */
export function Scoreboard({ training, shown }: { training: Playback; shown: Shown }): JSX.Element {
  const { frame, place } = shown, { epoch, epochs } = frame;
  const { isRunning, stopAt, start } = training, isAtEnd = place + 1 === epochs.length;
  return (
    <div class="scoreboard">
      <div class="clock">
        <Slider
          label="Epoch"
          value={place}
          max={epochs.length - 1}
          text={`${epoch} of ${epochs.at(-1)}`}
          onChange={stopAt}
        />
        <div class="buttons">
          <button type="button" class="primary" onClick={() => isRunning ? stopAt(place) : start()}>
            {isRunning ? "Pause" : isAtEnd ? "Again" : "Train"}
          </button>
          <button type="button" onClick={() => stopAt(0)}>Reset</button>
        </div>
      </div>
      {CONTESTANTS.map((network) => (
        // A screen reader is told the result, and not each frame on the way.
        <div key={network} class={`score ${network}`} role="status" aria-live={isRunning ? "off" : "polite"}>
          <span>{NETWORK_NAMES[network]}</span>
          <strong>{recalledIn(frame, network)}</strong>
          <span class="hint">Mean cosine {frame[network].cosine.toFixed(3).replace("-", "−")}</span>
        </div>
      ))}
    </div>
  );
}
