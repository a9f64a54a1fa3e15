/** An atom as a picture shows it. */
export interface DrawnAtom {
  readonly bits: number;
  /** Its p-value, if it was tested. */
  readonly p?: number;
}

/** Bits in three digits, with a proper minus sign. */
export function bitsText(bits: number): string {
  const size = Math.abs(bits),
    digits = size > 0 && size < 1e-3 ? size.toExponential(1) : `${Number(size.toPrecision(3))}`;
  return `${bits < 0 ? "-" : ""}${digits}`.replaceAll("-", "−");
}

/** The lines that give an atom's size, and its p-value if it has one. */
export const atomLines = (
  { bits, p }: DrawnAtom,
): string[] => [bitsText(bits), ...p ? [`p = ${Number(p.toPrecision(2))}`] : []];
