import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Frame } from "../worker/trainer.ts";
import { Pixels } from "./pixels.tsx";
import { CONTESTANTS, NETWORK_NAMES } from "./words.ts";

interface GalleryProps {
  readonly frame: Frame;
  readonly chosen: number;
  onChoose(pattern: number): void;
}

/** The stored patterns to choose from, each over a bar for each network that recalls it. */
export function Gallery({ frame, chosen, onChoose }: GalleryProps): JSX.Element {
  const { bitmaps } = frame;
  const thumbnails = useMemo(() => bitmaps.map((bitmap, p) => <Pixels key={p} bitmap={bitmap} />), [
    bitmaps.join(),
  ]);
  return (
    <>
      <div class="gallery" role="radiogroup" aria-label="The pattern to look at">
        {thumbnails.map((thumbnail, p) => {
          const recalling = CONTESTANTS.filter((network) => frame[network].recalled[p]);
          const by = recalling.map((network) => NETWORK_NAMES[network]).join(" and ") || "neither rule";
          return (
            <label key={p}>
              <input
                type="radio"
                name="pattern"
                aria-label={`Pattern ${p}, recalled by ${by}`}
                checked={p === chosen}
                onChange={() => onChoose(p)}
              />
              {thumbnail}
              {CONTESTANTS.map((network) => (
                <i key={network} class={recalling.includes(network) ? `mark ${network}` : "mark"} />
              ))}
            </label>
          );
        })}
      </div>
      <p class="hint">Choose one to look at. The bars under it show which networks recall it.</p>
    </>
  );
}
