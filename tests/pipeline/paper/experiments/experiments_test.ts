import { deepEqual, equal, ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { close } from "../../../support/close.ts";
import { command } from "../../../support/commands.ts";
import { marksOf, textsOf } from "../../../support/figures.ts";
import { namesIn, readCsv, readJson, ROOT, scratch } from "../../../support/files.ts";
import { longTest } from "../../../support/programs.ts";

const summary = (by) => `${by},metric,median,p05,p95,ci_low,ci_high,seeds,ci_coverage`;
const withAtoms = (columns) => `${columns},estimator`;
const plainCurve = (by = "") => summary(`rule,neurons,epochs,${by}load`), curve = (by) => withAtoms(plainCurve(by));
const scan = (by = "") => summary(`rule,neurons,epochs,${by}search,load_step`);
const GOALS = "neurons,epochs,gamma_red,gamma_unq_t,gamma_unq_r,gamma_syn,search,load_step,gamma_res";

/** The columns of each table of each experiment. */
const TABLES = {
  "recall-demo": { states: "pattern,step,x,y,pixel", steps: "pattern,step,cosine", weights: "to,from,weight" },
  "hebbian-profile": { profile: curve(), capacity: scan() },
  "redundancy": { profile: curve(), capacity: scan() },
  "classical-goals": { profile: curve(), capacity: scan(), unique_target: scan("gamma_unq_t,") },
  "landscape": { landscape: summary(GOALS), slices: summary(`centre,${GOALS}`), gains: `change,${scan()}` },
  "optimized-goals": {
    goals: scan(),
    searches: "rule,neurons,epochs,seed,generation,capacity,validated_capacity,ci_low,ci_high,seeds,ci_coverage",
  },
  "comparison": { profile: curve(), capacity: scan() },
  "scaling": {
    profile: plainCurve("target_weight,"),
    largest: plainCurve("target_weight,"),
    drop: summary("rule,neurons,epochs,stop"),
    stability: plainCurve("target_weight,"),
    hebbian: curve(),
  },
  "finite-size": { hebbian: curve(), redundancy: curve(), constant: summary("neurons,load") },
  "input-distributions": { inputs: "rule,neurons,load,seeds,target,field,probability" },
  "analytic": {
    fields: "neurons,load,field,t = −1,t = +1",
    theory: "neurons,load,red,correct,wrong",
    simulation: curve(),
  },
  "pid-measures": { profile: curve("measure,") },
  "bin-counts": { bins: curve("bins,"), samples: curve("samples,"), theory: "neurons,load,red" },
  "soft-binning": { kernel: "softness,field,value,steepness" },
  "correlation": { profile: curve("persistence,"), capacity: scan("persistence,") },
  "ablation": { capacity: scan("ablation,") },
  "beyond": { capacity: scan(), cover: "neurons,capacity", stability: curve(), areas: summary("rule,neurons,epochs") },
  "dense": {
    profile: curve("order,"),
    capacity: scan("memory,"),
    at_capacity: withAtoms(summary("memory,neurons,load")),
  },
  "hidden": {
    capacity: scan("hidden,flips,"),
    dense: summary("hidden"),
    profile: withAtoms(summary("memory,neurons,epochs,hidden,load")),
    basins: summary("memory,neurons,epochs,load,flips"),
  },
  "images": { recall: summary("memory,neurons,epochs,damage,patterns"), pictures: "damage,picture,image,state" },
  "online": {
    capacity: scan(),
    profile: curve(),
    learning: curve("epoch,"),
    forgetting: summary("neurons,weight_decay,age").replace("median", "mean"),
  },
  "curiosity": {
    effort: summary("neurons,load,zipf,draws"),
    drivers: summary("score,neurons,load,zipf"),
    detection: summary("score,neurons,epochs,load"),
  },
  "bounds": {
    capacity: summary("rule,neurons,epochs,kind,probability"),
    gardner: "probability,capacity,bits_per_weight",
  },
  "measures": {
    capacity: summary("ascends,neurons,epochs,binning,search,load_step"),
    profile: withAtoms(summary("ascends,neurons,epochs,binning,measure,load")),
  },
  "context": { recall: plainCurve("context,flips,"), atoms: summary("rule,neurons,epochs,load,atom") },
  "codes": { recall: summary("codes_from,neurons,epochs,flips,load") },
  "phases": { recall: plainCurve("temperature,"), theory: "temperature,load" },
  "generalisation": {
    cliques: summary("learner,neurons,epochs,patterns"),
    prototypes: summary("learner,neurons,epochs,patterns"),
  },
};

Deno.test("the kept tables have the columns that the experiments give today", () => {
  for (const [name, tables] of Object.entries(TABLES)) {
    const columnsOf = (table) => Object.keys(readCsv(join(ROOT, "outputs/paper", name, `${table}.csv`))[0]).join();
    deepEqual(Object.keys(tables).map(columnsOf), Object.values(tables));
  }
});

longTest("every experiment runs at a tiny size", async (test) => {
  using folder = scratch();
  const { code, stdout, stderr } = await command("reproduce all --scale tiny --workers 1 --out paper", folder.path);
  deepEqual([code, stdout, stderr.includes("Warning")], [0, "", false], stderr);
  deepEqual(namesIn(folder.at("paper")), [...Object.keys(TABLES), "report.html", "runs", "scorecard.csv"].sort());
  const table = (path) => readCsv(folder.at("paper", `${path}.csv`));

  for (const [name, tables] of Object.entries(TABLES)) {
    await test.step(`${name} has its columns, and figures whose every panel holds data`, () => {
      const at = (file) => folder.at("paper", name, file);
      const stems = (ending) =>
        namesIn(at(".")).filter((file) => file.endsWith(ending)).map((file) => file.slice(0, -ending.length));
      deepEqual(
        Object.fromEntries(stems(".csv").map((stem) => [stem, Object.keys(table(`${name}/${stem}`)[0]).join()])),
        tables,
      );
      deepEqual(stems(".parquet"), stems(".csv"));
      ok(stems(".svg").length > 0);
      for (const stem of stems(".svg")) {
        const svg = Deno.readTextFileSync(at(`${stem}.svg`)), panels = readJson(at(`${stem}.vl.json`)).concat;
        ok(existsSync(at(`${stem}.png`)));
        ok(
          panels.every(({ data }) =>
            data.values.length > 0 && data.values.every((point) => !Object.values(point).includes(null))
          ),
        );
        ok(["line", "rect", "symbol"].flatMap((kind) => marksOf(svg, kind)).length >= panels.length);
        ok(!/NaN|undefined/.test(svg));
        ok(textsOf(svg).some((text) => text.startsWith("Tiny pass")));
      }
    });
  }

  await test.step("the scorecard passes no verdict on networks that are not the paper's", () => {
    deepEqual(new Set(table("scorecard").map(({ verdict }) => verdict)), new Set(["not measured"]));
  });

  await test.step("the tables that an experiment makes for itself hold what mathematics says", () => {
    const total = (rows, column) => rows.reduce((sum, row) => sum + Number(row[column]), 0);
    const networks = Map.groupBy(table("input-distributions/inputs"), ({ rule, load }) => rule + load);
    close([...networks.values()].map((rows) => total(rows, "probability")), [1, 1, 1], 1e-3);
    // ⌊0.15 · 64⌋ pixels of each of six cues.
    equal(
      table("recall-demo/states").filter(({ step, pixel }) => step === "0" && pixel.startsWith("wrongly")).length,
      6 * 9,
    );
    const pictures = (name) =>
      table("images/pictures").filter(({ picture }) => picture === name).map(({ state }) => state);
    deepEqual(pictures("modern"), pictures("stored"));
    const wrong = pictures("cue").map((cue, k) =>
      [...cue].filter((mark, i) => mark !== pictures("stored")[k][i]).length
    );
    deepEqual(wrong, [156, 156, 156, 392, 392, 392]);
    // The kernel rises from 0 to its peak and falls again, so its steepness integrates to twice the peak.
    close(
      [0.05 * total(table("soft-binning/kernel").filter(({ softness }) => softness === "0.25"), "steepness")],
      [2],
      1e-3,
    );
  });
});
