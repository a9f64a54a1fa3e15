/** What a figure calls a column, with its unit. */
const LABELS = new Map(Object.entries({
  load: "Load α (patterns per neuron)",
  capacity: "Capacity (patterns per neuron)",
  neurons: "Neurons N",
  accuracy_cos: "Accuracy (mean cosine)",
  accuracy_threshold: "Accuracy (share recalled)",
  accuracy_unseen: "Unseen patterns (mean cosine)",
  fixed_points: "Strict fixed points (share)",
  hidden: "Hidden neurons H",
  order: "Order n",
  beta: "Sharpness β",
  weights: "Weights",
  bits_per_weight: "Bits per weight",
  learning_steps: "Learning steps until stored",
  looks: "Looks until stored",
  zipf: "Zipf exponent s",
  draws: "Draws of a curious step",
  weight_decay: "Weight decay",
  age: "Age (patterns since)",
  novelty: "Novelty (share unexplained)",
  novelty_unseen: "Novelty of unseen patterns",
  novelty_auc: "Area under the ROC curve",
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

/** What a panel that shows a metric is called. */
const TITLES = new Map(Object.entries({
  accuracy_cos: "Recall of the stored patterns",
  accuracy_unseen: "Control: recall of unseen patterns",
  accuracy_threshold: "Patterns that are recalled",
  fixed_points: "Patterns that are fixed points",
  capacity: "Capacity",
  weights: "Number of weights",
  bits_per_weight: "What a weight holds",
  learning_steps: "Steps that storage took",
  looks: "Looks that storage took",
  novelty: "Novelty of the stored patterns",
  novelty_unseen: "Novelty of unseen patterns",
  novelty_auc: "Telling unseen from stored patterns",
  f_max: "Flips that recall repairs",
  area: "Stability over all loads",
  goal: "Value of the goal",
  red: "Redundancy",
  unq_r: "Information unique to the field",
  unq_t: "Information unique to the target",
  syn: "Synergy",
  res: "Residual entropy",
}));

/** The title of a metric's panel. One of the user's own goes by its name. */
export const titleOf = (metric: string): string => TITLES.get(metric) ?? metric;
