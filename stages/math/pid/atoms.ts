/** The parts of an output's entropy: redundant, unique to the field or to the target, synergistic, and residual. */
export const ATOMS = ["red", "unq_r", "unq_t", "syn", "res"] as const;

/** The name of an atom. */
export type Atom = "red" | "unq_r" | "unq_t" | "syn" | "res";

/** One value for each atom: by default, its size in bits. */
export type Atoms<Value = number> = { readonly [Name in Atom]: Value };

/** Computes one value for each atom. */
export function forEachAtom<Value>(value: (atom: Atom) => Value): Atoms<Value> {
  return namedAtoms(ATOMS.map((atom) => value(atom)));
}

/** A value for each atom by its name, from a list in the order of `ATOMS`. */
export function namedAtoms<Value>([red, unq_r, unq_t, syn, res]: readonly Value[]): Atoms<Value> {
  return { red, unq_r, unq_t, syn, res };
}

/** The columns that hold the mean atoms of a network's hidden neurons, in the order of `ATOMS`. */
export const HIDDEN_ATOMS: readonly string[] = ATOMS.map((atom) => `hidden_${atom}`);
