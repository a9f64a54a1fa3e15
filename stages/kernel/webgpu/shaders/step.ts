// A step of an epoch is a function in WGSL that the GPU calls for each cell of a grid. No thread waits for another or
// adds to another's sum, so one GPU and driver always give the same bits.

import type { BufferName, Extents } from "../layout.ts";
import { SETTINGS } from "../settings.ts";

/** Some buffers, each with the type of its elements in WGSL. */
type Buffers = { readonly [name in BufferName]?: string };

/** One compute shader. */
export interface Step {
  /** The grid's rows and columns: lengths of the problem, or the number of the epoch's flips. */
  readonly over: readonly [rows: keyof Extents, columns: keyof Extents | "flips"];
  readonly reads?: Buffers;
  readonly writes: Buffers;
  /** WGSL that defines `fn visit(row: u32, column: u32)`. */
  readonly code: string;
}

const WORKGROUP = 64;

/** A dispatch has at most 65,535 workgroups along an axis, so a grid is folded after this many. */
const FOLD = 32_768;

/** The workgroups along x and y that cover so many cells. */
export function workgroupsFor(cells: number): [x: number, y: number] {
  const groups = Math.ceil(cells / WORKGROUP);
  return [Math.min(groups, FOLD), Math.ceil(groups / FOLD)];
}

/** A step's buffers, which take the bindings after the settings. */
export function bindingsOf(step: Step): { binding: number; name: string; type: string; isWritten: boolean }[] {
  return Object.entries({ ...step.reads, ...step.writes })
    .map(([name, type], k) => ({ binding: 2 + k, name, type, isWritten: name in step.writes }));
}

/** A step's whole shader. */
export function shaderOf(step: Step): string {
  const [rows, columns] = step.over.map((name) => `${name === "flips" ? "epoch" : "problem"}.${name}`);
  const buffers = bindingsOf(step).map(({ binding, name, type, isWritten }) =>
    `@group(0) @binding(${binding}) var<storage, ${isWritten ? "read_write" : "read"}> ${name}: array<${type}>;`
  );
  return `${SETTINGS}${buffers.join("\n")}${step.code}

@compute @workgroup_size(${WORKGROUP})
fn main(@builtin(global_invocation_id) id: vec3u) {
  let cell = id.y * ${FOLD * WORKGROUP}u + id.x;
  if (cell < ${rows} * ${columns}) { visit(cell / ${columns}, cell % ${columns}); }
}`;
}
