// The lattice of Williams and Beer (2010). A *set* of sources is a number whose bit k stands for source k + 1.
//
// A node is some sets, none of which contains another. It stands for the information that each of them has. The sets
// that contain one of a node's sets have that information too, and are its *holders*. One node lies below another if it
// has all the holders of that, so a step down the lattice adds one holder.

/** The most sources of a decomposition. Four have 166 atoms, and five would have 7579. */
export const MOST_SOURCES = 4;

/** A node of the lattice. Other nodes are given by their place in the lattice's list. */
export interface LatticeNode {
  /** Such as `{1}{23}`. */
  readonly name: string;
  readonly sets: readonly number[];
  /** The steps from the lowest node up to this one. */
  readonly level: number;
  /** The nodes one step below it. */
  readonly children: readonly number[];
  /** The Möbius inversion: this node's atom is the sum of these nodes' redundancies, each with its sign. */
  readonly inversion: readonly (readonly [node: number, sign: number])[];
}

/** The numbers of the sources in a set, such as `23`. */
const digitsOf = (set: number): string =>
  Array.from({ length: MOST_SOURCES }, (_, k) => set >> k & 1 ? k + 1 : "").join("");

const byText = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : 1);

function build(sources: number): LatticeNode[] {
  const all = Array.from({ length: 2 ** sources - 1 }, (_, k) => k + 1)
    .sort((a, b) => byText(digitsOf(a), digitsOf(b)));
  const isWithin = (part: number, whole: number): boolean => part !== whole && (part & whole) === part;
  // The holders of a node are a number too, with a bit for each set.
  const isAmong = (set: number, holders: number): boolean => (holders >> set & 1) === 1;
  const addableTo = (holders: number): number[] =>
    all.filter((set) =>
      !isAmong(set, holders) && all.every((other) => !isWithin(set, other) || isAmong(other, holders))
    );

  // The top has one holder, all sources together. A Set's loop goes on over what is added to it.
  const found = new Set([1 << all.length]);
  for (const holders of found) for (const set of addableTo(holders)) found.add(holders | 1 << set);

  const nodes = [...found].map((holders) => {
    const own = all.filter((set) => isAmong(set, holders));
    const sets = own.filter((set) => !own.some((other) => isWithin(other, set)));
    return { holders, sets, name: sets.map((set) => `{${digitsOf(set)}}`).join(""), level: all.length - own.length };
  }).sort((a, b) => a.level - b.level || byText(a.name, b.name));
  const placeOf = (holders: number): number => nodes.findIndex((node) => node.holders === holders);

  return nodes.map(({ holders, ...node }) => {
    // The atom is the redundancy less all that lies below the children, by inclusion and exclusion over those.
    const terms = [[holders, 1]], steps = addableTo(holders);
    for (const set of steps) terms.push(...terms.map(([some, sign]) => [some | 1 << set, -sign]));
    return {
      ...node,
      children: steps.map((set) => placeOf(holders | 1 << set)),
      inversion: terms.map(([some, sign]) => [placeOf(some), sign] as const),
    };
  });
}

const built: LatticeNode[][] = [];

/** The nodes for so many sources, from the bottom up. For two, their atoms are `red`, `unq_r`, `unq_t` and `syn`. */
export function latticeOf(sources: number): readonly LatticeNode[] {
  return built[sources] ??= build(sources);
}

/** The atom of each node, from a function that gives the redundancy of the node at a place. */
export function inverted(lattice: readonly LatticeNode[], redundancyAt: (node: number) => number): number[] {
  return lattice.map(({ inversion }) => inversion.reduce((sum, [node, sign]) => sum + sign * redundancyAt(node), 0));
}
