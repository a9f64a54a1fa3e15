import type { JSX } from "preact";
import type { Bitmap } from "../worker/bitmaps.ts";
import type { Snapshot } from "../worker/snapshot.ts";
import { CHART, ChartFrame, linearScale } from "./chart_frame.tsx";

interface PlaneProps {
  readonly snapshot: Snapshot;
  readonly bitmaps: readonly Bitmap[];
  readonly neuron: number;
  /** The pattern at which the cross lies. */
  readonly pattern: number;
  onChoose(pattern: number): void;
}

const { left, right, top, bottom } = CHART, ROW = (bottom - top) / 2;

/** The top of the row of a target. */
const rowOf = (target: number): number => target > 0 ? top : top + ROW;

/** Where in its row a pattern's dot lies, from 0 to 1. Steps of the golden ratio keep the dots apart. */
const heightOf = (pattern: number): number => (0.5 + 0.618034 * pattern) % 1;

/**
 * One neuron's field r and target t in each pattern. The cross is the event by which shared exclusions measure redundancy:
 * that r or t is as in the chosen pattern.
 */
export function NeuronPlane({ snapshot, bitmaps, neuron, pattern, onChoose }: PlaneProps): JSX.Element {
  const { fields, ranges, bins } = snapshot, neurons = bitmaps[0].length, { low, high } = ranges[neuron];
  const samples = bitmaps.map((bitmap, p) => ({
    p,
    r: fields[p * neurons + neuron],
    t: bitmap[neuron] === "1" ? 1 : -1,
  }));
  const largest = Math.max(...samples.map(({ r }) => Math.abs(r))) || 1, tick = Number((0.75 * largest).toPrecision(1));
  const x = linearScale(-1.1 * largest, 1.1 * largest, left, right);
  const inside = (r: number): number => Math.max(left, Math.min(right, x(r)));

  const chosen = samples[pattern], width = (high - low) / bins || largest / bins;
  const edge = low + width * Math.min(bins - 1, Math.floor((chosen.r - low) / width));
  const [from, to, row] = [inside(edge), inside(edge + width), rowOf(chosen.t)];
  const wrong = samples.filter(({ r, t }) => r * t <= 0).length;
  return (
    <ChartFrame
      label={`Neuron ${neuron}: in ${wrong} of ${samples.length} patterns, its field lacks the sign of its target`}
      x={{ title: "Field r", ticks: [-tick, 0, tick].map((r) => [x(r), `${r}`.replace("-", "−")]) }}
      y={{ title: "Target t", ticks: [[rowOf(1) + ROW / 2, "+1"], [rowOf(-1) + ROW / 2, "−1"]] }}
    >
      <path class="cross" d={`M${left} ${row}H${right}v${ROW}H${left}zM${from} ${top}H${to}V${bottom}H${from}z`} />
      <path class="bin" d={`M${from} ${top}V${bottom}M${to} ${top}V${bottom}`} />
      <path class="zero" d={`M${x(0)} ${top}V${bottom}`} />
      {[...samples.toSpliced(pattern, 1), chosen].map(({ p, r, t }) => (
        <circle
          key={p}
          class={`sample ${r * t > 0 ? "" : "astray"} ${p === pattern ? "chosen" : ""}`}
          cx={x(r)}
          cy={rowOf(t) + ROW * (0.15 + 0.7 * heightOf(p))}
          r={p === pattern ? 5 : 2.8}
          onClick={() => onChoose(p)}
        />
      ))}
    </ChartFrame>
  );
}
