import type { JSX } from "preact";
import type { GuideStep } from "../guide_steps.ts";

interface GuideProps {
  readonly steps: readonly GuideStep[];
  /** The number of the step that is shown, from 1. */
  readonly number: number;
  /** Whether the settings are no longer those that the step's text is about. */
  readonly hasStrayed: boolean;
  onGo(number: number): void;
  onClose(): void;
}

/** One step of the guided path, with the way on. */
export function Guide({ steps, number, hasStrayed, onGo, onClose }: GuideProps): JSX.Element {
  const { title, text } = steps[number - 1], isLast = number === steps.length;
  return (
    <section class="card guide" aria-label="Guide">
      <div aria-live="polite">
        <h2>
          <span>{number} of {steps.length}</span> {title}
        </h2>
        <p>{text}</p>
      </div>
      <div class="buttons">
        <button type="button" disabled={number === 1} onClick={() => onGo(number - 1)}>Back</button>
        <button type="button" disabled={!hasStrayed} onClick={() => onGo(number)}>Restore</button>
        <button type="button" class="primary" onClick={() => isLast ? onClose() : onGo(number + 1)}>
          {isLast ? "Finish" : "Next"}
        </button>
      </div>
    </section>
  );
}
