import type { JSX } from "preact";
import type { Frame } from "../worker/trainer.ts";
import { CONTESTANTS, recalledIn } from "./words.ts";

const PLACES = { Networks: ".networks", Settings: ".controls" };

/** On a narrow screen, the settings lie far below the networks. This bar keeps the scores in sight, and leads to both. */
export function PhoneBar({ frame }: { frame?: Frame }): JSX.Element {
  return (
    <nav class="phone-bar">
      <div aria-hidden="true">
        {frame &&
          CONTESTANTS.map((network) => <div key={network} class={`score ${network}`}>{recalledIn(frame, network)}
          </div>)}
      </div>
      {Object.entries(PLACES).map(([name, selector]) => (
        <button
          key={name}
          type="button"
          onClick={() => document.querySelector(selector)?.scrollIntoView()}
        >
          {name}
        </button>
      ))}
    </nav>
  );
}
