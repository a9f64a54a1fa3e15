// The atoms of one neuron, and the slopes of its goal, from the code that trains.
//
//   deno run -RWE docs/examples/one_neuron.ts

import { evaluateNeuron } from "hopflow";

const { atoms, slopes } = evaluateNeuron({
  fields: [[-2, -1, 1, 2], [-1, 1, -1, 1]],
  bins: [4, 2],
  activation: (r, t) => r * t,
  measure: "min",
  goal: { "{12}": 1, res: -0.5 },
});
console.log(atoms, slopes);
