/** What a figure calls a column, with its unit. */
const LABELS = new Map(Object.entries({
  load: "Load α (patterns per neuron)",
  capacity: "Capacity (patterns per neuron)",
  neurons: "Neurons N",
  accuracy_cos: "Accuracy (mean cosine)",
  accuracy_threshold: "Accuracy (share recalled)",
  f_max: "Stability f_max (share flipped)",
  area: "Area under f_max",
  flips: "Flips (share of the cue)",
  epoch: "Epoch",
  generation: "Generation",
  step: "Step",
  cosine: "Cosine to the pattern",
  persistence: "Persistence (probability of no flip)",
  softness: "Softness ℓ",
  target: "Target t",
  field: "Field r",
  target_weight: "Target weight w_T",
  red: "Redundancy (bits)",
  unq_r: "Unique to the field (bits)",
  unq_t: "Unique to the target (bits)",
  syn: "Synergy (bits)",
  res: "Residual entropy (bits)",
}));

/** The title of a column's axis or legend. A column of the user's own goes by its name. */
export function labelOf(column: string): string {
  return LABELS.get(column) ?? column.replace(/^gamma_(\w+)$/, "γ of $1");
}
