import { isOff } from "../../../stages/learn/parameter_table.ts";
import { modern } from "../../../stages/learn/rules/modern.ts";
import { representationOf } from "../../../stages/networks/fields_of.ts";
import type { Conflict, LostPattern } from "../../../stages/stored/lost_patterns.ts";
import type { StoredNetwork } from "../../../stages/stored/stored_network.ts";
import { CONSTRAINT_NAMES } from "../../../stages/trial/optional_parameters.ts";
import { STORE_RULE } from "../../studies/store.ts";
import { flagName } from "../flags/flags.ts";

/** How many patterns a warning names. */
const NAMED = 5;

const PROOFS: Record<Conflict["kind"], string> = {
  twin: "differ in just one element, which no neuron's input can tell apart",
  "mirror twin": "are opposite in all but one element, which no neuron without a bias can get right in both",
};

/** What may help the patterns whose loss has no proof. */
function advice({ rule, trial, network, patterns: { count, neurons } }: StoredNetwork): string {
  const { largerWith, mostLoad } = representationOf(network).limits(network);
  if (largerWith) return `A larger --${flagName(largerWith)} may store more.`;
  if (count > mostLoad * neurons) {
    return `Over ${mostLoad} patterns per neuron are past Cover's bound, unless they are sparse or alike.`;
  }
  const constraints = CONSTRAINT_NAMES.filter((name) => name in trial && !isOff(name, trial[name]));
  if (constraints.length > 0) {
    return `A network holds more without ${constraints.map((name) => `--${flagName(name)}`).join(" or ")}.`;
  }
  return rule === STORE_RULE
    ? "The patterns may be too many or too alike, or need more --epochs."
    : `The rule ${STORE_RULE} may store more.`;
}

/** Which patterns are no strict fixed points, and why. */
export function lossWarning(stored: StoredNetwork, lost: readonly LostPattern[]): string {
  const { labels } = stored;
  const name = (p: number): string => labels ? `${p} (${JSON.stringify(labels[p])})` : `${p}`;
  const list = lost.slice(0, NAMED).map(({ pattern }) => name(pattern)).join(", ") + (lost.length > NAMED ? ", …" : "");
  const proven = lost.flatMap(({ pattern, conflict }) => conflict ? [{ pattern, ...conflict }] : []);
  const proofs = [...Map.groupBy(proven, ({ kind }) => kind)].map(([kind, [{ pattern, other }, ...more]]) =>
    `${name(pattern)} and ${name(other)} ${PROOFS[kind]}` +
    (more.length > 0 ? `; ${more.length} more of them ${more.length === 1 ? "has" : "have"} such a ${kind}.` : ".")
  );
  const rest = lost.length - proven.length;
  return [
    `Warning: ${lost.length} of them will not be recalled exactly. Counting from 0: ${list}.`,
    ...proofs,
    ...rest > 0 && proven.length > 0 ? [`That leaves ${rest} without such a reason.`] : [],
    ...rest > 0 ? [advice(stored)] : [],
    ...stored.rule === modern.name ? [] : [`--rule ${modern.name} keeps every pattern, and recalls the nearest.`],
  ].filter(Boolean).join(" ");
}
