import type { Remote } from "comlink";
import type { JSX } from "preact";
import type { Bitmap } from "../worker/bitmaps.ts";
import type { Trainer } from "../worker/trainer.ts";
import { Copyable } from "./copyable.tsx";
import type { Shown } from "./use_training.ts";
import { CONTESTANTS } from "./words.ts";

interface TakeAwayProps {
  readonly trainer: Remote<Trainer>;
  readonly shown: Shown;
  readonly cue: Bitmap;
}

const fileNameOf = (network: string): string => `${network}.safetensors`;

/** The commands for what is on the screen, and the files of both networks. */
export function TakeAway({ trainer, shown: { settings, frame, place }, cue }: TakeAwayProps): JSX.Element {
  async function download(network: typeof CONTESTANTS[number]): Promise<void> {
    const bytes = await trainer.file(settings, place, network), link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([new Uint8Array(bytes)]));
    link.download = fileNameOf(network);
    link.click();
  }
  const drawnCue = cue.replaceAll("1", "#").replaceAll("0", ".");
  return (
    <section class="card take-away" aria-labelledby="take-away">
      <h2 id="take-away">Take it with you</h2>
      <p>In a clone of hopflow, this command gives the numbers that are on the screen, as a table.</p>
      <Copyable name="command" text={frame.command} />
      <p>Download a network as it is at this epoch, and complete your cue with it.</p>
      <div class="buttons">
        {CONTESTANTS.map((network) => (
          <button key={network} type="button" onClick={() => download(network)}>Download {fileNameOf(network)}</button>
        ))}
      </div>
      <Copyable
        name="second command"
        text={`echo '${drawnCue}' | deno task recall ${fileNameOf(CONTESTANTS[0])} - --update synchronous`}
      />
      <p>
        The page's address holds your settings and drawings. Hand out the file, and the part of the address from its #.
      </p>
    </section>
  );
}
