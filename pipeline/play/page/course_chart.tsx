import type { JSX } from "preact";
import { ATOMS } from "../../../stages/math/pid/atoms.ts";
import type { Both } from "../worker/contest.ts";
import type { Snapshot } from "../worker/snapshot.ts";
import type { Frame } from "../worker/trainer.ts";
import { ATOM_COLORS } from "./atom_name.tsx";
import { CHART, ChartFrame, linearScale } from "./chart_frame.tsx";

interface CourseProps {
  readonly frames: readonly Frame[];
  readonly network: keyof Both<unknown>;
}

/** One network's share recalled and its five atoms, against the epoch. */
export function CourseChart({ frames, network }: CourseProps): JSX.Element {
  const { epochs } = frames[0], last = frames[frames.length - 1];
  // By shared exclusions an atom can be negative, and another then passes one bit.
  const bits = frames.flatMap((
    frame,
  ) => [...Object.values(frame.infomorphic.atoms), ...Object.values(frame.hebbian.atoms)]);
  const [low, high] = [Math.min(-0.3, ...bits) - 0.03, Math.max(1, ...bits) + 0.03];
  const along = linearScale(0, Math.log2(epochs[epochs.length - 1]), CHART.left + 4, CHART.right);
  const x = (epoch: number): number => along(Math.log2(epoch)), y = linearScale(low, high, CHART.bottom, CHART.top);
  const curve = (valueOf: (snapshot: Snapshot) => number, color: string, dashes?: string): JSX.Element => (
    <g style={{ color }} class="curve">
      <polyline
        stroke-dasharray={dashes}
        points={frames.map((at) => [x(at.epoch), y(valueOf(at[network]))]).join(" ")}
      />
      <circle cx={x(last.epoch)} cy={y(valueOf(last[network]))} r="2.6" />
    </g>
  );
  return (
    <ChartFrame
      label={`The share recalled and the five atoms, up to epoch ${last.epoch}`}
      x={{ title: "Epoch", ticks: [1, 10, 100, 1000].map((epoch) => [x(epoch), `${epoch}`]) }}
      y={{ title: "Bits, or share", ticks: [0, 0.5, 1].map((value) => [y(value), `${value}`]) }}
    >
      <path class="grid" d={[0, 1].map((value) => `M${CHART.left} ${y(value)}H${CHART.right}`).join("")} />
      {ATOMS.toReversed().map((atom) => curve(({ atoms }) => atoms[atom], ATOM_COLORS[atom]))}
      {curve(({ share }) => share, "var(--ink)", "4 3")}
    </ChartFrame>
  );
}
