import { storedNetworkOf } from "../../../stages/stored/stored_network.ts";
import { deepEqual, equal, match, throws } from "node:assert/strict";
import { z } from "zod";
import {
  estimatePid,
  generatePatterns,
  grid,
  observe,
  readDataset,
  recall,
  stability,
  sweep,
  train,
  trainNetwork,
} from "hopflow";
import { readsOf } from "../../../stages/learn/rule.ts";
import { RULES } from "../../../stages/learn/rules/rules.ts";
import { collect, patterned } from "../../support/trials.ts";
import { longTest } from "../../support/programs.ts";

const SMALL = { neurons: 16, load: 0.5, epochs: 30 };

/** A value other than the default for each parameter of training. */
const OTHERS = {
  epochs: 7,
  stop_when_stored: true,
  optimizer: "sgd",
  learning_rate: 0.01,
  target_weight: 1,
  train_target_weight: true,
  train_flips: 0.1,
  binning: "hard",
  bins: 7,
  gradient: "exact",
  kernel: "float64",
};

longTest("no built-in rule's network depends on a parameter that it says it does not read", () => {
  let compared = 0;
  for (const rule of RULES) {
    for (const more of rule.honours?.includes("hidden") ? [{}, { hidden: 5 }] : [{}]) {
      const trial = patterned({ ...SMALL, rule: rule.name, ...more }), reads = readsOf(rule, trial);
      const learnt = (changes) =>
        storedNetworkOf({ ...trainNetwork({ ...trial, ...changes }), train_target_weight: false }).network;
      for (const [name, value] of Object.entries(OTHERS).filter(([name]) => !reads.includes(name))) {
        deepEqual(learnt({ [name]: value }), learnt({}), `${rule.name} ${name}`);
        compared++;
      }
    }
  }
  // Eight rules learn at once, one in fixed steps, two online and two on courses of their own. Nine have hidden neurons.
  equal(compared, 8 * 11 + 10 + (8 + 9) + 2 * 4 + 9 * 4);
});

/** A run's notices and rows, and how many trials it handed to a worker. */
async function followed(run$) {
  const events = await collect(observe(run$)), of = (type) => events.filter((event) => event.type === type);
  const started = of("progress").flatMap(({ progress }) =>
    progress.workers.flatMap((activity) => activity?.trial ?? [])
  );
  return {
    notices: of("notice").map(({ message }) => message),
    rows: of("result").map(({ row }) => row),
    computed: new Set(started).size,
  };
}

longTest(
  "the built-in pipeline computes an axis without effect once, and gives the rows of computing each",
  async () => {
    const trials = grid({
      ...SMALL,
      rule: ["robust", "redundancy", "hebbian"],
      learning_rate: [0.01, 0.1],
      epochs: [10, 30],
    });
    const shared = await followed(sweep(trials, undefined, { workers: 2 }));
    const each = await followed(
      sweep(trials, (trial$) => trial$.pipe(generatePatterns(), train(), recall(), estimatePid())),
    );
    deepEqual([shared.rows, shared.computed, each.computed], [each.rows, 2 + 4 + 1, 12]);
    deepEqual(shared.notices.map((text) => text.split(".")[0]), [
      "Warning: epochs has no effect on the rule hebbian",
      "Warning: learning_rate has no effect on the rules robust and hebbian",
    ]);
  },
);

Deno.test("a single value is said if it would surprise, and a default never", async () => {
  const dataset = await readDataset("fashion");
  const noticesOf = async (axes, verb = sweep) =>
    (await followed(verb(grid(axes), undefined, { dryRun() {} }))).notices.join("\n");
  const said = [
    [
      { rule: "online", kernel: "float64" },
      /^Warning: kernel has no effect on training by the rule online, and only changes how the atoms/,
    ],
    [
      { rule: ["robust", "redundancy"], learning_rate: 0.01 },
      /^Warning: learning_rate has no effect on the rule robust\.$/,
    ],
    [{ rule: "hebbian", epochs: 10 }, /^Warning: epochs has no effect on the rule hebbian\.$/],
    [
      { hidden: [0, 5], optimizer: "sgd" },
      /^Warning: optimizer has no effect on some trials of the rule redundancy\.$/,
    ],
  ];
  for (const [axes, message] of said) match(await noticesOf(axes), message);
  match(await noticesOf({ measure: ["sx", "min"] }, stability), /^Warning: measure has no effect/);
  const unsaid = [{ rule: ["hebbian", "redundancy"], epochs: 10 }, { rule: "hebbian", bins: [10, 20] }, {
    rule: ["redundancy", "modern"],
    beta: 2,
  }, { rule: "robust", dataset }];
  for (const axes of unsaid) equal(await noticesOf(axes), "");
});

Deno.test("twins of a trial that fails all fail, and the others finish", async () => {
  const solve = () => {
    throw new Error("It is broken");
  };
  const rules = [{ name: "broken", solve }], pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }));
  const trials = grid({ ...SMALL, epochs: 5000, rule: ["broken", "dense"], order: [2, 3] }, { rules }), rows = [];
  const error = await collect(sweep(trials, pipeline, { onRow: (row) => rows.push(row), onNotice() {} })).catch((
    error,
  ) => error);
  deepEqual([error.failures.map(({ trial }) => trial.order), rows.map(({ rule }) => rule)], [[2, 3], [
    "dense",
    "dense",
  ]]);
});

Deno.test("two rules may share a parameter only if they declare it alike, and a user's name wins over hopflow's", () => {
  const rule = (name, parameters) => ({ name, parameters, solve() {} }),
    decay = (value) => ({ decay: z.number().default(value) });
  deepEqual(grid({ rule: "b" }, { rules: [rule("a", decay(1)), rule("b", decay(1))] }).axes.decay, [1]);
  throws(() => grid({}, { rules: [rule("a", decay(1)), rule("b", decay(2))] }), /decay: it is declared twice/);
  const fieldsBy = (trial) => trainNetwork({ ...trial, patterns: patterned(SMALL).patterns }).network;
  const [own] = grid({ ...SMALL, rule: "modern", beta: "mine" }, { rules: [rule("a", { beta: z.string() })] });
  deepEqual(fieldsBy(own), fieldsBy(patterned({ ...SMALL, rule: "modern" })));
});
