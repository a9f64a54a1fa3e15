import type { JSX } from "preact";
import { ATOMS, type Atoms } from "../../../stages/math/pid/atoms.ts";
import type { Preset } from "../catalogue.ts";
import { presetOf } from "../settings.ts";
import { AtomName } from "./atom_name.tsx";
import { Slider } from "./slider.tsx";

interface GoalProps {
  readonly goal: Atoms;
  readonly presets: readonly Preset[];
  onChange(goal: Atoms): void;
}

/** The goal of the infomorphic neurons: one of the paper's, or any γ for each atom. */
export function GoalControls({ goal, presets, onChange }: GoalProps): JSX.Element {
  const preset = presetOf(goal, presets);
  const choose = (name: string): void => onChange(presets.find((preset) => preset.name === name)?.goal ?? goal);
  return (
    <section class="card" aria-labelledby="goal">
      <h2 id="goal">Goal</h2>
      <p class="hint">
        Each infomorphic neuron raises the sum of its five atoms, each times its γ. The presets are the paper's.
      </p>
      <label class="field">
        Preset
        <select value={preset?.name ?? ""} onChange={({ currentTarget }) => choose(currentTarget.value)}>
          {presets.map(({ name }) => <option key={name} value={name}>{name}</option>)}
          <option value="" disabled hidden>your own</option>
        </select>
      </label>
      {ATOMS.map((atom) => (
        <Slider
          key={atom}
          label={<AtomName atom={atom} />}
          value={goal[atom]}
          min={-1}
          max={1}
          step={0.01}
          text={`γ = ${goal[atom].toFixed(2).replace("-", "−")}`}
          onChange={(gamma) => onChange({ ...goal, [atom]: gamma })}
        />
      ))}
    </section>
  );
}
