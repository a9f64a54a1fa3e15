// The classifier of Schneider et al. (2024): one layer of infomorphic neurons, and a linear read-out of their firing.
//
//   deno run -RE docs/examples/classifier.ts FOLDER [EPOCHS]
//
// FOLDER holds the four published files of Fashion-MNIST or of MNIST, such as train-images-idx3-ubyte.gz.
// Debian's dataset-fashion-mnist puts them into /usr/share/datasets/fashion-mnist.

import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { solve } from "ml-matrix";
import { from, lastValueFrom, tap } from "rxjs";
import { type Matrix, trainLayer } from "hopflow";

const [folder, epochs = "20"] = Deno.args, PIXELS = 28 * 28, CLASSES = 10;
if (!folder) {
  console.error("Give the folder of the published files: deno run -RE docs/examples/classifier.ts FOLDER [EPOCHS]");
  Deno.exit(2);
}

/** An IDX file's bytes after its header, which has four for its type and four for each axis. */
function idxBytes(name: string): Uint8Array {
  const bytes = gunzipSync(Deno.readFileSync(join(folder, name)));
  return bytes.subarray(4 + 4 * bytes[3]);
}

const [training, test] = ["train", "t10k"].map((part) => (
  { pixels: idxBytes(`${part}-images-idx3-ubyte.gz`), labels: idxBytes(`${part}-labels-idx1-ubyte.gz`) }
));

function matrixOf(rows: number, columns: number, entry: (k: number) => number): Matrix {
  const values = new Float32Array(rows * columns);
  for (let k = 0; k < values.length; k++) values[k] = entry(k);
  return { rows, columns, values };
}

const meanOf = (f: (pixel: number) => number): number =>
  training.pixels.reduce((sum, pixel) => sum + f(pixel), 0) / training.pixels.length;
const mean = meanOf((pixel) => pixel), deviation = Math.sqrt(meanOf((pixel) => (pixel - mean) * (pixel - mean)));
const imagesWith = (grey: (pixel: number) => number): Matrix[] =>
  [training, test].map(({ pixels, labels }) => matrixOf(labels.length, PIXELS, (k) => grey(pixels[k])));
const images = imagesWith((pixel) => (pixel - mean) / deviation), { labels } = training;
const oneHot = matrixOf(labels.length, CLASSES, (k) => Number(labels[Math.floor(k / CLASSES)] === k % CLASSES));

/**
 * Just enough to allow a feature that never varies. More would hide what the small weights of an untrained layer give.
 */
const RIDGE = 1e-6;

/** The share of the test images that linear regression from these features to the one-hot labels gets right. */
function readOut([fitted, tested]: Matrix[]): string {
  const size = fitted.columns + 1;
  const rowOf = ({ columns, values }: Matrix, p: number): Float32Array =>
    new Float32Array(size).fill(1).map((one, j) => j < columns ? values[p * columns + j] : one);
  const [gram, sums] = [size, CLASSES].map((width) => Array.from({ length: size }, () => new Float64Array(width)));
  for (let p = 0; p < fitted.rows; p++) {
    const x = rowOf(fitted, p);
    for (let i = 0; i < size; i++) {
      sums[i][labels[p]] += x[i];
      if (x[i] !== 0) { for (let j = 0, row = gram[i]; j <= i; j++) row[j] += x[i] * x[j]; }
    }
  }
  const ridged = gram.map((row, i) => Array.from(row, (sum, j) => j > i ? gram[j][i] : sum + RIDGE * Number(i === j)));
  const weights = solve(ridged, sums.map((row) => [...row])).transpose().to2DArray();
  const right = test.labels.filter((label, p) => {
    const x = rowOf(tested, p), scores = weights.map((row) => row.reduce((sum, weight, j) => sum + weight * x[j], 0));
    return scores.indexOf(Math.max(...scores)) === label;
  });
  return `${(100 * right.length / tested.rows).toFixed(1)}%`;
}

const sigmoid = (x: number): number => 1 / (1 + Math.exp(-x));
const binned = { bins: 20, range: [-20, 20], bias: true } as const;

const classifier = trainLayer<{ epochs: number }>({
  neurons: 100,
  sources: {
    image: { inputs: images[0], ...binned },
    label: { inputs: oneHot, ...binned },
    lateral: { inputs: "lateral", ...binned },
  },
  // The image drives a neuron. The label and the other neurons only modulate that, and testing has no label.
  activation: (f, c, l) => f * (0.8 + 0.1 * sigmoid(2 * f * c) + 0.1 * sigmoid(2 * f * l)),
  // What image and label share, and the other neurons do not tell.
  goal: { "{1}{2}{3}": 0.33, "{1}{2}": 1, "{1}{3}": -1, "{12}{13}": -1 },
  batch: 1024,
  learning_rate: 0.002,
  penalty: 0.00035,
});

for (const length of [0, Number(epochs)]) {
  const { layer } = await lastValueFrom(
    from([{ epochs: length }]).pipe(
      classifier,
      tap((reached) => console.error(`epoch ${reached.epoch}: {1}{2} is ${reached["{1}{2}"].toFixed(3)} bits`)),
    ),
  );
  console.log(`100 neurons after ${length} epochs: ${readOut(images.map((image) => layer.firing({ image })))}`);
}
console.log(`Linear regression on the pixels: ${readOut(imagesWith((pixel) => pixel / 255))}`);
