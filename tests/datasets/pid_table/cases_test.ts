// Tables as recordings and other programs give them. See fixtures/README.md.

import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { close } from "../../support/close.ts";
import { query } from "../../support/duckdb.ts";
import { fixturePath, scratch } from "../../support/files.ts";
import { decomposed } from "../../support/tables.ts";

const at = (name) => fixturePath(`cases/pid/${name}`);
const textOf = (name) => Deno.readTextFileSync(at(name));
const atomsOf = async (table, options) => (await decomposed(table, { measure: "mmi", ...options })).rows[0];
const notesOf = async (table, options) => (await decomposed(table, options)).notes.join("\n");

async function parquetOf(select) {
  using folder = scratch();
  await query(`COPY (${select}) TO '${folder.at("table.parquet")}'`);
  return Deno.readFileSync(folder.at("table.parquet"));
}

Deno.test("codes that differ only past the digits of a float stay apart, in every format", async () => {
  const rows = [0, 1, 2, 3].map((k) => [2n ** 60n + BigInt(k), 0, k]), lines = (rowOf) => rows.map(rowOf).join("\n");
  const typed = (r) => parquetOf(`SELECT ${r} AS r, 0 AS t, k AS y FROM range(4) AS codes(k)`);
  const tables = [
    at("packed-words.npy"),
    at("big-ids.json"),
    lines(String),
    lines(([r, t, y]) => `-${r}.0,${t},${y}`),
    lines(([r, t, y]) => `{"r": -${r}, "t": ${t}, "y": ${y}}`),
    `{"r":[${rows.map(([r]) => r)}],"t":[0,0,0,0],"y":[0,1,2,3]}\n`,
    `table = np.array([${lines((row) => `[${row}],`)}])`,
    await typed(`(${2n ** 63n} + k)::UBIGINT`),
    await typed(`(${2n ** 80n} + k)::DECIMAL(30, 2)`),
    await typed("make_timestamp(k)"),
    await typed("make_timestamp_ns(k - 2)"),
    await typed("unhex('f' || k)"),
  ];
  for (const table of tables) equal((await atomsOf(table)).unq_r, 2, `${table}`);
});

Deno.test("comments change nothing, whatever marks them", async () => {
  const bare = textOf("percent-comments.txt").replace(/^%.*\n/gm, ""), expected = await decomposed(bare);
  deepEqual(await decomposed(at("percent-comments.txt")), expected);
  for (const body of [bare, bare.replace(/(?<=\d) /g, ",")]) {
    for (
      const comment of [
        "# two coins",
        "#two coins",
        "% two coins",
        "%% 3 columns",
        "# first second parity",
        "%",
        "#\n# a",
      ]
    ) {
      deepEqual(await decomposed(`${comment}\n${body}`), expected, comment);
      deepEqual(await decomposed(`${body}${comment}\n`), expected, comment);
    }
  }
  const swapped = await atomsOf(bare, { r: 2, t: 3, y: 1 });
  for (const header of ["# y r t", "% y r t", "#y r t", "y r t\n% unit"]) {
    deepEqual(await atomsOf(`${header}\n${bare}`), swapped);
  }
});

Deno.test("a header or a label may start as a comment does", async () => {
  const text = "% correct,t,y\n% a,0,0\n%,0,1\n#b,1,1\n";
  for (const r of ["% correct", 1]) {
    deepEqual((await decomposed(text, { r, pointwise: true })).rows.map(({ r }) => r), ["% a", "%", "#b"]);
  }
});

Deno.test("variables × samples are pointed to --layout columns, which reads them", async () => {
  await rejects(decomposed(at("ps.npy")), /--layout columns/);
  match(await notesOf(at("ps.npy"), { r: 1, t: 2, y: 3 }), /--layout columns/);
  match(await notesOf(at("psr.npy")), /--layout columns/);
  for (const name of ["ps.npy", "psr.npy"]) {
    const { syn, res } = await atomsOf(at(name), { layout: "columns" });
    ok(syn > 0.95 && res === 0);
  }
});

Deno.test("variables × samples read the same as text, with or without names", async () => {
  const [r, t, y] = [[0, 1, 2, 3, 4, 5, 6, 7], [0, 0, 1, 1, 0, 0, 1, 1], [0, 1, 1, 1, 0, 0, 0, 1]];
  const expected = await atomsOf(r.map((_, k) => ({ r: r[k], t: t[k], y: y[k] })));
  for (
    const [text, options] of [
      [`${r}\n${t}\n${y}`],
      [`# from the rig\n${r},\n${t},\n${y},`],
      [`Session\ny,${y}\nr,${r}\nt,${t}`.replaceAll(",", "\t")],
      [`,${r}\ny,${y}\nr,${r}\nt,${t}`],
      [`"",${r.map((k) => `"V${k + 1}"`)}\n"a",${r}\n"b",${t}\n"c",${y}`, { r: "a", t: "b", y: "c" }],
      [`r,${r}\nt,${t.map((bit) => ["left", "right"][bit])}\ny,${y}`],
      [JSON.stringify([r, t, y]) + "\n"],
    ]
  ) {
    deepEqual(await atomsOf(text, { layout: "columns", ...options }), expected, text);
    await rejects(decomposed(text), /no header .* --layout columns/, text);
  }
  await rejects(
    decomposed(`${r}\n${t.slice(1)}\n${y}`, { layout: "columns" }),
    /line 2 has 7 values, the longest has 8/,
  );
});

Deno.test("the warning of few samples names the bins that help, for whole numbers and for ties", async () => {
  for (const [name, options, columns] of [["whole-ms.csv", { bins: 4 }, "r,t"], ["ties-noise.csv", {}, "r"]]) {
    match(await notesOf(at(name), options), new RegExp(`Warning: .* --bins 4 --bin-columns ${columns} `));
    const { red, unq_r, unq_t, syn } = await atomsOf(at(name), { bins: 4, binColumns: columns.split(",") });
    // 16 pairs in 300 samples give 15 / (600 ln 2) = 0.036 bits by chance.
    close(red + unq_r + unq_t + syn, 0, 0.07);
  }
});

Deno.test("an empty cell, NaN and null get the same bin", async () => {
  const text = textOf("nan-used.csv"), expected = await decomposed(text.replaceAll(",,", ",NaN,"), { bins: 4 });
  match(expected.notes.join(), /20 missing values/);
  for (const table of [text, await parquetOf(`FROM '${at("nan-used.csv")}'`)]) {
    deepEqual(await decomposed(table, { bins: 4 }), expected);
  }
  await rejects(decomposed(text + "0.5,0.5,\n", { bins: 4 }), /line 402, column 3 has no value for y/);
});

Deno.test("independent slow series are significant by permutation, with a warning, and not by shifts", async () => {
  const { rows: [{ red_p }], notes } = await decomposed(at("slow-0.csv"), { shuffles: 999 });
  equal(red_p, 0.001);
  match(notes.join(), /neighbouring rows are alike.* --surrogate shift/);
  ok((await atomsOf(at("slow-0.csv"), { measure: "sx", shuffles: 999, surrogate: "shift" })).red_p > 0.05);
});

Deno.test("outcomes that are not in columns are refused with the table to write", async () => {
  const others = ['{"000": 0.5, "111": 0.5}\n', "{'000': 0.5, '111': 0.5}\n", "000,0.5\n111,0.5\n"];
  for (const table of [at("outcomes.txt"), at("dict-of-tuples.txt"), ...others]) {
    await rejects(decomposed(table), /the line r,t,y,p, and .* 0,1,0,0.25$/);
  }
});
