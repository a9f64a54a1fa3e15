import type { ColumnTable } from "arquero";
import { InputError } from "../../../../datasets/base/input_error.ts";
import { ATOMS, namedAtoms } from "../../../math/pid/atoms.ts";
import { latticeOf, MOST_SOURCES } from "../../../math/pid/lattice.ts";
import { atomNames } from "../../../math/pid/lattice_atoms.ts";
import { MEASURES } from "../../../math/pid/measures.ts";
import type { Row } from "../../../trial/row.ts";
import { rowsIn } from "../../aggregate/result_table.ts";
import { type Figure, figure, withParagraphs } from "../figure.ts";
import type { Panel } from "../panel.ts";
import { bitsText, type DrawnAtom } from "./drawn_atom.ts";
import { latticeView } from "./lattice_view.ts";
import { overlapLegend, overlapView } from "./overlap_view.ts";

/** What a figure of atoms calls the variables. The options that `pid` was given will do. */
export interface PidLabels {
  readonly sources?: readonly (string | number)[];
  readonly r?: string | number;
  readonly t?: string | number;
  readonly y?: string | number;
  readonly lag?: Readonly<Record<string, number | readonly number[]>>;
}

/** The atoms in the rows of one measure, in the order of their lattice, and the number of their sources. */
function atomsIn(rows: readonly Row[]): { sources: number; atoms: DrawnAtom[] } {
  const [first] = rows, isWide = rows.length === 1;
  // What a measure cannot tell from 0 gets no sign.
  const [, { accuracy = 0 } = {}] = Object.entries(MEASURES).find(([name]) => name === first.measure) ?? [];
  const drawn = (bits: unknown, p: unknown): DrawnAtom[] =>
    typeof bits === "number"
      ? [{ bits: Math.abs(bits) > accuracy ? bits : 0, p: typeof p === "number" ? p : undefined }]
      : [];
  for (let sources = 2; sources <= MOST_SOURCES && !("y" in first); sources++) {
    const names = atomNames(sources), named = names.map((name) => rows.find(({ atom }) => atom === name));
    const atoms = isWide
      ? ATOMS.flatMap((atom) => drawn(first[atom], first[`${atom}_p`]))
      : named.flatMap((row) => drawn(row?.bits, row?.p));
    if (atoms.length === names.length && (isWide || rows.length === names.length)) return { sources, atoms };
  }
  throw new InputError(
    "Cannot draw the atoms: it takes all the rows that pid gives for a table, and no pointwise ones",
  );
}

function legendOf({ r = "r", t = "t", sources = [r, t], y = "y", lag = {} }: PidLabels): string {
  const called = (column: string | number): string => /^\d+$/.test(`${column}`) ? `column ${column}` : `${column}`;
  const lags = Object.entries(lag).map(([name, rows]) =>
    ` Lag of ${called(name)}, in rows: ${[rows].flat().join(" and ")}.`
  );
  return `Bits about ${called(y)}. Sources: ${sources.map((name, k) => `${k + 1} = ${called(name)}`).join("; ")}.${
    lags.join("")
  }`;
}

/**
 * Draws the rows of `pid`: for each measure the lattice, with each atom's size and sign, and for two sources also the
 * diagram of their overlapping informations.
 *
 * ```ts
 * import { match } from "node:assert/strict";
 * import { toTable } from "hopflow";
 *
 * const xor = toTable([{ measure: "min", red: 0, unq_r: 0, unq_t: 0, syn: 1, res: 0 }]);
 * match(JSON.stringify(pidFigure(xor, { r: "left", t: "right" })), /1 = left; 2 = right/);
 * ```
 */
export function pidFigure(table: ColumnTable, labels?: PidLabels): Figure {
  const found = [...Map.groupBy(rowsIn(table), ({ measure }) => `${measure}`)]
    .map(([measure, rows]) => ({ measure, isWide: rows.length === 1, ...atomsIn(rows) }));
  if (found.length === 0) throw new InputError("Cannot draw the atoms: the table has no rows");
  const largest = Math.max(...found.flatMap(({ atoms }) => atoms.slice(0, -1).map(({ bits }) => Math.abs(bits))));
  const panels = found.flatMap(({ measure, isWide, sources, atoms }): Panel[] => {
    const title = `The atoms by ${measure}`, left = bitsText(atoms[atoms.length - 1].bits);
    const subtitle = `A disc's area is its atom's size.\nThe residual entropy is ${left}.`;
    const lattice = { title, subtitle, view: latticeView(latticeOf(sources), atoms, largest) };
    if (sources > 2) return [lattice];
    const five = namedAtoms(atoms), view = overlapView(five, namedAtoms(isWide ? ATOMS : atomNames(2)));
    return [lattice, { title: `The informations by ${measure}`, subtitle: overlapLegend(five), view }];
  });
  const drawn = figure(panels, { columns: found[0].sources === MOST_SOURCES ? 1 : 2 });
  return withParagraphs(drawn, labels ? [legendOf(labels)] : []);
}
