import { deepEqual, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { fixedPoints, readCues, readDataset, readNetwork, recallCues, saveNetwork, store } from "hopflow";
import { networkFile } from "../../../stages/stored/network_format.ts";
import { toSafetensors } from "../../../stages/stored/safetensors.ts";
import { fixturePath, namesIn, scratch } from "../../support/files.ts";
import { source, survivesDamage } from "../../support/sources.ts";
import { rowsOf } from "../../support/trials.ts";

const VERSION_1 = Deno.readFileSync(fixturePath("version_1/network.safetensors"));
const changed = (from, to) => Buffer.from(Buffer.from(VERSION_1).toString("latin1").replace(from, to), "latin1");

Deno.test("a network of version 1 opens whole, and recalls", async () => {
  const stored = await readNetwork(source(VERSION_1));
  const { patterns, labels, shape, encoding } = await readDataset(fixturePath("formats/png_L"));
  deepEqual([stored.patterns, stored.labels, stored.shape, stored.encoding], [patterns, labels, shape, encoding]);
  deepEqual([stored.rule, stored.trial.epochs, fixedPoints(stored)], ["robust", 5000, [true, true, true]]);
  const recalled = recallCues(stored, await readCues(source("00101?"), 6));
  deepEqual(rowsOf(recalled.patterns), [rowsOf(patterns)[1]]);
});

Deno.test("a network comes back as it was saved, with any labels and its trained target weights", async () => {
  using folder = scratch();
  const dataset = await readDataset(source('label,a,b,c\n"=é, ""x""\ny",true,false,true\n猫,false,false,true\n'));
  const stored = await store(dataset, { rule: "redundancy", epochs: 3, train_target_weight: true });
  deepEqual([stored.network.targetWeights.length, stored.names], [3, ["a", "b", "c"]]);
  saveNetwork(stored, folder.at("net"));
  deepEqual(await readNetwork(folder.at("net")), stored);
  deepEqual(namesIn(folder.path), ["net"]);
});

Deno.test("a network that is cut short anywhere is refused", async () => {
  for (let length = 9; length < VERSION_1.length; length++) {
    await rejects(readNetwork(source(VERSION_1.subarray(0, length))), /it is cut short/);
  }
});

Deno.test("a file that is no network of this version is refused with its cause", async () => {
  const stored = await readNetwork(source(VERSION_1));
  stored.network.weights[1] = NaN;
  for (
    const [bytes, cause] of [
      ["", /it is empty/],
      ["1,0,1,0,1,0\n", /not a safetensors file/],
      [
        toSafetensors({ metadata: { format: "pt" }, tensors: {} }),
        /a safetensors file, but not a network of hopflow's/,
      ],
      [changed('"version":"1"', '"version":"5"'), /version 5, and this hopflow knows 1 to 4/],
      [changed('"version":"1"', '"version":"3"'), /no context_weights of F32/],
      [changed('"version":"1"', '"version":"2"'), /the memory in its metadata is damaged/],
      [changed('"bias":{"dtype":"F32"', '"bias":{"dtype":"F16"'), /tensor bias is not described as F32/],
      [changed('"weights"', '"weighty"'), /no weights of F32 with the shape \[6, 6\]/],
      [changed('"0/1"', '"0/2"'), /the encoding in its metadata is damaged/],
      [networkFile(stored), /not all of its weights are finite/],
    ]
  ) await rejects(readNetwork(source(bytes)), cause);
});

Deno.test("a damaged network is one that can recall, or is refused", () =>
  survivesDamage(VERSION_1, readNetwork, (stored) => ok(recallCues(stored, stored).report.length === 3)));
