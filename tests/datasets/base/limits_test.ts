import { deepEqual, equal, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { readDataset } from "hopflow";
import { readJointTable } from "../../../datasets/pid_table/joint_table.ts";
import { fixturePath, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { source } from "../../support/sources.ts";

const MIB = 2 ** 20;
const npy = Buffer.from(Deno.readFileSync(fixturePath("formats/int8.npy"))).toString("latin1");

// Past its start, each file is a hole of zeros: a reader that went on would refuse it as no text, or as too large.
const STARTS = [
  [
    readDataset,
    "0110\r\n".repeat(MIB / 4),
    /that is 1747\d{4} patterns for 4 neurons, which would need about 65.\d GiB/,
  ],
  [readDataset, `${"1,0,".repeat(10_000)}1\n`.repeat(30), /patterns for 20001 neurons, .* the limit is 10000 neurons/],
  [readDataset, "1 ".repeat(MIB), /1 pattern for 52428800 neurons/],
  [
    readDataset,
    "[" + "[1,0,1,0],".repeat(MIB / 8),
    /1048\d{4} patterns for 4 neurons, .* the limit is 250000 patterns/,
  ],
  [readDataset, Buffer.from(npy.replace("(3, 6), }       ", "(200000, 1000),}"), "latin1"), /limit is 100000 patterns/],
  [readJointTable, "r,t,y\n" + "a,b,c\n".repeat(MIB / 4), /rows, which would need .* count equal rows/],
];

for (const [read, start, cause] of STARTS) {
  Deno.test(`a large file that starts with ${JSON.stringify(`${start}`.slice(1, 9))} is refused by its start`, async () => {
    using folder = scratch();
    Deno.truncateSync(folder.write("large", start), 100 * MIB);
    await rejects(read(folder.at("large")), cause);
  });
}

Deno.test("a file past the limit of size is refused unread", async () => {
  using folder = scratch();
  Deno.truncateSync(folder.write("large", ""), 1024 * MIB);
  await rejects(readDataset(folder.at("large")), /it has 1 GiB, .* the limit for a file is 500 MiB/);
});

Deno.test("the limit on patterns is exact, and counts neither a header nor empty rows", async () => {
  const patterns = (count) => readDataset(source("a,b\n" + "1,0\n,\n".repeat(count)));
  equal((await patterns(250_000)).patterns.count, 250_000);
  await rejects(patterns(250_001), /that is 250001 patterns for 2 neurons/);
});

const ROWS = new Array(4500).fill(JSON.stringify(Array.from({ length: 1000 }, (_, i) => i % 2)));

for (
  const [form, text] of Object.entries({
    "one array": `[${ROWS}]`,
    "an array on each line": ROWS.join("\n"),
    "an object on each line": ROWS.map((row) => `{"name": "a", "x": ${row}}`).join("\n"),
    "an object with other keys": `{"title": "mine", "patterns": [${ROWS}]}`,
  })
) {
  Deno.test(`large JSON within the limits is read as ${form}`, async () => {
    using folder = scratch();
    const { count, neurons } = (await readDataset(folder.write("large", text))).patterns;
    deepEqual([count, neurons], [4500, 1000]);
  });
}

longTest("gzipped text counts by its unpacked size, and is then judged by its start", async () => {
  const repeated = (text, times) => source(Buffer.concat(new Array(times).fill(gzipSync(text))));
  await rejects(readDataset(repeated(" ".repeat(8 * MIB), 1000)), /it has over 500 MiB, .* once unpacked/);
  await rejects(readDataset(repeated("\n".repeat(8 * MIB), 1000), { first: 2 }), /it has over 500 MiB/);
  await rejects(readDataset(repeated("0,1\n".repeat(MIB), 5)), /to judge by its start, that is 5242880 patterns/);
  const row = `${"1.000000000000000000e+00,".repeat(99)}0\n`;
  equal((await readDataset(repeated(row.repeat(100), 40))).patterns.count, 4000);
});
