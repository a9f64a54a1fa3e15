// .npz and Parquet, and the binary formats that are only named.

import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { parse } from "node:path";
import { crc32, deflateRawSync, gzipSync } from "node:zlib";
import { readDataset, readNetwork } from "hopflow";
import { isNetworkFile } from "../../../stages/stored/network_file.ts";
import { fixturePath, namesIn } from "../../support/files.ts";
import { bitsOf, patternsSurviveDamage, source, survivesDamage } from "../../support/sources.ts";

const PATTERNS = ["101100", "001011", "110001"];

const at = (name) => fixturePath(`archives/${name}`);
const read = (content, options) => readDataset(source(content), options);

for (const name of namesIn(at("read"))) {
  Deno.test(`${name}, as Python wrote it, holds its three patterns`, async () => {
    const dataset = await readDataset(at(`read/${name}`));
    deepEqual([bitsOf(dataset), dataset.labels], [PATTERNS, /^labelled/.test(name) ? ["cat", "Bär", "7"] : undefined]);
    deepEqual(bitsOf(await readDataset(at(`read/${name}`), { first: 2 })), PATTERNS.slice(0, 2));
  });
}

Deno.test("the arrays that are left out are named, and their labels choose between two", async () => {
  deepEqual((await readDataset(at("read/compressed.npz"))).notes, ["Read spikes (3 × 6), and left out dt (one value)"]);
  await rejects(readDataset(at("split.npz")), /x_train \(3 × 6\), y_train \(3\), x_test \(2 × 6\), .* --labels/);
  const test = await readDataset(at("split.npz"), { labels: "y_test" });
  deepEqual([bitsOf(test), test.labels], [PATTERNS.slice(0, 2), ["7", "2"]]);
  equal((await readDataset(at("read/labelled.npz"), { labels: "none" })).labels, undefined);
  const columns = await readDataset(at("read/unnamed.npz"), { layout: "columns" });
  deepEqual(bitsOf(columns), ["101", "001", "110", "100", "010", "011"]);
});

for (const name of namesIn(at("refused"))) {
  Deno.test(`${name} is refused by its format's name, with a remedy`, () =>
    rejects(
      read(Deno.readFileSync(at(`refused/${name}`))),
      new RegExp(`it is .*${parse(name).name}.*; .*(save|export|unpack)`),
    ));
}

/** A zip archive of one file, by the format's description. It may claim another `size` than the content's. */
function zip(name, content, size = content.length) {
  const packed = deflateRawSync(content), fields = Buffer.alloc(26), end = Buffer.alloc(18);
  fields.writeUint16LE(8, 4);
  [crc32(content), packed.length, size].forEach((value, k) => fields.writeUint32LE(value, 10 + 4 * k));
  fields.writeUint16LE(name.length, 22);
  const [file, entry] = [["PK\x03\x04", fields, name, packed], ["PK\x01\x02\0\0", fields, Buffer.alloc(14), name]]
    .map((parts) => Buffer.concat(parts.map((part) => Buffer.from(part))));
  [0x10001, entry.length, file.length].forEach((value, k) => end.writeUint32LE(value, 4 + 4 * k));
  return Buffer.concat([file, entry, Buffer.from("PK\x05\x06"), end]);
}

Deno.test("other archives are named by what is in them", async () => {
  const kinds = { "xl/workbook.xml": /Excel/, "model/data.pkl": /PyTorch/, "a.png": /zip archive .* unpack it/ };
  for (const [name, kind] of Object.entries(kinds)) await rejects(read(zip(name, "text")), kind);
  await rejects(read(gzipSync("X\n\0\0\0\x03")), /file of R's, .* write.csv/);
});

Deno.test("an array that would unpack past a limit is refused by what its archive and its header say", async () => {
  const npy = Deno.readFileSync(fixturePath("formats/int8.npy")), zeros = Buffer.alloc(2 ** 20);
  const shaped = (shape) =>
    Buffer.concat([
      Buffer.from(Buffer.from(npy).toString("latin1").replace("(3, 6), }       ", shape), "latin1"),
      zeros,
    ]);
  deepEqual(bitsOf(await read(zip("x.npy", npy))), PATTERNS);
  await rejects(read(zip("x.npy", shaped("(900000, 9000),}"), 4e9)), /900000 patterns for 9000 neurons/);
  await rejects(read(zip("x.npy", Buffer.concat([npy, zeros]), 4e9)), /it has 3.73 GiB, .* the limit for a file/);
  await rejects(read(zip("x.npy", Buffer.concat([npy, zeros]), npy.length)), /damaged or cut short/);
});

Deno.test("a damaged .npz gives its own patterns or a refusal of one line", async () => {
  for (const name of ["unnamed.npz", "compressed.npz"]) {
    await survivesDamage(
      Deno.readFileSync(at(`read/${name}`)),
      readDataset,
      (dataset) => deepEqual(bitsOf(dataset), PATTERNS),
      400,
    );
  }
  await patternsSurviveDamage(Deno.readFileSync(at("read/labelled.npz")), {}, 400);
});

for (const name of ["labelled_None.parquet", "labelled_zstd.parquet", "labelled_lists.parquet"]) {
  Deno.test(`a damaged ${name} gives patterns of ±1 or a refusal of one line`, () =>
    patternsSurviveDamage(Deno.readFileSync(at(`read/${name}`)), {}, 200));
}

Deno.test("a network that Python saved again is still one", async () => {
  const again = at("saved_again.safetensors");
  match(Deno.readTextFileSync(again).slice(8), /^\{"__metadata__":\{"(?!format)/);
  deepEqual(await readNetwork(again), await readNetwork(fixturePath("version_1/network.safetensors")));
  deepEqual([again, at("refused/safetensors.safetensors"), at("split.npz")].map(isNetworkFile), [true, false, false]);
});
