/** A cell as its format gives it. Text is trimmed. */
export type Value = string | number | boolean | null;

/** One line, array or image. */
export interface SheetRow {
  /** Where a message finds it, such as `line 7`. */
  readonly place: string;
  readonly cells: ArrayLike<Value>;
  /** The name of an image's file. */
  readonly label?: string;
}

/** The size of an image, in pixels. */
export interface Shape {
  readonly width: number;
  readonly height: number;
}

/** What every format is read into: rows of cells, whose meaning is for patterns, cues or a PID table to give. */
export interface Sheet {
  readonly header?: readonly string[];
  /** Whether any text above the first row was passed over. */
  readonly hasHeadings?: boolean;
  /** Enough to check a limit by, before the rows are read. Text may turn out to have fewer. */
  readonly count: number;
  /** Only images have one. */
  readonly shape?: Shape;
  /** Whether the cells are brightnesses from 0 to 255, and NaN where they are transparent. */
  readonly hasBrightness?: boolean;
  /** Reads the rows afresh, one at a time. */
  rows(): IteratorObject<SheetRow>;
}

/** A cell as a message quotes it. */
export function quoted(cell: Value): string {
  return typeof cell === "string" ? JSON.stringify(cell.replace(/^(.{30}).+/s, "$1…")) : String(cell);
}

/** Refuses a row that has fewer cells than `width`, or any but empty ones past `most`. `others` introduces the width. */
export function checkWidth({ place, cells }: SheetRow, width: number, others: string, most = width): void {
  let length = cells.length;
  while (length > most && cells[length - 1] === "") length--;
  if (length >= width && length <= most) return;
  const fault = length < width ? `column ${length + 1} is missing` : `column ${most + 1} is one too many`;
  throw new SyntaxError(`${place} has ${length} value${length === 1 ? "" : "s"}, ${others} ${width}: ${fault}`);
}
