import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { cpSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { PNG } from "pngjs";
import { readCues, readDataset } from "hopflow";
import { resample } from "../../../datasets/sheets/resample.ts";
import { close } from "../../support/close.ts";
import { fixturePath, namesIn, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { bitsOf, patternsSurviveDamage, source } from "../../support/sources.ts";
import { SEEDED } from "../../support/trials.ts";

const PICTURE = ["111110001", "100000011", "111100101", "100001001", "100010000"].join("");
const INVERSE = PICTURE.replace(/./g, (bit) => 1 - bit);

const at = (name) => fixturePath(`images/${name}`);
const bytesOf = (name) => Deno.readFileSync(at(name));
const read = (content, options) => readDataset(source(content), options);

/** A PNG from lines of each pixel's brightness, or of that and its opacity. */
function png(...lines) {
  const data = Buffer.from(
    lines.flat().flatMap((pixel) => {
      const [grey, alpha = 255] = [pixel].flat();
      return [grey, grey, grey, alpha];
    }),
  );
  return PNG.sync.write({ width: lines[0].length, height: lines.length, data });
}

function folderOf(files) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(folder.at(name)), { recursive: true });
    folder.write(name, content);
  }
  return folder;
}

for (const [kind, options] of [["plain", {}], ["plain", { threshold: 127 }], ["lossy", { threshold: 127 }]]) {
  Deno.test(`each ${kind} image that Python wrote is its picture with ${JSON.stringify(options)}, also with more bytes after it`, async () => {
    for (const name of namesIn(at(kind))) {
      for (const more of ["", "\0\0more"]) {
        const dataset = await read(Buffer.concat([bytesOf(`${kind}/${name}`), Buffer.from(more)]), options);
        deepEqual([bitsOf(dataset), dataset.shape], [[PICTURE], { width: 9, height: 5 }], name);
      }
    }
  });
}

Deno.test("an image that is cut short is refused, unless all its pixels are there", async () => {
  for (const kind of ["plain", "lossy", "frames"]) {
    for (const name of namesIn(at(kind))) {
      const bytes = bytesOf(`${kind}/${name}`), whole = bitsOf(await read(bytes, { threshold: 127 }));
      const lengths = [0.2, 0.4, 0.6, 0.8, 0.9].map((share) => Math.ceil(share * bytes.length)).concat(
        bytes.length - 5,
      );
      for (const length of lengths.filter((length) => length > 17)) {
        const result = await read(bytes.subarray(0, length), { threshold: 127 }).then(bitsOf, String);
        if (typeof result === "string") match(result, /damaged or cut short/, `${name} at ${length}`);
        else deepEqual(result, whole, `${name} at ${length} of ${bytes.length}`);
      }
    }
  }
});

Deno.test("an image that cannot be read rightly is refused by the name of its form, with a remedy", async () => {
  for (const name of namesIn(at("refused"))) {
    await rejects(
      read(bytesOf(`refused/${name}`)),
      new RegExp(`image is a .*${name.split(".")[0]}.*; (save|export|convert)`),
    );
  }
});

Deno.test("brightness goes from 0 to 255 at every depth", async () => {
  for (const name of namesIn(at("ramps"))) {
    for (const [threshold, expected] of [[0, "011111"], [50, "011111"], [51, "001111"], [204, "000001"]]) {
      deepEqual(bitsOf(await readDataset(at(`ramps/${name}`), { threshold })), [expected], name);
    }
  }
  match((await readDataset(at("plain/16_bits_to_1.png"))).notes.join(), /values go up to 1, and 1 was read as white/);
});

Deno.test("a faint image among bright ones is not taken for black", () =>
  rejects(
    readDataset([at("plain/16_bits_to_65535.png"), at("plain/16_bits_to_1.png")]),
    /brightness 1, .* --threshold/,
  ));

Deno.test("each frame or page is a pattern", async () => {
  const twice = Buffer.concat([bytesOf("plain/L.pnm"), bytesOf("plain/L.pnm")]);
  deepEqual(bitsOf(await read(twice)), [PICTURE, PICTURE]);
  for (const name of namesIn(at("frames"))) {
    const dataset = await readDataset(at(`frames/${name}`));
    deepEqual([bitsOf(dataset), dataset.labels], [[PICTURE, INVERSE], [`${name}, frame 1`, `${name}, frame 2`]]);
    match(dataset.notes.join(), /Each frame .* --first 1/);
    deepEqual(bitsOf(await readDataset(at(`frames/${name}`), { first: 1 })), [PICTURE]);
  }
});

const NETPBM = [
  "P1\n3 2\n0 1 0\n1 1 0\n",
  "P1\r\n# by hand\r\n3 2\r\n010110",
  "P2 3 2 15  15 0 15 0 0 15",
  "P3\n3 2 # size\n1\n1 1 1 0 0 0 1 1 1\n0 0 0 0 0 0 1 1 1\n",
  "P7\nWIDTH 3\nHEIGHT 2\nDEPTH 1\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE\nENDHDR\n\x01\0\x01\0\0\x01",
];

Deno.test("Netpbm in plain text is an image, in which white is on", async () => {
  for (const text of NETPBM) deepEqual(bitsOf(await read(text)), ["101001"], text);
  deepEqual((await read(NETPBM[0])).notes, ["In a PBM image 1 is black, and black is off"]);
  await rejects(read("P1\n3 2\n0 1 0\n1 1\n"), /damaged or cut short \(its value 6 of 6/);
  await rejects(read("P1\n3 2\n0 1 0\n1 1 0\n1 1 0\n"), /more than the 6 values/);
});

Deno.test("a text that only starts as Netpbm or Parquet does is read as text", async () => {
  for (
    const text of [
      "P1 1 0 1\nP2 0 1 1\n",
      "P1\n1 0 1\n0 1 1\n",
      "P1,P2,P3\n1,0,1\n0,1,1",
      "PAR1,PAR2,PAR3\n1,0,1\n0,1,1",
    ]
  ) {
    deepEqual(bitsOf(await read(text)), ["101", "011"], text);
  }
  deepEqual(bitsOf(await read("P1 12 3 200\nP2 2 30 200\n", { threshold: 10 })), ["101", "011"]);
});

Deno.test("a folder's images may be of any formats, and all else in it is named", async () => {
  using folder = folderOf({ "notes.txt": "mine", "old/a.png": bytesOf("plain/L.png"), ".DS_Store": "" });
  const names = { "a.png": "plain/L.png", "b.JPG": "lossy/L.jpg", "c.bmp": "plain/P.bmp", "d": "plain/L.gif" };
  for (const [name, from] of Object.entries(names)) cpSync(at(from), folder.at(name));
  const dataset = await readDataset(folder.path, { threshold: 127 });
  deepEqual([bitsOf(dataset), dataset.labels], [new Array(4).fill(PICTURE), Object.keys(names)]);
  deepEqual(dataset.notes, ["Read the images, and left out notes.txt, old"]);
});

Deno.test("a folder for each class gives its images their labels", async () => {
  const [left, right] = [png([255, 0]), png([0, 255])];
  using folder = folderOf({ "10/a.png": left, "2/b.png": right, "2/a.png": left, "2/x.txt": "", "empty/y.txt": "" });
  const dataset = await readDataset(folder.path);
  deepEqual([bitsOf(dataset), dataset.labels], [["10", "01", "10"], ["2", "2", "10"]]);
  deepEqual(dataset.notes, ['Read the images, and left out "2/x.txt", "empty/y.txt"']);
  deepEqual((await readDataset([folder.at("10"), folder.at("2")])).labels, ["10", "2", "2"]);
  deepEqual((await readDataset([folder.at("2/b.png"), folder.at("2/a.png")])).labels, ["b.png", "a.png"]);
  equal((await readDataset(folder.path, { labels: "none" })).labels, undefined);
  await rejects(readDataset(folder.path, { labels: 1 }), /images or grids, which have no column 1/);
  await rejects(readDataset(folder.path, { layout: "columns" }), /it holds images, which have no columns/);
});

Deno.test("a transparent background is white, and the same in cues unless it is called unknown", async () => {
  const drawn = png([[0, 0], [0, 200], [0, 60], 0]), stored = await read(drawn, { threshold: 127 });
  deepEqual([bitsOf(stored), stored.reading], [["1010"], { background: 255 }]);
  deepEqual(bitsOf(await read(drawn, { threshold: 200 })), ["1000"]);
  deepEqual(bitsOf(await readCues(source(drawn), stored)), ["1010"]);
  deepEqual(bitsOf(await readCues(source(drawn), stored, { unknown: "transparent" })), ["?0?0"]);
  deepEqual(bitsOf(await readCues(source(png([0, 128, 255, 0])), stored, { unknown: 128 })), ["0?10"]);
});

Deno.test("images of other sizes are refused without --resize, which their cues then get too", async () => {
  const large = png([255, 255, 0, 0], [255, 0, 0, 0], [0, 0, 255, 255], [255, 0, 255, 255]);
  using folder = folderOf({ "a.png": large, "b.png": png([0, 255]) });
  await rejects(readDataset(folder.path), /b.png is 2 × 1 pixels, the images before are 4 × 4; --resize/);
  const stored = await readDataset(folder.path, { resize: "2x2" });
  deepEqual([bitsOf(stored), stored.shape], [["1001", "0101"], { width: 2, height: 2 }]);
  // The quarters have the mean brightnesses 191, 0, 64 and 255.
  const graded = await read(large, { resize: "2x2", threshold: 60 });
  deepEqual(bitsOf(graded), ["1011"]);
  deepEqual(bitsOf(await readCues(source(large), graded)), ["1011"]);
  deepEqual(bitsOf(await readCues(source(large), stored)), ["1001"]);
  await rejects(
    readCues(source(large), await read(png([0, 255]))),
    /4 × 4, but the stored ones are 2 × 1; --resize 2x1/,
  );
});

Deno.test("a resized pixel is the mean of its area, as on a grid that is fine enough for both sizes", () => {
  const side = fc.integer({ min: 1, max: 7 }), shape = fc.record({ width: side, height: side });
  fc.assert(
    fc.property(shape, shape, fc.array(fc.nat(255), { minLength: 49, maxLength: 49 }), (from, to, values) => {
      const expected = new Array(to.width * to.height).fill(0);
      for (let y = 0; y < from.height * to.height; y++) {
        for (let x = 0; x < from.width * to.width; x++) {
          const value = values[Math.floor(y / to.height) * from.width + Math.floor(x / to.width)];
          expected[Math.floor(y / from.height) * to.width + Math.floor(x / from.width)] += value / from.width /
            from.height;
        }
      }
      close(resample({ values }, from, to).values, expected, 1e-9);
    }),
    SEEDED,
  );
});

Deno.test("an image is judged by the size in its header", async () => {
  const withSize = (name, write) => write(Buffer.from(bytesOf(name)));
  const jpegFrame = Buffer.from(bytesOf("lossy/L.jpg")).indexOf("\xff\xc0", 0, "latin1") + 5;
  const huge = [
    withSize("plain/L.bmp", (bytes) => bytes.fill("\x60\xea\0\0", 18, 26, "latin1")),
    withSize("plain/L.gif", (bytes) => bytes.fill("\x60\xea", 6, 10, "latin1")),
    withSize("lossy/L.jpg", (bytes) => bytes.fill("\xea\x60", jpegFrame, jpegFrame + 4, "latin1")),
    withSize("plain/L.tif", (bytes) => bytes.fill("\x60\xea", 18, 20, "latin1").fill("\x60\xea", 30, 32, "latin1")),
    "P5 60000 60000 255 ",
  ];
  for (const bytes of huge) {
    await rejects(read(bytes), /60000 × 60000 pixels .* the limit is 10000 neurons, so make them fewer with --resize/);
    await rejects(read(bytes, { resize: "8x8" }), /60000 × 60000 pixels; the limit is 64000000 pixels in one file/);
  }
});

const SAMPLES = ["plain/P.bmp", "plain/L.gif", "plain/L.pnm", "plain/1.pnm", "plain/tiff_lzw.tif", "plain/strips.tif"]
  .concat("plain/group4.tif", "plain/16_bits_to_1.png", "lossy/L.jpg", "frames/two.png", "frames/two.tif")
  .concat("plain/big_endian_big_tiff.tif", "plain/big_endian_palette.tif", "plain/thumbnail_first.tif");

for (const [name, sample] of [...SAMPLES.map((name) => [name, bytesOf(name)]), ["P1", NETPBM[1]], ["P7", NETPBM[4]]]) {
  longTest(
    `a damaged ${name} gives patterns of ±1 or a refusal of one line`,
    () => patternsSurviveDamage(sample, { threshold: 127 }, 300),
  );
}

Deno.test("no decoder is loaded for a text", async () => {
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["info", "--json", fixturePath("../../mod.ts")],
  })
    .output();
  const { modules, roots } = JSON.parse(new TextDecoder().decode(stdout)), loaded = new Set(roots);
  for (const specifier of loaded) {
    for (const { code, isDynamic } of modules.find((module) => module.specifier === specifier)?.dependencies ?? []) {
      if (code && !isDynamic) loaded.add(code.specifier);
    }
  }
  ok([...loaded].some((specifier) => specifier.includes("csv-parse")));
  deepEqual([...loaded].filter((specifier) => /^npm:.*(jimp|geotiff|bmp-ts|image-size|yauzl)/.test(specifier)), []);
});
