import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";

interface SliderProps {
  readonly label: ComponentChildren;
  readonly value: number;
  readonly min?: number;
  readonly max: number;
  readonly step?: number;
  /** The value in words, if the number alone would not do. */
  readonly text?: string;
  onChange(value: number): void;
}

/** A slider with its name and its value. */
export function Slider(
  { label, value, min = 0, max, step = 1, text = `${value}`, onChange }: SliderProps,
): JSX.Element {
  const id = useId();
  return (
    <div class="slider">
      <label for={id}>{label}</label>
      <span aria-hidden="true">{text}</span>
      <input
        type="range"
        {...{ id, min, max, step, value }}
        aria-valuetext={text}
        onInput={({ currentTarget }) => onChange(currentTarget.valueAsNumber)}
      />
    </div>
  );
}
