/**
 * Infomorphic Hopfield networks as a reactive pipeline: a `grid` of trials, stages that each add their result to a
 * trial, and `sweep` to run them in workers. docs/guide/extending.md is the guide.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { lastValueFrom } from "rxjs";
 * import { aggregate, grid, seeds, sweep } from "hopflow";
 *
 * const trials = grid({ rule: "redundancy", neurons: 40, load: 1, epochs: 300, seed: seeds(3) });
 * const summary = await lastValueFrom(sweep(trials).pipe(aggregate({ by: ["load"], metrics: ["accuracy_cos"] })));
 * equal(summary.get("median"), 1);
 * ```
 *
 * @module
 */

// Describing and running work
export { capacity } from "./pipeline/studies/capacity.ts";
export type { Declarations } from "./stages/learn/parameter_table.ts";
export { type ParameterValues, setParameters, withParameters } from "./stages/learn/with_parameters.ts";
export { optionalParameter, type OptionalParameters } from "./stages/trial/optional_parameters.ts";
export { type Axes, type AxesOf, type Grid, grid } from "./pipeline/plan/grid.ts";
export type { TrialFailure } from "./pipeline/plan/study.ts";
export { optimize, type OptimizeOptions } from "./pipeline/studies/optimize/optimize.ts";
export type { SearchEffort } from "./pipeline/studies/optimize/effort.ts";
export { type Pipeline, type PipelineSource, STABILITY_PIPELINE, STANDARD_PIPELINE } from "./pipeline/plan/pipeline.ts";
export { logRange, range, seeds } from "./pipeline/plan/range.ts";
export { observe, type RunEvent } from "./pipeline/run/observe.ts";
export { TrialsFailed } from "./pipeline/run/run.ts";
export type { Activity, Preview, Progress, RunOptions, TrialCounts } from "./pipeline/plan/run_options.ts";
export type { ScanOptions } from "./pipeline/studies/scan/scan.ts";
export type { Standard } from "./pipeline/studies/standard.ts";
export type { SearchName } from "./pipeline/studies/scan/load_searches.ts";
export { stability, stabilityAreas } from "./pipeline/studies/stability.ts";
export { sweep } from "./pipeline/studies/sweep.ts";
export { InputError } from "./datasets/base/input_error.ts";
export type { Declared, Declaring, None, Schemas, Values } from "./stages/trial/declared.ts";
export type { CommonParameter, Spec } from "./stages/trial/parameters.ts";
export type { Trial } from "./stages/trial/trial.ts";

// Patterns
export type { Dataset } from "./datasets/patterns/dataset.ts";
export type { Shape } from "./datasets/patterns/shape.ts";
export type { PatternFile } from "./datasets/patterns/pattern_file.ts";
export { readDataset } from "./datasets/read/read_dataset.ts";
export type { StoredPatterns } from "./datasets/read/reader.ts";
export type { CueOptions, Encoding, Layout, Marks, Reading, ReadOptions } from "./datasets/patterns/read_options.ts";
export type { Source, Sources } from "./datasets/sheets/source.ts";
export { type GreyScale, greyValues } from "./datasets/patterns/grey.ts";
export { type Patterns, patternsFrom } from "./datasets/patterns/patterns.ts";
export { type Random, seededRandom } from "./datasets/patterns/random.ts";
export { generatePatterns, type Patterned, patternsFor } from "./stages/trial/generate_patterns.ts";
export type { PatternGenerator } from "./stages/trial/pattern_generator.ts";

// Training
export {
  createNetwork,
  type Network,
  type StorageEffort,
  type Trained,
  type TrainingRecord,
} from "./stages/networks/network.ts";
export { evaluateGoal, type GoalEvaluation, type GoalInput } from "./stages/learn/ascent/evaluate_goal.ts";
export { evaluateNeuron, type NeuronEvaluation, type NeuronInput } from "./stages/learn/ascent/evaluate_neuron.ts";
export type { Goal, GoalAxes } from "./stages/learn/ascent/goal.ts";
export type { LatticeGoal, NeuronGoals } from "./stages/learn/ascent/lattice_goal.ts";
export type { Activation } from "./stages/kernel/general/activation.ts";
export { infomorphic, type InfomorphicOptions } from "./stages/learn/rules/infomorphic.ts";
export type { RuleParameters } from "./stages/learn/rules/rules.ts";
export type { WorldParameters } from "./stages/learn/online/world.ts";
export type { ModernParameters } from "./stages/learn/rules/modern.ts";
export type { DenseParameters } from "./stages/learn/rules/dense.ts";
export { type OnlineOptions, onlineRule } from "./stages/learn/rules/online.ts";
export {
  defineRule,
  type DirectRule,
  type IterativeRule,
  type Learner,
  type ParametersOf,
  type Rule,
  type RuleTraits,
} from "./stages/learn/rule.ts";
export { type Course, type Schedule } from "./stages/learn/ascent/course.ts";
export { takeCourse } from "./stages/learn/ascent/take_course.ts";
export { type FittedStep, fittedStep } from "./stages/learn/ascent/fitted_step.ts";
export { withHiddenNeurons } from "./stages/learn/ascent/hidden/with_hidden_neurons.ts";
export { type Codes, hiddenCodes } from "./stages/learn/ascent/hidden/codes.ts";
export { pinConstant } from "./stages/networks/pin.ts";
export { train, trainEpochs, trainNetwork, type TrainOptions } from "./stages/learn/train.ts";

// A layer of your own
export type { LayerPlan } from "./stages/learn/layer/layer_plan.ts";
export type { LayerSource, Samples } from "./stages/learn/layer/layer_source.ts";
export { type LayerCheckpoint, trainLayer } from "./stages/learn/layer/train_layer.ts";
export type { TrainedLayer } from "./stages/learn/layer/trained_layer.ts";

// Other kinds of network
export { createMemory } from "./stages/networks/create_memory.ts";
export { fieldsOf } from "./stages/networks/fields_of.ts";
export type { Contents, Matrix, Memory, MemoryKind } from "./stages/networks/memory.ts";
export { measureWeights, type WeightAccount } from "./stages/measure/control/weights.ts";

// Changes after each step
export type { Change, PairOptions } from "./stages/learn/changes/change.ts";
export { decayWeights } from "./stages/learn/changes/decay_weights.ts";
export { dilute } from "./stages/learn/changes/dilute.ts";
export { obeyDale } from "./stages/learn/changes/obey_dale.ts";
export { symmetrize } from "./stages/learn/changes/symmetrize.ts";

// Recall
export { type Accuracy, recall, scoreRecall } from "./stages/measure/recall/recall.ts";
export { withCues } from "./stages/measure/recall/cues.ts";
export type { CuesWithAnswers } from "./stages/trial/cues_with_answers.ts";
export type { RecallOptions } from "./stages/measure/recall/dynamics.ts";
export { settle, type Settled, settleEach, trajectories } from "./stages/measure/recall/settle.ts";
export { measureStability, toleratedFlips } from "./stages/measure/recall/stability.ts";
export { type Control, measureControl, scoreControl } from "./stages/measure/control/control.ts";
export { type Generalisation, measureGeneralisation } from "./stages/measure/control/generalisation.ts";
export { measureSequence, measureTargets } from "./stages/measure/recall/associations.ts";

// Your own patterns
export { type Cues, readCues } from "./datasets/read/read_cues.ts";
export { store, type StoreOptions, type StoreParameter } from "./pipeline/studies/store.ts";
export { fixedPoints } from "./stages/networks/fixed_points.ts";
export { readNetwork, type ReadNetworkOptions, saveNetwork } from "./stages/stored/network_file.ts";
export { type CueReport, recallCues, type Recalled } from "./stages/stored/recall_cues.ts";
export type { StoredNetwork } from "./stages/stored/stored_network.ts";

// Partial information decomposition
export type { Atom, Atoms } from "./stages/math/pid/atoms.ts";
export { atomsByChance, type Chance, type ChanceOptions } from "./stages/math/pid/chance.ts";
export { decompose } from "./stages/math/pid/decompose.ts";
export { estimatePid, meanAtoms, neuronAtoms } from "./stages/measure/atoms/estimate_pid.ts";
export { type Joint, type JointEntry, jointFrom } from "./stages/math/pid/joint.ts";
export type { OutcomeLabel } from "./stages/math/pid/variable.ts";
export type { MeasureName, TrainMeasureName } from "./stages/math/pid/measures.ts";
export { pid } from "./pipeline/studies/pid/pid.ts";
export type { PidOptions } from "./pipeline/studies/pid/pid_options.ts";
export type { SurrogateName } from "./stages/math/pid/surrogates.ts";
export { pointwiseAtoms } from "./stages/math/pid/pointwise_atoms.ts";

// Looking inside
export { energyOf, measureEnergy } from "./stages/measure/inspect/energy.ts";
export { followRecall, type RecallStep } from "./stages/measure/inspect/follow_recall.ts";
export { estimateInputs, type InputCell, inputDistributions } from "./stages/measure/inspect/inputs.ts";
export { estimateNeuronPid } from "./stages/measure/inspect/neuron_pid.ts";
export { measureNovelty, type Novelty, noveltyOf, type NoveltyScores } from "./stages/measure/inspect/novelty.ts";
export { type AgedRecall, recallByAge } from "./stages/measure/inspect/recall_by_age.ts";
export { softBin } from "./stages/kernel/soft_bin.ts";
export type { AfterStep } from "./stages/kernel/kernel.ts";

// Closed forms
export { constantNeurons, expectedConstantNeurons } from "./stages/math/analytic/constant_neurons.ts";
export { coverCapacity, coverProbability } from "./stages/math/analytic/cover.ts";
export { gardnerCapacity } from "./stages/math/analytic/gardner_capacity.ts";
export { type FieldProbability, hebbianFields, hebbianRedundancy } from "./stages/math/analytic/hebbian_theory.ts";
export { hebbianCapacity } from "./stages/math/analytic/hebbian_phases.ts";
export { predict, type Prediction } from "./stages/measure/inspect/predict.ts";

// Tables
export { aggregate, type AggregateOptions, summaryTable } from "./stages/results/aggregate/aggregate.ts";
export { compare, type CompareOptions, comparisonTable } from "./stages/results/aggregate/compare.ts";
export {
  type BootstrapOptions,
  type Statistic,
  summarize,
  type Summary,
} from "./stages/results/aggregate/summarize.ts";
export { tabulate, toTable } from "./stages/results/aggregate/tabulate.ts";
export type { Cell } from "./stages/trial/cell.ts";
export { type Row, toRow } from "./stages/trial/row.ts";
export { readRun } from "./pipeline/studies/read_run/read_run.ts";
export { save, saveTable } from "./stages/results/save/save.ts";

// Figures
export { curves, type CurvesOptions } from "./stages/results/plot/curves.ts";
export type { Where } from "./stages/results/plot/selection.ts";
export { type Figure, figure } from "./stages/results/plot/figure.ts";
export { heatmap, type HeatmapOptions } from "./stages/results/plot/heatmap.ts";
export type { Estimate } from "./stages/results/display/estimate_text.ts";
export { intervals, type IntervalsOptions } from "./stages/results/plot/intervals.ts";
export type { AxisOptions, Panel, PanelOptions } from "./stages/results/plot/panel.ts";
export { pidFigure, type PidLabels } from "./stages/results/plot/pid/pid_figure.ts";
export type { PrintOptions } from "./stages/results/plot/print/print_options.ts";
export { plot, saveFigure } from "./stages/results/plot/plot.ts";
export { tableFigure } from "./stages/results/plot/table_figure.ts";
export { searchFigure } from "./pipeline/studies/optimize/search_figure.ts";
