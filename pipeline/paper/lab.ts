import { join } from "node:path";
import { concatMap, from, map, type Observable, tap } from "rxjs";
import { fingerprint } from "../../datasets/base/fingerprint.ts";
import { hasEpochs } from "../../stages/learn/rules/rules.ts";
import { spreadOver } from "../../stages/math/numerics/spread_over.ts";
import type { None, Schemas } from "../../stages/trial/declared.ts";
import { DEFAULT_SPEC } from "../../stages/trial/parameters.ts";
import type { Row } from "../../stages/trial/row.ts";
import { patternCount } from "../../stages/trial/trial.ts";
import { type Axes, type Grid, grid } from "../plan/grid.ts";
import { STANDARD_PIPELINE } from "../plan/pipeline.ts";
import { moduleId } from "../plan/pipeline_id.ts";
import { seeds } from "../plan/range.ts";
import type { RunOptions } from "../plan/run_options.ts";
import { observe, type RunEvent } from "../run/observe.ts";
import { capacity } from "../studies/capacity.ts";
import { optimize, type OptimizeOptions } from "../studies/optimize/optimize.ts";
import type { ScanOptions } from "../studies/scan/scan.ts";
import { sweep } from "../studies/sweep.ts";
import { type Scale, type ScaleName, SCALES } from "./scale.ts";

/**
 * `grid`, `sweep`, `capacity` and `optimize`, cut down to a scale. Each takes the axes of the full experiment, with 20
 * seeds unless they name others, and keeps its runs where every experiment finds them.
 */
export interface Lab {
  grid(axes: Axes): Grid;
  /** `parameters` are the pipeline's own, if the axes have any of them. */
  sweep(axes: Axes, pipeline?: string, parameters?: Schemas): Observable<Row>;
  /** Scans as the public `capacity` does, and adds the column `load_step` to the rows. */
  capacity(axes: Axes, scan?: ScanOptions): Observable<Row>;
  optimize(axes: Axes, effort: OptimizeOptions): Observable<Row>;
  /** The lab of a long pass in place of a quick one, for a result that even a newcomer should see decided. */
  thorough(): Lab;
  /** Chooses a value by the scale, for what is still too costly. `tiny` falls back on `quick`, and `long` on `full`. */
  pick<T>(choices: { tiny?: T; quick: T; long?: T; full: T }): T;
}

function scaledGrid(axes: Axes, scale: Scale, parameters?: Schemas): Grid {
  const shrunk = [axes.neurons ?? DEFAULT_SPEC.neurons].flat().map((size) => size / scale.shrink);
  const neurons = axes.dataset ? [axes.dataset.patterns.neurons] : shrunk;
  const hasPatterns = (load: number): boolean => patternCount({ load, neurons: Math.min(...neurons) }) > 0;
  return grid<None>({
    ...axes,
    neurons,
    seed: [axes.seed ?? seeds(scale.seeds)].flat().slice(0, scale.seeds),
    epochs: [axes.epochs ?? scale.epochs].flat().map((epochs) => Math.min(epochs, scale.epochs)),
    ...axes.load && { load: spreadOver([axes.load].flat().filter(hasPatterns).sort((a, b) => a - b), scale.loads) },
  }, { parameters });
}

/** The lab of a scale. It keeps its runs in the folder `runs`, gives each these options, and tells `watch` their events. */
export function labAt(name: ScaleName, runs: string, options: RunOptions = {}, watch?: (event: RunEvent) => void): Lab {
  const scale = SCALES[name];
  const scanOf = (scan: ScanOptions): ScanOptions & { step: number } => (
    { ...scan, step: Math.max(scan.step ?? 0, scale.step) }
  );

  /** Each named rule has a run of its own, so that experiments which compare other rules with it share that run. */
  function perRule(
    command: string,
    axes: Axes,
    settings: () => object,
    start: (trials: Grid, options: RunOptions) => Observable<Row>,
    parameters?: Schemas,
  ): Observable<Row> {
    const parts = axes.rule && !axes.goal ? [axes.rule].flat().map((rule) => ({ ...axes, rule })) : [axes];
    return from(parts).pipe(
      map((part) => scaledGrid(part, scale, parameters)),
      concatMap((trials) => {
        const out = join(runs, `${command}-${fingerprint(JSON.stringify([trials.axes, settings()])).slice(0, 12)}`);
        return observe(start(trials, { ...options, out }));
      }),
      tap(watch),
      concatMap((event) => event.type === "result" ? [event.row] : []),
      map((row) => hasEpochs(row) ? row : { ...row, epochs: null }),
    );
  }

  return {
    grid: (axes) => scaledGrid(axes, scale),
    sweep: (axes, pipeline = STANDARD_PIPELINE, parameters) =>
      perRule("sweep", axes, () => [moduleId(pipeline)], (trials, run) => sweep(trials, pipeline, run), parameters),
    capacity(axes, given = {}) {
      const scan = scanOf(given);
      return perRule("capacity", axes, () => scan, (trials, run) => capacity(trials, undefined, { ...scan, ...run }))
        .pipe(map((row) => ({ ...row, load_step: scan.step })));
    },
    optimize(axes, given) {
      const effort = { ...given, ...scanOf(given), validationSeeds: scale.seeds };
      return perRule(
        "optimize",
        axes,
        () => effort,
        (trials, run) => optimize(trials, undefined, { ...effort, ...run }),
      );
    },
    thorough: () => labAt(name === "quick" ? "long" : name, runs, options, watch),
    pick: (choices) => choices[name] ?? (name === "tiny" ? choices.quick : choices.full),
  };
}
