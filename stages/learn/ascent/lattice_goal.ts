// Goals over the atoms of two or three sources, and their coefficients for a kernel.

import { ParameterError, suggestion } from "../../../datasets/base/parameter_error.ts";
import type { Coefficients, Goals } from "../../kernel/kernel.ts";
import { ATOMS, type Atoms, forEachAtom } from "../../math/pid/atoms.ts";
import { latticeOf } from "../../math/pid/lattice.ts";
import { atomNames } from "../../math/pid/lattice_atoms.ts";
import { type Goal, MAX_GAMMA, spelt } from "./goal.ts";

/** A goal whose atoms may have the names of the lattice, such as `{1}{2}`. One that is left out has a γ of 0. */
export type LatticeGoal = Goal | { readonly [atom: `{${string}}`]: number | undefined; readonly res?: number };

/** The goal of all neurons, or a function from a neuron's number, counted from 0, to its own. */
export type NeuronGoals = LatticeGoal | ((neuron: number) => LatticeGoal);

/** For each name that a goal may use: the coefficients of the goal that is this atom alone. */
type Vocabulary = ReadonlyMap<string, Coefficients>;

function vocabularyOf(sources: number): Vocabulary {
  const lattice = latticeOf(sources), top = lattice.length - 1;
  // The residual is H(Y) less the information of all sources together.
  const inversions = [...lattice.map(({ inversion }) => inversion), [[top, -1], [top + 1, 1]]];
  return new Map(
    atomNames(sources).map((name, atom) => {
      const coefficients = new Array<number>(top + 2).fill(0);
      for (const [node, sign] of inversions[atom]) coefficients[node] += sign;
      return [name, coefficients];
    }),
  );
}

const OF_TWO = [...vocabularyOf(2).values()];

/** The atoms of two sources, by the paper's names and by the lattice's. */
export const TWO_SOURCES: Vocabulary = new Map([
  ...ATOMS.map((name, k) => [name, OF_TWO[k]] as const),
  ...vocabularyOf(2),
]);

/** The 18 atoms of three sources, and `res`. */
export const THREE_SOURCES: Vocabulary = vocabularyOf(3);

/** The nodes of three sources that are those of two, if the first and the third count as one. */
const JOINED = ["{2}{13}", "{13}", "{2}", "{123}", "res"];

/** The atoms of a neuron with a context. The paper's names take its field and its context as one source. */
export const WITH_CONTEXT: Vocabulary = new Map([
  ...THREE_SOURCES,
  ...ATOMS.map((name, k) => [name, atomNames(3).map((node) => OF_TWO[k][JOINED.indexOf(node)] ?? 0)] as const),
]);

/** A goal's γ by the names of its atoms. It refuses a name that the vocabulary lacks, and a γ that is no number. */
function checkedGammas(goal: LatticeGoal, vocabulary: Vocabulary): Map<string, number> {
  const refuse = (cause: string): never => {
    throw new ParameterError("goal", typeof goal === "object" && goal ? spelt(goal) : goal, cause);
  };
  if (typeof goal !== "object" || !goal) refuse("it takes an object with a number for some atoms, such as { res: -1 }");
  const gammas = new Map<string, number>();
  for (const [name, given] of Object.entries(goal)) {
    if (given === undefined) continue;
    if (!vocabulary.has(name)) {
      const names = [...vocabulary.keys()];
      refuse(`${suggestion(name, names)}there is no atom ${name}; these neurons have ${names.join(", ")}`);
    }
    const gamma = typeof given === "number" ? given : Number(String(given).trim() || NaN);
    if (!(Math.abs(gamma) <= MAX_GAMMA)) refuse(`the γ of ${name} must be a number within ±${MAX_GAMMA}`);
    gammas.set(name, gamma);
  }
  return gammas;
}

/** A goal as the coefficients of the nodes' redundancies and of H(Y). The order of the sums decides a trial's bits. */
export function coefficientsOf(goal: LatticeGoal, vocabulary = TWO_SOURCES): Coefficients {
  const gammas = checkedGammas(goal, vocabulary), coefficients: number[] = [];
  for (const [name, own] of vocabulary) {
    const gamma = gammas.get(name) ?? 0;
    for (let node = 0; node < own.length; node++) coefficients[node] = (coefficients[node] ?? 0) + gamma * own[node];
  }
  return coefficients;
}

/** The coefficients of the goals of so many neurons. */
export function goalsOf(goal: NeuronGoals, neurons: number, vocabulary: Vocabulary): Goals {
  if (typeof goal !== "function") return [coefficientsOf(goal, vocabulary)];
  return Array.from({ length: neurons }, (_, neuron) => coefficientsOf(goal(neuron), vocabulary));
}

/** A checked goal as the five γ of a row, or undefined if it is one over the atoms of three sources. */
export function asFiveGammas(goal: LatticeGoal, vocabulary: Vocabulary): Atoms | undefined {
  const gammas = [...checkedGammas(goal, vocabulary)];
  // Two names of one atom have the same coefficients.
  const atoms = gammas.map(([name]) => ATOMS.find((atom) => `${vocabulary.get(atom)}` === `${vocabulary.get(name)}`));
  if (atoms.includes(undefined)) return undefined;
  return forEachAtom((atom) => gammas.reduce((sum, [, gamma], k) => atoms[k] === atom ? sum + gamma : sum, 0));
}
