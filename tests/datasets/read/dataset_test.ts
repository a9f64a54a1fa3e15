import { deepEqual, equal, notDeepEqual, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import fc from "fast-check";
import { readDataset } from "hopflow";
import { fixturePath } from "../../support/files.ts";
import { patternsSurviveDamage, source } from "../../support/sources.ts";
import { patterned, rowsOf, SEEDED } from "../../support/trials.ts";

const read = (content, options) => readDataset(source(content), options);

const SPELLINGS = {
  "±1": "1,-1,1\n-1,-1,1\n",
  "0/1 under a header": "a,b,c\n1,0,1\n0,0,1",
  "true and false in any case": "TRUE,false,True\nFALSE,False,true\n",
  "a byte-order mark and CRLF": "\ufeff1,0,1\r\n0,0,1\r\n",
  "UTF-16": Buffer.from("\ufeff1\t0\t1\r\n0\t0\t1\r\n", "utf16le"),
  "a Latin-1 header": Buffer.from("größe,b,c\n1,0,1\n0,0,1\n", "latin1"),
  "semicolons and decimal commas": "1,0;0,0;1,0\n0,0;0,0;1,0\n",
  "quotes, spaces and empty rows": '\n"1", "0" , 1\n,,\n0 ,0,1\n\n',
  "a title": "My patterns, 2 of them\na;b;c\n1;0;1\n0;0;1\n",
  "a separator after each value": "1,0,1,\n0,0,1,\n",
  "pandas' header and index": ",0,1,2\n0,1,0,1\n1,0,0,1\n",
  "a title with a number, padded as a spreadsheet does": "Exported,2024,\n,,\na,b,c\n1,0,1\n0,0,1\n",
  "a title and no header": "Run 7 of the week\n1 0 1\n0 0 1\n",
  "a title with a stray quote": 'The "best\n1,0,1\n0,0,1\n',
  "Excel's line for the separator": "sep=;\r1;0;1\r0;0;1\r",
  "UTF-16 without a mark, high byte first": Buffer.from("1 0 1\n0 0 1", "utf16le").swap16(),
  "R's names of rows": '"","V1","V2","V3"\n"1",1,0,1\n"2",0,0,1\n',
  "an index that pandas has read and saved again": ",Unnamed: 0,a,b,c\n0,0,1,0,1\n1,1,0,0,1\n",
  "a minus sign, a plus and a full-width digit": "+1,−1,１\n-1,-1,1\n",
  "tabs and spaces mixed": "1\t 0  1\n 0 0\t1\n",
  "a comment after each row": "1,0,1 # first, best\n0,0,1  # second\n",
  "a code fence": "```csv\n1,0,1\n0,0,1\n```\n",
  "lines of bits": "101\r\n001\r\n",
  "lines of bits under a title": 'My patterns, 2 of them\npattern\n"101"\n 001 \n',
  "JSON": "[[1, -1, 1],\n [-1, -1, 1]]",
  "JSON booleans in an object": '{"size": [3], "patterns": [[true, false, true], [false, false, true]]}',
  "JSON strings of bits": '\ufeff["101", "001"]',
  "a JSON array on each line": "[1,0,1]\n[0,0,1]\n",
  "NumPy's savetxt": "# saved\n1.000e+00 -1.000e+00  1.000e+00\n-1.000e+00 -1.000e+00 1.000e+00\n",
};

for (const [name, content] of Object.entries(SPELLINGS)) {
  Deno.test(`a patterns file reads the same with ${name}`, async () => {
    const { patterns, id } = await read(content);
    deepEqual(rowsOf(patterns), [[1, -1, 1], [-1, -1, 1]]);
    equal(id, (await read(SPELLINGS["±1"])).id);
  });
}

const LABELLED = [
  ["cat,1,0,1\ndog,0,0,1\n", ["cat", "dog"]],
  ["1 0 1 cat\n0 0 1 dog\n", ["cat", "dog"]],
  ["a,Label,b,c\n1,1,0,1\n0,0,0,1\n", ["1", "0"]],
  [",a,b,c,kind\n0,1,0,1,cat\n1,0,0,1,dog\n", ["cat", "dog"]],
  ["7,1,0,1\n3,0,0,1\n", ["7", "3"]],
  ["p001;1;0;1\np010;0;0;1\n", ["p001", "p010"]],
  ['"a, ""b""\n\nc",1,0,1\n=1+1,0,0,1\n', ['a, "b"\n\nc', "=1+1"]],
  ["cat 101\ndog 001\n", ["cat", "dog"]],
  ["name,pattern\n7,101\n3,001\n", ["7", "3"]],
  ['[{"name": "cat", "x": [1, 0, 1]}, {"x": [0, 0, 1], "name": "dog"}]', ["cat", "dog"]],
];

for (const [content, expected] of LABELLED) {
  Deno.test(`${JSON.stringify(content)} has labels beside its patterns`, async () => {
    const { patterns, labels } = await read(content);
    deepEqual([rowsOf(patterns), labels], [[[1, -1, 1], [-1, -1, 1]], expected]);
  });
}

Deno.test("a column that is left out for its content alone is pointed out", async () => {
  deepEqual((await read("0,1,0,x\n1,0,1,y\n2,1,1,z")).notes, [
    "Column 1 was read as no part of the patterns; --labels none keeps it",
    "Column 4 was read as labels; --labels names another column, or none",
  ]);
  deepEqual((await read(",a,b,label\n0,1,0,x\n1,0,1,y")).notes, []);
});

Deno.test("the encoding is the file's own", async () => {
  const encodings = {
    "1,-1": "-1/1",
    "1 0": "0/1",
    "11": "0/1",
    "True;FALSE": "false/true",
    "[true,false]": "false/true",
  };
  for (const [content, encoding] of Object.entries(encodings)) equal((await read(content)).encoding, encoding);
});

Deno.test("a threshold turns on what is above it, and says if that is everything or nothing", async () => {
  const content = "label;a;b;c\n9;12;0,5;0,51\n8;-3;0;1e3\n";
  const { patterns, labels, notes } = await read(content, { threshold: 0.5 });
  deepEqual([rowsOf(patterns), labels, notes], [[[1, -1, 1], [-1, -1, 1]], ["9", "8"], []]);
  deepEqual((await read(content, { threshold: -4 })).notes, ["Every value is above the threshold of -4"]);
  deepEqual((await read("5,7,9\n8,6,4\n", { threshold: 9 })).notes, ["No value is above the threshold of 9"]);
});

const FAULTS = [
  ["1,0,1\n\n0,1\n", /line 3 has 2 values, the others have 3: column 3 is missing/],
  ["1,0\n0,1,1\n1,1,0\n", /line 1 has 2 values, the others have 3/],
  ["a,b,c\n1,0,1,1\n0,1,1\n", /line 2 has 4 values, the others have 3: column 4 is one too many/],
  ["0110\n011\n1001", /line 2 has 3 values, the others have 4/],
  ["01x0\n0110\n", /line 1, column 3 is "x"/],
  ["0110\n0120\n", /line 2, column 3 is "2", .* --threshold/],
  ["1,O,1\n0,1,1\n", /line 1, column 2 is "O"/],
  ["1,0,x\n", /line 1, column 3 is "x", .* name it "label"/],
  ["1,0,1\n0,1,2\n", /line 2, column 3 is "2", but values other than .* need a --threshold/],
  ["1,0,1\n0,,1\n", /line 2, column 2 is empty, but only a cue/],
  ["1,?,1\n", /line 1, column 2 is "\?", but only a cue/],
  ["NaN,NaN,NaN\n1,0,1\n", /line 1, column 1 is "NaN"/],
  ["0.2,0.7,0.4\n0,1,1\n", /line 1, column 1 is "0.2", .* --threshold/],
  ["12,0,5,16\n9,3,0,7\n", /line 1, column 1 is "12", .* --threshold/],
  ["1,0,1\n-1,1,1\n", /line 2, column 1 is "-1", but the values before use 0/],
  ["1,0,1\n#N/A,0,1\n", /line 2, column 1 is "#N\/A"/],
  ["a,b,c\n1,0,\n0,1,\n", /line 2, column 3 is empty/],
  ["a,b\nyes,no\nno,no\n", /line 2, column 1 is "yes", but values must be/],
  ["yes,no\nno,yes\n", /line 2, column 1 is "no", but values must be/],
  ['1,0,1\n"0,0,1\n', /line 2 opens a quote/],
  ["a,b,c\n", /holds no patterns/],
  ["A title\n,0,1,2\n", /holds no patterns/],
  ["A title\npattern\n", /holds no patterns/],
  ["", /holds no patterns/],
  ["[]", /holds no patterns/],
  ["1\n", /at least 2 values/],
  ["[[1,0],[1]]", /row 2 has 1 value, the others have 2/],
  ["[[1,0],[1,null]]", /row 2, column 2 is null/],
  ["[[[1,0],[1]]]", /row 1 has arrays of 2 and 1 values/],
  ["[[1,0],[1,", /line 1 opens an array that is not closed/],
  ['{"a" 1}', /starts like JSON, but is none/],
  ['{"a": [1,0], "b": [0,1,1]}', /the arrays a \(2\), b \(3\), and it is not clear which are the patterns/],
  ['{"0": {"0": 1, "1": 0}}', /object that holds no array; .* orient="records"/],
  ["PK\x03\x04", /zip archive such as .xlsx or .npz/],
  ["\x7fELF\x02\x01\x01\0", /not a text file/],
];

for (const [content, cause] of FAULTS) {
  Deno.test(`${JSON.stringify(content)} is refused with its cause`, () => rejects(read(content), cause));
}

Deno.test("any patterns read back from any mixture of the ways to write them", () => {
  const matrix = fc.integer({ min: 3, max: 12 }).chain((length) =>
    fc.array(fc.array(fc.constantFrom(-1, 1), { minLength: length, maxLength: length }), { minLength: 2 })
  );
  const style = fc.record({
    states: fc.constantFrom(["-1", "1"], ["0", "1"], ["False", "TRUE"], ["0.000e+00", "1.000e+00"]),
    separator: fc.constantFrom(",", ";", "\t", " ", ", "),
    newline: fc.constantFrom("\n", "\r\n", "\n\n"),
    quote: fc.constantFrom("", '"'),
    title: fc.constantFrom([], ["My patterns"], ["Patterns, second try; final"]),
    ...Object.fromEntries(["header", "index", "label"].map((name) => [name, fc.boolean()])),
  });
  return fc.assert(
    fc.asyncProperty(
      matrix,
      style,
      async (rows, { states, separator, newline, quote, title, header, index, label }) => {
        const line = (first, cells, last) =>
          [...index && header ? [first] : [], ...cells, ...label ? [last] : []].map((cell) => quote + cell + quote)
            .join(separator);
        const names = header ? [line("index", rows[0].map((_, i) => `x${i}`), "kind")] : [];
        const lines = rows.map((row, p) => line(p, row.map((state) => states[(state + 1) / 2]), `k${p}`));
        deepEqual(rowsOf((await read([...title, ...names, ...lines].join(newline))).patterns), rows);
      },
    ),
    { ...SEEDED, numRuns: 1000 },
  );
});

const SAMPLES = {
  text: 'Title\n,a,b,c,label\n0,1,0,1,"x, y"\n1,0,0,1,z\n2,1,1,0,z\n',
  bits: "0110\n1001\n1100\n",
  JSON: '[{"name": "a", "x": [[1, 0], [0, 1]]}, {"name": "b", "x": [[1, 1], [0, 0]]}]',
  ".npy": Deno.readFileSync(fixturePath("formats/fortran_images.npy")),
  PNG: Deno.readFileSync(fixturePath("formats/png_P/2.png")),
};

for (const [format, sample] of Object.entries(SAMPLES)) {
  Deno.test(`damaged ${format} gives patterns of ±1 or a refusal of one line`, () => patternsSurviveDamage(sample));
}

Deno.test("each seed draws its own distinct rows of a dataset", async () => {
  const dataset = await read(Array.from({ length: 16 }, (_, n) => [...n.toString(2).padStart(4, "0")]).join("\n"));
  const drawn = (seed) => rowsOf(patterned({ dataset, load: 4, seed }).patterns).map(String);
  deepEqual(drawn(0).sort(), rowsOf(dataset.patterns).map(String).sort());
  notDeepEqual(drawn(0), drawn(1));
});
