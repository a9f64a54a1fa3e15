import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { createMemory, fieldsOf, fixedPoints, patternsFrom, readNetwork, recallCues, store } from "hopflow";
import { networkFile } from "../../../stages/stored/network_format.ts";
import { close } from "../../support/close.ts";
import { example } from "../../support/docs.ts";
import { fixturePath } from "../../support/files.ts";
import { slowPythonWith, slowTest } from "../../support/programs.ts";
import { bitsOf, source, survivesDamage } from "../../support/sources.ts";
import { patterned } from "../../support/trials.ts";

const pathOf = (kind) => fixturePath(`version_2/${kind}.safetensors`);
const FILES = Object.fromEntries(["dense", "modern", "hidden"].map((kind) => [kind, Deno.readFileSync(pathOf(kind))]));
const changed = (bytes, from, to) => Buffer.from(Buffer.from(bytes).toString("latin1").replace(from, to), "latin1");

Deno.test("a network of version 2 opens whole, recalls, and is written again as it was", async () => {
  for (const bytes of Object.values(FILES)) {
    const stored = await readNetwork(source(bytes));
    deepEqual(bitsOf(stored), ["1010101010", "1111100000", "1100110011", "1001001001", "1110001110"]);
    ok(fixedPoints(stored).every(Boolean));
    const cue = { neurons: 10, count: 1, values: Int8Array.of(1, 1, 1, 1, 1, -1, -1, -1, -1, 0) };
    deepEqual(bitsOf(recallCues(stored, { patterns: cue })), ["1111100000"]);
    deepEqual(networkFile(stored), bytes);
  }
});

Deno.test("every built-in memory comes back from its file as it went in", async () => {
  const { patterns } = patterned({ neurons: 15, load: 0.4, bias: 0.2 });
  for (const options of [{ rule: "dense" }, { rule: "modern", beta: 0.5 }, { hidden: 4, epochs: 50 }]) {
    const stored = await store(patterns, options), read = await readNetwork(source(networkFile(stored)));
    deepEqual([read, fieldsOf(read.network, patterns)], [stored, fieldsOf(stored.network, patterns)]);
  }
});

Deno.test("a user's memory keeps each kind of content, and needs its kind, even under a name of hopflow's", async () => {
  const contents = {
    "odd name": patternsFrom([[1, -1, 1]]),
    list: Float32Array.of(1, 2),
    matrix: { rows: 1, columns: 2, values: Float32Array.of(3, 4) },
    gain: 0.1,
  };
  const opened = [];
  const own = { name: "dense", open: (given) => (opened.push(given), { neurons: 2, fields: ({ values }) => values }) };
  const rules = [{ name: "own", solve: () => createMemory(own, contents) }];
  const file = networkFile(await store(patternsFrom([[1, -1], [-1, 1]]), { rule: "own", rules }));
  await rejects(readNetwork(source(file)), /of the kind dense, .* exports it among its "memories", as --pipeline/);
  opened.length = 0;
  await readNetwork(source(file), { memories: [own] });
  deepEqual(opened, [contents]);
});

Deno.test("a memory that is unknown or does not fit is refused with its cause", async () => {
  for (
    const [bytes, cause] of [
      [changed(FILES.dense, 'kind\\":\\"dense', 'kind\\":\\"tense'), /of the kind tense, .*; update hopflow/],
      [changed(FILES.dense, '{\\"order\\":4', '{\\"order\\":1'), /its dense memory is damaged: its numbers or arrays/],
      [changed(FILES.hidden, '"memory.up":', '"memory.uq":'), /it has no tensor memory.up/],
      [changed(FILES.hidden, "[3,11]", "[11,3]"), /its hidden memory is damaged/],
    ]
  ) await rejects(readNetwork(source(bytes)), cause);
});

Deno.test("a damaged memory is one that can recall, or is refused", async () => {
  for (const bytes of Object.values(FILES)) {
    await survivesDamage(bytes, readNetwork, (stored) => equal(recallCues(stored, stored).report.length, 5), 300);
  }
});

const NUMPY = slowPythonWith("numpy");

slowTest(
  { NumPy: NUMPY },
  "NumPy opens a network with hidden neurons, and finds its fields as the manual says",
  async () => {
    const [load] = example("networks.py").code.split("\nif __name__");
    const script = `${load}
network = load(Path(${JSON.stringify(pathOf("hidden"))}))
y, ones = network["patterns"], np.ones((5, 1))
scores = np.hstack([y, ones]) @ network["memory.up"].T
code = np.where(scores == scores.max(axis=1, keepdims=True), 1, -1)
print(json.dumps((np.hstack([y, code, ones]) @ network["memory.down"].T).ravel().tolist()))`;
    const { stdout } = await new Deno.Command(NUMPY, { args: ["-c", script] }).output();
    const { network, patterns } = await readNetwork(pathOf("hidden"));
    close(fieldsOf(network, patterns), JSON.parse(new TextDecoder().decode(stdout)), 1e-4);
  },
);
