// A step of an epoch is a function in WGSL. The GPU calls it for each member of each *team*, which WebGPU calls a
// workgroup. Most steps have one team for each neuron. Every sum of floats is taken in a fixed order, so one GPU and
// driver always give the same bits.

import type { BufferName, Extents } from "../layout.ts";
import { SETTINGS } from "../settings.ts";

/** Some buffers, each with the type of its elements in WGSL. */
type Buffers = { readonly [name in BufferName]?: string };

/** One compute shader. */
export interface Step {
  /** The grid of teams, as two lengths of the problem. */
  readonly over: readonly [keyof Extents, keyof Extents];
  /** The size of a team, if it is not the usual one. WGSL knows it as `MEMBERS`. */
  readonly members?: number;
  readonly reads?: Buffers;
  readonly writes: Buffers;
  /** WGSL that defines `fn work(x: u32, y: u32, member: u32)`, where x and y are the team's place in the grid. */
  readonly code: string;
}

/** The usual size of a team. */
export const MEMBERS = 128;

/** The grid of a step that has a team for each neuron. */
export const EACH_NEURON = ["neurons", "one"] as const;

/**
 * The WGSL for `fn overTeam(member, own)`, which combines one vector from each member and gives each the result. All
 * members must call it together. `combined` is an expression in `a` and `b`.
 */
export function overTeam(combined: "a + b" | "max(a, b)"): string {
  return `
var<workgroup> pooled: array<vec4f, MEMBERS>;

fn overTeam(member: u32, own: vec4f) -> vec4f {
  workgroupBarrier();
  pooled[member] = own;
  for (var half = MEMBERS / 2; half > 0; half /= 2) {
    workgroupBarrier();
    if (member < half) {
      let a = pooled[member];
      let b = pooled[member + half];
      pooled[member] = ${combined};
    }
  }
  workgroupBarrier();
  return pooled[0];
}
`;
}

/** A step's buffers, which take the bindings after the settings. */
export function bindingsOf(step: Step): { binding: number; name: string; type: string; isWritten: boolean }[] {
  return Object.entries({ ...step.reads, ...step.writes })
    .map(([name, type], k) => ({ binding: 2 + k, name, type, isWritten: name in step.writes }));
}

/** A step's whole shader. */
export function shaderOf(step: Step): string {
  const buffers = bindingsOf(step).map(({ binding, name, type, isWritten }) =>
    `@group(0) @binding(${binding}) var<storage, ${isWritten ? "read_write" : "read"}> ${name}: array<${type}>;`
  );
  return `${SETTINGS}${buffers.join("\n")}
const MEMBERS = ${step.members ?? MEMBERS}u;

// Whether input j is neuron i, which has no weight from it.
fn isItself(i: u32, j: u32) -> bool { return i == j && problem.isFeedforward == 0; }

// Where a neuron's w_T lies among the weights, and likewise in their gradient and moments.
fn placeOfTargetWeight(i: u32) -> u32 { return problem.neurons * problem.inputs + i; }
${step.code}

@compute @workgroup_size(MEMBERS)
fn main(@builtin(workgroup_id) team: vec3u, @builtin(local_invocation_index) member: u32) {
  work(team.x, team.y, member);
}`;
}
