import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Catalogue } from "../catalogue.ts";
import { DRAWING_SIDE, MOST_PATTERNS, MOST_SEED, PATTERN_SOURCES, type Settings, sizeOfSource } from "../settings.ts";
import { Tabs } from "./tabs.tsx";
import { PixelEditor } from "./pixel_editor.tsx";
import { Slider } from "./slider.tsx";
import type { ChangeSettings } from "./use_settings.ts";

const SOURCE_NAMES = { random: "Random", digits: "Digits", letters: "Letters", drawn: "Draw" };

const BLANK = "0".repeat(DRAWING_SIDE * DRAWING_SIDE);

interface PatternProps {
  readonly settings: Settings;
  readonly change: ChangeSettings;
}

function Drawing({ settings: { drawn, pattern }, change }: PatternProps): JSX.Element {
  const [bitmap, setBitmap] = useState(BLANK), chosen = Math.min(pattern, drawn.length - 1);
  function add(): void {
    change({ drawn: [...drawn, bitmap], pattern: drawn.length });
    setBitmap(BLANK);
  }
  return (
    <div class="drawing">
      <PixelEditor label="Your drawing" bitmap={bitmap} onEdit={setBitmap} />
      <div class="buttons">
        <button type="button" class="primary" disabled={drawn.length >= MOST_PATTERNS} onClick={add}>Add it</button>
        <button type="button" onClick={() => setBitmap(BLANK)}>Clear</button>
        <button type="button" disabled={chosen < 0} onClick={() => change({ drawn: drawn.toSpliced(chosen, 1) })}>
          Remove the chosen one
        </button>
      </div>
    </div>
  );
}

/** The choice of what to store, above its `children`. */
export function PatternControls(
  { settings, change, catalogue, children }: PatternProps & { catalogue: Catalogue; children: ComponentChildren },
): JSX.Element {
  const { patterns, count, seed } = settings, { neurons, most } = sizeOfSource(patterns, catalogue);
  function choose(patterns: Settings["patterns"]): void {
    const { neurons, most } = sizeOfSource(patterns, catalogue);
    change({ patterns, count: Math.min(count, most), neuron: Math.min(settings.neuron, neurons - 1), pattern: 0 });
  }
  function setSeed({ currentTarget: field }: { currentTarget: HTMLInputElement }): void {
    if (field.reportValidity()) change({ seed: field.valueAsNumber });
  }
  return (
    <section class="card" aria-labelledby="patterns">
      <h2 id="patterns">Patterns</h2>
      <Tabs
        label="Kind of patterns"
        options={PATTERN_SOURCES.map((source) => [source, SOURCE_NAMES[source]])}
        value={patterns}
        onChange={choose}
      />
      {patterns === "drawn" ? <Drawing {...{ settings, change }} /> : (
        <Slider
          label={`Load ${(count / neurons).toFixed(2)}`}
          value={count}
          max={most}
          text={`${count} in ${neurons} neurons`}
          onChange={(count) => change({ count })}
        />
      )}
      {children}
      <label class="field">
        Random seed
        <input key={seed} type="number" required min={0} max={MOST_SEED} defaultValue={seed} onChange={setSeed} />
      </label>
    </section>
  );
}
