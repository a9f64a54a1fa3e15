import type { Coefficients } from "../kernel/kernel.ts";
import { ParameterError, suggestion } from "../parameter_error.ts";
import { ATOMS, type Atoms, forEachAtom } from "../pid/atoms.ts";

/** Adam ignores a goal's scale, until the squared gradient overflows float32 and learning silently stops. */
const MAX_GAMMA = 1_000_000;

/** G = Σ γ·atom, as the γ of each atom. One that is left out is 0. */
export type Goal = Partial<Atoms>;

/** A goal as `--goal` takes it and the `rule` column shows it, such as `red=1,unq_t=0.5`. */
export function goalName(goal: Goal): string {
  return ATOMS.filter((atom) => goal[atom]).map((atom) => `${atom}=${goal[atom]}`).join(",") || "red=0";
}

/** The inverse of `goalName`, with the atoms in any order. */
export function parseGoal(text: string): Goal {
  const gammas = new Map<string, number>();
  const refusal = (problem: string): ParameterError =>
    new ParameterError("goal", text, `${problem}it takes ATOM=NUMBER pairs, each of ${ATOMS.join(", ")} at most once`);
  for (const term of text.split(",")) {
    const [atom, gamma, ...rest] = term.split("=").map((part) => part.trim());
    if (!ATOMS.some((known) => known === atom)) throw refusal(suggestion(atom, ATOMS));
    if (!gamma || !Number.isFinite(Number(gamma)) || rest.length > 0 || gammas.has(atom)) throw refusal("");
    if (Math.abs(Number(gamma)) > MAX_GAMMA) throw refusal(`no γ may be larger than ±${MAX_GAMMA}; `);
    gammas.set(atom, Number(gamma));
  }
  return forEachAtom((atom) => gammas.get(atom) ?? 0);
}

/** The goal of a user's program, with a misspelt atom or a γ that is no number refused. */
export function checkedGoal(goal: Goal): Goal {
  const terms = Object.entries(goal).filter(([, gamma]) => gamma !== undefined);
  return parseGoal(terms.map(([atom, gamma]) => `${atom}=${gamma}`).join(","));
}

/** The same goal in terms of the four informations and H(Y), by the consistency equations. */
export function coefficientsOf({ red = 0, unq_r = 0, unq_t = 0, syn = 0, res = 0 }: Goal): Coefficients {
  return {
    shared: red - unq_r - unq_t + syn,
    recurrent: unq_r - syn,
    target: unq_t - syn,
    both: syn - res,
    entropy: res,
  };
}
