import { deepEqual, ok } from "node:assert/strict";
import { scoreRecall, trainNetwork } from "hopflow";
import { longTest } from "../../../support/programs.ts";
import { alignments, patterned } from "../../../support/trials.ts";

const mistakes = (trial) => alignments(trial).map((own) => own.filter((alignment) => alignment <= 0).length);
const sum = (values) => values.reduce((a, b) => a + b, 0);

longTest("high-capacity stores a load at which redundancy fails, with no bias and no field of 0", () => {
  for (const seed of [0, 1, 2]) {
    const [own, paper] = ["high-capacity", "redundancy"].map((rule) =>
      trainNetwork(patterned({ rule, load: 1.7, seed }))
    );
    ok(scoreRecall(own).accuracy_cos >= 0.95 && scoreRecall(paper).accuracy_cos < 0.95, `seed ${seed}`);
    ok(own.network.bias.every((bias) => bias === 0));
    ok(alignments(own).flat().every((alignment) => alignment !== 0));
  }
});

Deno.test("a neuron that cannot hold all patterns lets go of few, where the least squared shortfall loses many", () => {
  const spec = { neurons: 50, load: 1.7 };
  const [own, exact] = ["high-capacity", "gardner"].map((rule) => mistakes(trainNetwork(patterned({ ...spec, rule }))));
  const overloaded = exact.flatMap((count, i) => count > 0 ? [i] : []);
  ok(overloaded.length > 0);
  ok(overloaded.every((i) => own[i] >= 1), "no weights hold them all");
  ok(sum(own) <= 2 * overloaded.length && sum(exact) > 5 * overloaded.length, `${own} against ${exact}`);
});

Deno.test("high-capacity and robust set their own optimizer and target weight", () => {
  const others = { optimizer: "sgd", learning_rate: 1, target_weight: 0, train_target_weight: true, binning: "hard" };
  for (const rule of ["high-capacity", "robust"]) {
    const networkOf = (spec) => trainNetwork(patterned({ rule, neurons: 20, epochs: 30, ...spec })).network;
    deepEqual(networkOf(others), networkOf({}));
  }
});
