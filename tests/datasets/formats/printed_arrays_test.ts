import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { readDataset } from "hopflow";
import { bitsOf, patternsSurviveDamage, source } from "../../support/sources.ts";

const read = (content, options) => readDataset(source(content), options);

const MATRICES = {
  "Python's print": "[[True, False, True, False], [True, True, False, False]]",
  "Python's tuples": "((1, 0, 1, 0), (1, 1, 0, 0))",
  "a Python program":
    "import numpy as np\n\n# mine\nP = np.array([\n  [1, -1, 1, -1],  # first\n  [1, 1, -1, -1],\n], dtype=np.int8)\n",
  "Python's prompt":
    ">>> p\narray([[ 1., -1.,  1., -1.],\r\n       [ 1.,  1., -1., -1.]], shape=(2, 4), dtype=float32)\r\n>>> ",
  "a notebook's cell": "Out[3]: array([[1, 0, 1, 0],\n [1, 1, 0, 0]])",
  "a Python list that grows": "ps = []\nps.append([1, 0, 1, 0])\nps.append([1, 1, 0, 0])",
  "YAML": "patterns:\n  - [1, 0, 1, 0]\n  - [1, 1, 0, 0]\n",
  "NumPy's print": "[[ 1 -1  1 -1]\n [ 1  1 -1 -1]]\n",
  "NumPy's print of floats": "Stored patterns:\n[[ 1.e+00 -1.e+00  1. -1.]\n [ 1.  1. -1. -1.]]\n",
  "NumPy's print of booleans": "[[ True False  True False]\n [ True  True False False]]",
  "NumPy's print of images": "[[[1 0]\n  [1 0]]\n\n [[1 1]\n  [0 0]]]",
  "NumPy's print of each row": "[1 0 1 0]\n[1 1 0 0]\n",
  "a list of NumPy's arrays": "[array([1, 0, 1, 0]), array([1, 1, 0, 0], dtype=uint8)]",
  "a list of NumPy's numbers": "[[np.int64(1), np.int64(0), np.True_, np.False_], [1, 1, 0, 0]]",
  "PyTorch's print":
    "tensor([[ 1., -1.,  1., -1.],\n        [ 1.,  1., -1., -1.]], device='cuda:0', grad_fn=<SignBackward0>)",
  "PyTorch's images": "x = torch.tensor([[[[1, 0], [1, 0]]], [[[1, 1], [0, 0]]]]).float()",
  "MATLAB's literal": "P = [1 -1 1 -1;\n     1 1 -1 -1];\n",
  "MATLAB's literal on one line": "[1,-1,1,-1;1,1,-1,-1]",
  "MATLAB's literal without semicolons": "% two patterns\nP = [\n  1 0 1 0 % the first\n  1 1 0 0\n];",
  "MATLAB's literal that goes on": "P = logical([1 0 ...\n 1 0; ...\n 1 1 0 0;]);",
  "MATLAB's display": "P =\n\n     1    -1     1    -1\n     1     1    -1    -1\n\n",
  "MATLAB's display in parts":
    "P =\n\n  2×4 logical array\n\n  Columns 1 through 3\n\n 1 0 1\n 1 1 0\n\n  Column 4\n\n 0\n 0\n\n>> ",
  "R's print": "     [,1] [,2] [,3] [,4]\n[1,]    1    0    1    0\n[2,]    1    1    0    0\n",
  "C":
    "#include <stdint.h>\n/* two\n patterns */\nstatic const int8_t p[2][4] = {\n  {+1, -1, +1, -1}, // first\n  {1, 1, -1, -1},\n};\n",
  "C's floats": "float p[][N] =\n{{1.0f, 0.0f, 1.0f, 0.0f}, {1.f, 1.f, 0.f, 0.f}};",
  "C without inner braces": "int p[2][4] = {1, 0, 1, 0,\n 1, 1, 0, 0};",
  "a table below a title with brackets": "shape = [2, 4]\n1,0,1,0\n1,1,0,0\n",
  "a table whose labels have brackets": '1,0,1,0,"(0, 1)"\n1,1,0,0,"A = [1, 2]"\n',
  "a table whose names have brackets": '"(0, 0)","(0, 1)","(1, 0)","(1, 1)"\n1,0,1,0\n1,1,0,0\n',
};

const NAMED = {
  "Python's lists": "A = [1, -1, 1, -1]\nB = [1, 1, -1, -1]\n",
  "Python's lists with types": "A: list[int] = [1, 0, 1, 0]\nB: list[int] = [1, 1, 0, 0]",
  "Python's grids in a list":
    "A = np.array([[1, 0],\n [1, 0]]).flatten()\nB = np.array([[1, 1],\n [0, 0]]).flatten()\nall = np.array([A, B])",
  "Python's grids": "A = [[1, 0],\n [1, 0]]\n\nB = [[1, 1],\n [0, 0]]",
  "Python's dict": "letters = {\n  'A': [1, 0, 1, 0],\n  'B': array([1, 1, 0, 0]),\n}",
  "names and colons": "A: [1 0 1 0]\nB: [1 1 0 0]",
  "pandas' column of lists": 'name,pixels\nA,"[1, 0, 1, 0]"\nB,"[1, 1, 0, 0]"\n',
  "MATLAB's rows": "A = [1 0 1 0]; B = [1 1 0 0];\nP = [A; B];",
  "R's vectors": "A <- c(1, -1, 1, -1)\nB <- c(1, 1,\n -1, -1)",
  "C's arrays": "const int A[4] = {1, 0, 1, 0};\nunsigned char B[] = {1, 1, 0, 0};",
  "a JSON object": '{"A": [1, 0, 1, 0], "B": [1, 1, 0, 0]}',
  "a JSON object of grids": '{"A": [[1, 0], [1, 0]], "B": [[1, 1], [0, 0]], "version": 2}',
  "a JSON object beside another": '{"A": [1, 0, 1, 0], "B": [1, 1, 0, 0], "about": {"size": [2, 4]}}',
  "a JSON object of bits": '{"A": "1010", "B": "1100"}',
  "a JSON object in another": '{"patterns": {"A": [1, 0, 1, 0], "B": [1, 1, 0, 0]}}',
  "JSON with labels beside it": '{"labels": ["A", "B"], "patterns": [[1, 0, 1, 0], [1, 1, 0, 0]]}',
  "JSON's X and y": '{"X": [[1, 0, 1, 0], [1, 1, 0, 0]], "y": ["A", "B"]}',
};

for (const [name, text] of Object.entries({ ...MATRICES, ...NAMED })) {
  Deno.test(`two patterns are read from ${name}`, async () => {
    const dataset = await read(text);
    deepEqual(bitsOf(dataset), ["1010", "1100"]);
    if (name in NAMED) deepEqual(dataset.labels, ["A", "B"]);
    deepEqual(bitsOf(await read(text, { first: 1 })), ["1010"]);
  });
}

Deno.test("a JSON object keeps the order of its names, and those that come twice", async () => {
  const dataset = await read('{"7": [1, 0], "3": [0, 1], "7": [1, 1], "__proto__": [0, 0]}');
  deepEqual([bitsOf(dataset), dataset.labels], [["10", "01", "11", "00"], ["7", "3", "7", "__proto__"]]);
});

Deno.test("a long row that NumPy has wrapped is one pattern", async () => {
  const line = (count) => new Array(count).fill("1 0").join(" ") + " 1";
  const sizes = async (text) => Object.values((await read(text)).patterns).slice(0, 2);
  deepEqual(await sizes(`[${line(18)}\n ${line(5)}]`), [48, 1]);
  deepEqual(await sizes(`[[${line(17)}\n  ${line(5)}]\n [${line(17)}\n  ${line(5)}]]`), [46, 2]);
  deepEqual(await sizes(`P = [${line(18)}\n ${line(18)}]`), [37, 2]);
  match((await read(`[${line(18)}\n ${line(18)}]`)).notes.join(), /one long row; if each is a row, end it with ;/);
});

Deno.test("what is no array is named, and several matrices may each hold rows", async () => {
  deepEqual((await read("N = 4\nP = [[1, 0], [0, 1]]\nP = 2 * P - 1")).notes, [
    'Passed over what is no array: "N = 4", "P = 2 * P - 1"',
  ]);
  const text = '{"train": [[1, 0], [0, 1]], "test": [[1, 1], [0, 0]]}';
  match((await read(text)).notes.join(), /was read as one pattern; --layout rows/);
  const stacked = await read(text, { layout: "rows" });
  deepEqual([bitsOf(stacked), stacked.labels], [["10", "01", "11", "00"], ["train", "train", "test", "test"]]);
  equal((await read("A = [1, 0, 1]")).patterns.neurons, 3);
});

const FAULTS = [
  ["[[1 0 1 ... 1 0 1]\n [1 0 1 ... 0 0 1]]", /line 1 has \.\.\. where the print left out values; .* np.save/],
  ["array([[1, 0],\n       ...,\n       [0, 1]])", /line 2 has \.\.\./],
  ["P = [1 0 1; 1 1 0]';", /has "';" after an array, .* --layout columns/],
  ["P = np.array([[1, 0, 1], [1, 1, 0]]) * 2 - 1", /has "\* 2 - 1" after an array, and nothing is computed/],
  ["P = np.array([1, 0, 1, 1]).reshape(2, 2)", /has ".reshape\(2, 2\)" after an array/],
  ["A = [1, 0, 1]\nB = -np.array([1, 1, 0])", /line 2 has values that are no plain array/],
  ["A = [1, 0, 1]\nB = [1, O, 0]", /line 2 has "O", which is no value/],
  ["A = [1, 0, 1]\nB = [1, 1]", /the arrays A \(3\), B \(2\), and it is not clear/],
  ["P <- matrix(c(1, 0, 1, 1), nrow = 2)", /gives matrix\(…\) a shape/],
  ["add([1, 0, 1, 0])\nadd([1, 1, 0, 0])", /arrays in brackets, as at "add\(\[1", in a form that cannot be read/],
  ["P = [1 0 1; 1 1]", /row 2 has 2 values, the others have 3/],
  ["P = [1 - 1 1; 1 1 1]", /has "-", which is no value/],
  ["int p[2][4] = {{1, 0}, {1, 1}};", /2 × 2 values that is declared as \[2\]\[4\]/],
  ["int p[M][N] = {1, 0, 1, 1};", /declared as \[M\]\[N\]; write each row in braces/],
  [`P = ${"[".repeat(5000)}1`, /more than 12 deep|no patterns|at least 2/],
  ["Columns 1 through 2\n1 0\n1 1\nColumn 3\n1\n", /line 4 has 1 rows below it, the first part 2/],
  ["1.0e+03 *\nColumns 1 through 2\n1 0\nColumn 3\n1\n", /line 1 has "1.0e\+03 \*" above the matrix/],
];

for (const [text, cause] of FAULTS) {
  Deno.test(`${JSON.stringify(text.slice(0, 60))} is refused with its cause`, () => rejects(read(text), cause));
}

for (
  const name of [
    "a Python program",
    "MATLAB's literal that goes on",
    "MATLAB's display in parts",
    "C",
    "Python's grids in a list",
    "a JSON object of grids",
  ]
) {
  Deno.test(`damage to ${name} gives patterns of ±1 or a refusal of one line`, () =>
    patternsSurviveDamage(MATRICES[name] ?? NAMED[name]));
}
