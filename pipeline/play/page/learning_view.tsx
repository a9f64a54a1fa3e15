import type { JSX } from "preact";
import { ATOMS } from "../../../stages/math/pid/atoms.ts";
import type { Settings } from "../settings.ts";
import { AtomName } from "./atom_name.tsx";
import { CourseChart } from "./course_chart.tsx";
import { NeuronPlane } from "./neuron_plane.tsx";
import { OverlapDiagram } from "./overlap_diagram.tsx";
import { Slider } from "./slider.tsx";
import type { ChangeSettings } from "./use_settings.ts";
import type { Shown } from "./use_training.ts";
import { CONTESTANTS, NETWORK_NAMES } from "./words.ts";

interface LearningProps {
  readonly shown: Shown;
  readonly settings: Settings;
  /** The chosen pattern, which is among those shown. */
  readonly pattern: number;
  readonly change: ChangeSettings;
}

const ESTIMATED = {
  apart:
    "The infomorphic atoms are those of training, where t drives the neuron too, so even an untrained one has redundancy. Hebb's are of one step of recall. " +
    "To compare them, measure both alike.",
  alike: "The atoms of both networks are of one step of recall, in which t drives nothing.",
};

/** Three looks at both networks: one neuron's inputs, the course of training, and the atoms as they are now. */
export function LearningView({ shown, settings, pattern, change }: LearningProps): JSX.Element {
  const { frames, frame } = shown, { bitmaps } = frame, neurons = bitmaps[0].length;
  const neuron = Math.min(settings.neuron, neurons - 1);
  const forBoth = (chart: (network: typeof CONTESTANTS[number]) => JSX.Element): JSX.Element[] =>
    CONTESTANTS.map((network) => (
      <figure key={network} class={network}>
        <figcaption>{NETWORK_NAMES[network]}</figcaption>
        {chart(network)}
      </figure>
    ));
  return (
    <div class="looks">
      <section>
        <h3>What one neuron sees</h3>
        {forBoth((network) => (
          <NeuronPlane
            snapshot={frame[network]}
            {...{ bitmaps, neuron, pattern }}
            onChoose={(pattern) => change({ pattern })}
          />
        ))}
        <div>
          <Slider
            label="Neuron"
            value={neuron}
            max={neurons - 1}
            text={`${neuron}${frame.infomorphic.pinned.includes(neuron) ? ", which is held fixed" : ""}`}
            onChange={(neuron) => change({ neuron })}
          />
          <p class="hint">
            A dot is a pattern, and is hollow if r lacks the sign of t. The shaded cross holds all that share t or the
            bin of r with pattern{" "}
            {pattern}, the large dot. What lies outside it, both inputs exclude. Redundancy is what these shared
            exclusions tell about the output.
          </p>
        </div>
      </section>
      <section>
        <h3>As training goes</h3>
        {forBoth((network) => <CourseChart {...{ frames, network }} />)}
        <div>
          <ul class="legend">
            <li>
              <i class="swatch dashed" />Share of the patterns recalled
            </li>
            {ATOMS.map((atom) => (
              <li key={atom}>
                <AtomName atom={atom} />
              </li>
            ))}
          </ul>
          <p class="hint">Hebb's rule sets its weights at once, so its lines are level.</p>
        </div>
      </section>
      <section>
        <h3>The atoms, in bits per neuron</h3>
        {forBoth((network) => <OverlapDiagram atoms={frame[network].atoms} />)}
        <div>
          <label class="tick">
            <input
              type="checkbox"
              checked={settings.alike}
              onChange={({ currentTarget }) => change({ alike: currentTarget.checked })}
            />
            Measure both alike
          </label>
          <p class="hint">{ESTIMATED[shown.settings.alike ? "alike" : "apart"]}</p>
          <p class="hint">
            The circles are what r and t each tell about the output, the ellipse is what both tell together, and the box
            is its entropy. They are not to scale. A negative atom misleads more than it informs.
          </p>
        </div>
      </section>
    </div>
  );
}
