// All that needs the compiler, in one run of it.

import { deepEqual, match } from "node:assert/strict";
import { example, examplePath, EXAMPLES } from "./support/docs.ts";
import { scratch } from "./support/files.ts";
import { CONFIG, finished, start } from "./support/processes.ts";
import { longTest } from "./support/programs.ts";

const ORDER = `import { generatePatterns, type Pipeline, recall, train } from "hopflow";
export const right: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), recall());
export const wrong: Pipeline = (trial$) => trial$.pipe(generatePatterns(), recall(), train());`;

const NAMES = `import { map } from "rxjs";
import { grid, patternsFrom, readNetwork, store, type Pipeline, type Rule, withParameters } from "hopflow";
import { z } from "zod"; import { rules } from "./leaky.ts"; const parameters = { decay: z.number() };
export const right: Pipeline<typeof parameters> = map((trial) => ({ ...trial, half: trial.decay / 2 }));
export const wrong: Pipeline<typeof parameters> = map((trial) => ({ ...trial, half: trial.decy / 2 }));
grid({ decy: 0.1 }, { parameters });
grid({ decay: "much" }, { parameters });
grid({ decay: [0, 0.1], mask: 0.5 }, { parameters });
store(patternsFrom([[1]]), { rules, parameters, decay: 0.1 }).then(({ network }) => network.weights.length);
["a", "b"].map(readNetwork);
grid({ decay: [0, 0.1], beta: 2 }, { rules });
grid({ decay: "much" }, { rules });
store(patternsFrom([[1]]), { rules, decay: 0.1 });
export const masked: Pipeline = withParameters({ mask: 0.5, decay: 0.1 }, { rules });
export const misspelt: Pipeline = withParameters({ msk: 0.5 });
declare const plain: Rule;
export const mixed: Rule<typeof parameters>[] = [plain, ...rules];`;

longTest("the compiler", async (test) => {
  using folder = scratch();
  const programs = EXAMPLES.filter((name) => name.endsWith(".ts")).map(examplePath);
  folder.write("leaky.ts", example("leaky.ts").code);
  const leaky = example("leaky.ts").code.replace("}, decay }", "}, decy }").replace(
    "- decay",
    "- decy",
  );
  const wrong = [
    folder.write("wrong_order.ts", ORDER),
    folder.write("wrong_rule.ts", leaky),
    folder.write("wrong_names.ts", NAMES),
  ];
  const args = ["check", "--config", CONFIG, ...programs, ...wrong];
  const { stderr } = await finished(start(Deno.execPath(), args, folder.path));
  const faults = stderr.split(/^(?=TS\d+ )/m).slice(1);
  const faultsIn = (name) => faults.filter((fault) => fault.includes(`/${name}:`)).join("");

  await test.step("accepts all examples", () => {
    deepEqual(faults.filter((fault) => !/\/wrong_\w+\.ts:/.test(fault)), []);
  });
  await test.step("accepts a stage only after the stages that it needs", () => {
    match(faultsIn("wrong_order.ts"), /TS2345[^]*epoch, network/);
    deepEqual(new Set(stderr.match(/wrong_order.ts:\d+/g)), new Set(["wrong_order.ts:3"]));
  });
  await test.step("knows the names and types of a user's own parameters", () => {
    match(faultsIn("wrong_rule.ts"), /Property 'decy' does not exist/);
    deepEqual(
      new Set(faults.flatMap((fault) => /wrong_names.ts:(\d+)/.exec(fault)?.[1] ?? [])),
      new Set(["5", "6", "7", "12", "15"]),
    );
  });
});
