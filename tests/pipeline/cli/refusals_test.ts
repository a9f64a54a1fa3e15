import { deepEqual, match } from "node:assert/strict";
import { command } from "../../support/commands.ts";
import { fixturePath, namesIn, scratch } from "../../support/files.ts";

const FILES = {
  "broken.json": "{ rule: hebbian }",
  "list.json": "[]",
  "nested.json": '{ "loads": { "from": 1 } }',
  "negative.csv": "r,t,y,p\n0,0,0,0.6\n0,1,1,-0.1\n1,1,0,0.5\n",
  "net.safetensors": Deno.readFileSync(fixturePath("version_1/network.safetensors")),
  "ragged.csv": "1,0,1\n1,0\n",
  "six.csv": "1,0,1,1,0,0\n",
  "short.csv": "r,t,y,p\n0,0,0,0.5\n1,1,1,0.4\n",
  "small.csv": "1,0,1,0,1\n1,0,0,1,1\n",
  "typo.json": '{ "neurones": 5 }',
  "value.json": '{ "bins": 1 }',
};

const REFUSALS = [
  ["sweep --load 1", /--load: there is no such flag; did you mean --loads\?/],
  ["sweep -rule hebbian", /-rule: there is no such flag; did you mean --rule\?/],
  ["capacity --loads 1", /--loads: there is no such flag/],
  ["sweep --rule hebbian redundancy", /"redundancy": it follows no flag/],
  ["sweep --rule --quiet", /--rule without a value/],
  ["sweep --rule hebbian,hebb", /--rule hebb: did you mean hebbian\? it takes hebbian, redundancy/],
  ["capacity --rule redundency", /--rule redundency: did you mean redundancy\?/],
  ["sweep --goal red=1,unqt=2", /--goal red=1,unqt=2: did you mean unq_t\?/],
  ["sweep --goal red=1,red=2", /--goal .* at most once/],
  ["sweep --goal red=1e20", /--goal red=1e20: no γ may be larger/],
  ["sweep --goal red=1:0:0.5", /--goal 1:0:0.5: a range is from:to:step/],
  ["sweep --goal red=0:1:0.001,syn=0:1:0.001", /--goal .*…: that is 1002001 goals, and the limit is 100000/],
  ["sweep --measure brojo", /--measure brojo: did you mean broja\?/],
  ["capacity --search binary", /--search binary: it takes one of linear, bisection/],
  ["stability --flips 0.1", /--flips: there is no such flag/],
  ["optimize --rule hebbian", /--rule hebbian: a search starts from an infomorphic goal/],
  ["optimize --goal red=2", /--goal red=2: a search keeps every γ within ±1/],
  ["optimize --validation-seeds 0", /--validation-seeds 0: it takes a whole number from 1/],
  ["optimize --generations 1 --finalists 10", /--finalists 10: a search tries only 9 goals/],
  ["pid", /pid without its TABLE/],
  ["pid absent.csv", /absent.csv: No such file/],
  ["pid short.csv negative.csv", /"negative.csv": it follows no flag/],
  ["pid short.csv --measure max", /--measure max: .*it takes one of sx, min, mmi, pm, broja/],
  ["pid negative.csv", /negative.csv: line 3, column 4 has the p "-0.1", which is negative/],
  ["pid short.csv", /short.csv: its p sum to 0.9;/],
  ["sweep --loads 2:1:0.1", /--loads 2:1:0.1: a range is from:to:step/],
  ["sweep --loads 0.1:2", /--loads 0.1:2: a range is from:to:step/],
  ["sweep --loads 0.1,,0.2", /--loads "": it takes a number above 0/],
  ["sweep --loads -1", /--loads -1: it takes a number above 0/],
  ["sweep --loads 0.001", /--loads 0.001: that is 0 patterns for 100 neurons/],
  ["sweep --neurons 0x10", /--neurons 0x10: it takes a whole number from 2/],
  ["sweep --pattern-persistence 2", /--pattern-persistence 2: it takes a number from 0 to 1/],
  ["sweep --binning sof", /--binning sof: did you mean soft\? it takes one of soft, soft-relative, hard/],
  ["sweep --seeds 0", /--seeds 0: it takes a whole number from 1/],
  ["sweep --workers many", /--workers many: it takes one number/],
  ["sweep --workers 0", /--workers 0: it takes a whole number from 1/],
  ["sweep --stdout json", /--stdout json: .*it takes ndjson or csv/],
  ["sweep --quiet=yes", /--quiet yes: it takes true or false/],
  ["capacity --from 2 --to 1", /--to 1: the scan of hebbian starts at 2/],
  ["capacity --step 1e-9", /--step 1e-9: a scan takes under/],
  ["sweep --config absent.json", /--config absent.json: No such file/],
  ["sweep --config broken.json", /--config broken.json: it is not JSON/],
  ["sweep --config list.json", /--config list.json: it takes a JSON object/],
  ["sweep --config typo.json", /--config typo.json: there is no key "neurones"; did you mean neurons\?/],
  ["sweep --config nested.json", /--config nested.json: "loads" is {"from":1}/],
  ["sweep --config value.json", /--bins 1: it takes a whole number from 2 .*\(set in value.json\)/],
  ["sweep --patterns ragged.csv", /ragged.csv: line 2 has 2 values/],
  ["sweep --patterns small.csv", /--loads 2: that is 10 patterns for 5 neurons, and small.csv holds 2 \(the default\)/],
  ["sweep --threshold 1", /--threshold 1: it applies to --patterns/],
  ["sweep --neurons 1e6", /--neurons 1000000: .* would need about .* TiB of memory; the limit is 10000 neurons/],
  ["sweep --loads 1e6", /--loads 1000000: .* would need about .* the limit is 250000 patterns/],
  ["sweep --seeds 1e9", /--seeds 1000000000: .* would need about .* the limit is 1000000/],
  ["sweep --seeds 1e6", /40000000 trials, .* would need about .* the limit is 1000000/],
  ["sweep --flips 0:1:0.0001 --seeds 1", /400040 trials, .* would need about .* the limit is 200000 for each seed/],
  ["store", /store without its PATTERNS/],
  ["store short.csv", /short.csv: line 2, column 4 is "0.5", .* --threshold/],
  ["store small.csv --threshold half", /--threshold half: it takes one number/],
  ["store small.csv --rule hebbian,robust", /--rule hebbian,robust: one network takes one value/],
  ["store small.csv --out small.csv", /--out small.csv: it is not a network, and would be overwritten/],
  ["store small.csv --out .", /--out \.: it must name a file/],
  ["store small.csv --out six.csv/net", /--out six.csv\/net: Not a directory/],
  ["recall net.safetensors", /recall without its CUES/],
  ["recall six.csv net.safetensors", /six.csv: it is not a safetensors file/],
  ["recall - -", /both the network and the cues from standard input/],
  ["recall net.safetensors small.csv", /small.csv: its cues have 5 elements, but the network has 6 neurons/],
  ["recall net.safetensors six.csv --report six.csv", /--report six.csv: it is an input/],
  [
    "recall net.safetensors six.csv --update stochastic",
    /--update stochastic: it takes one of sequential, synchronous$/m,
  ],
  ["sweep --pipeline absent.ts", /--pipeline absent.ts: No such file/],
  ["sweep --out small.csv/run", /--out small.csv\/run: Not a directory/],
];

for (const [line, message] of REFUSALS) {
  Deno.test(`${line} is refused in one line, with status 2, before any work`, async () => {
    using folder = scratch();
    for (const [name, content] of Object.entries(FILES)) folder.write(name, content);
    const { code, stdout, stderr } = await command(line, folder.path);
    match(stderr, message);
    match(stderr, /^Cannot [^\n]+\n$/);
    deepEqual([code, stdout, namesIn(folder.path)], [2, "", Object.keys(FILES).sort()]);
  });
}
