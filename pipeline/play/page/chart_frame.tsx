import type { ComponentChildren, JSX } from "preact";

/** The size of a chart, and the edges of its plotting area within that. */
export const CHART = { width: 320, height: 222, left: 42, right: 310, top: 6, bottom: 186 };

/** A mark on an axis: where it is in the chart, and its text. */
type Tick = readonly [place: number, text: string];

interface FrameProps {
  readonly label: string;
  readonly x: { readonly title: string; readonly ticks: readonly Tick[] };
  readonly y: { readonly title: string; readonly ticks: readonly Tick[] };
  readonly children: ComponentChildren;
}

/** The function that takes `low` to `from` and `high` to `to`, along a straight line. */
export const linearScale = (low: number, high: number, from: number, to: number) => (value: number): number =>
  from + (to - from) * (value - low) / (high - low);

/** The axes of a chart, around its marks. */
export function ChartFrame({ label, x, y, children }: FrameProps): JSX.Element {
  const { width, height, left, right, top, bottom } = CHART;
  return (
    <svg class="chart" viewBox={`0 0 ${width} ${height}`} role="img" aria-label={label}>
      {children}
      <path class="axis" d={`M${left} ${top}V${bottom}H${right}`} />
      <path class="axis" d={x.ticks.map(([at]) => `M${at} ${bottom}v4`).join("")} />
      <path class="axis" d={y.ticks.map(([at]) => `M${left} ${at}h-4`).join("")} />
      {x.ticks.map(([at, text]) => <text key={text} x={at} y={bottom + 16}>{text}</text>)}
      {y.ticks.map(([at, text]) => <text key={text} class="end" x={left - 7} y={at + 4}>{text}</text>)}
      <text x={(left + right) / 2} y={height - 4}>{x.title}</text>
      <text transform={`translate(10 ${(top + bottom) / 2}) rotate(-90)`}>{y.title}</text>
    </svg>
  );
}
