/** The size of an image, in pixels. */
export interface Shape {
  readonly width: number;
  readonly height: number;
}

/** The shape of the images that rows with these axes are, if they are any. An axis for one channel does not count. */
export function planeOf(axes: readonly number[] = []): Shape | undefined {
  const [height, width, more] = axes.length > 2 ? axes.filter((length) => length !== 1) : axes;
  return width === undefined || more !== undefined ? undefined : { width, height };
}

/** A shape as a message gives it. */
export const inPixels = ({ width, height }: Shape): string => `${width} × ${height}`;

/** Whether two shapes are one. */
export const sameShape = (a: Shape, b: Shape): boolean => a.width === b.width && a.height === b.height;

/** The width and height in a text such as `28x28`. */
export function shapeIn(size: string): Shape {
  const [, width, height] = (/^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(size) ?? []).map(Number);
  return { width, height };
}
