import type { JSX } from "preact";

interface TabsProps<Value extends string> {
  readonly label: string;
  readonly options: readonly (readonly [value: Value, name: string])[];
  readonly value: Value;
  onChange(value: Value): void;
}

/** A row of buttons of which one is chosen. */
export function Tabs<Value extends string>({ label, options, value, onChange }: TabsProps<Value>): JSX.Element {
  return (
    <div class="tabs" role="radiogroup" aria-label={label}>
      {options.map(([option, name]) => (
        <label key={option}>
          <input type="radio" name={label} checked={option === value} onChange={() => onChange(option)} />
          {name}
        </label>
      ))}
    </div>
  );
}
