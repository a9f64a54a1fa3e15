import type { JSX } from "preact";
import { type Atom, ATOMS, type Atoms, namedAtoms } from "../../../stages/math/pid/atoms.ts";
import { colorsOf } from "../../../stages/results/plot/colors.ts";
import { labelOf } from "../../../stages/results/plot/labels.ts";

/** The colours that the atoms have in all of hopflow's figures. */
export const ATOM_COLORS: Atoms<string> = namedAtoms(colorsOf(ATOMS));

/** What the figures call an atom, without its unit. */
export const atomName = (atom: Atom): string => labelOf(atom).replace(" (bits)", "");

/** An atom's colour, its name, and the name of its column. */
export function AtomName({ atom }: { atom: Atom }): JSX.Element {
  return (
    <span class="named">
      <i class="swatch" style={{ background: ATOM_COLORS[atom] }} />
      {atomName(atom)} <code>{atom}</code>
    </span>
  );
}
