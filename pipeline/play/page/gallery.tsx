import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Frame } from "../worker/trainer.ts";
import { Pixels } from "./pixels.tsx";
import { NETWORK_NAMES, NETWORKS } from "./words.ts";

interface GalleryProps {
  readonly frame: Frame;
  readonly chosen: number;
  onChoose(pattern: number): void;
}

/** The stored patterns to choose from, each over a bar for each network that recalls it. */
export function Gallery({ frame, chosen, onChoose }: GalleryProps): JSX.Element {
  const { pictures } = frame;
  const thumbnails = useMemo(() => pictures.map((picture, p) => <Pixels key={p} picture={picture} />), [
    pictures.join(),
  ]);
  return (
    <>
      <div class="gallery" role="radiogroup" aria-label="The pattern to look at">
        {thumbnails.map((thumbnail, p) => {
          const recalling = NETWORKS.filter((network) => frame[network].recalled[p]);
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
              {NETWORKS.map((network) => (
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
