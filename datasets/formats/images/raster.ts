import type { Shape } from "../../patterns/shape.ts";

/** An image as its decoder gives it. */
export interface Raster extends Shape {
  /** Line by line, and for each pixel its channels: grey or red, green and blue, and then perhaps its opacity. */
  readonly samples: ArrayLike<number>;
  readonly channels: number;
  /** The value of white and of full opacity. Floats have none, and give Infinity. */
  readonly full: number;
  /** What the user should be told of it. */
  readonly notes?: readonly string[];
}

/** Throws if so many frames of this size are past a limit. */
export type SizeCheck = (shape: Shape, frames: number) => void;

/** Gives each frame or page of a file, and calls `check` before any of them takes memory. */
export type Decoder = (bytes: Uint8Array, check: SizeCheck) => Iterable<Raster> | AsyncIterable<Raster>;

/** An image that is whole, but cannot be read. The message goes on from the image's name. */
export class ImageRefusal extends SyntaxError {}
