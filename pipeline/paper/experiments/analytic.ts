import { curves, figure, hebbianFields, hebbianRedundancy, range, tabulate } from "hopflow";
import { concatMap, from, map } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { ATOMS_ONLY, byLoad, HEBBIAN } from "./setup.ts";

const FIELD_LOADS = [0.05, 0.3, 1];
const CAPACITY = [{ x: 0.138, label: "paper 0.138" }];

export const analytic: Experiment<"fields" | "theory" | "simulation"> = {
  name: "analytic",
  shows: "The closed form of Hebbian redundancy beside simulation",
  minutes: { quick: 0.1, long: 0.2, full: 0.2 },
  tables: (lab) => ({
    fields: from(FIELD_LOADS).pipe(
      concatMap((load) =>
        hebbianFields(100, 100 * load).filter(({ field }) => Math.abs(field) <= 400)
          .map(({ field, given_minus, given_plus }) => ({
            neurons: 100,
            load,
            field,
            "t = −1": given_minus,
            "t = +1": given_plus,
          }))
      ),
      tabulate(),
    ),
    theory: from(lab.grid({ neurons: HEBBIAN.neurons, seed: 0 })).pipe(
      concatMap(({ neurons }) => range(0.01, 1, 0.01).map((load) => ({ neurons, load }))),
      map(({ neurons, load }) => {
        const { red, correct } = hebbianRedundancy(neurons, Math.round(load * neurons));
        return { neurons, load, red, correct, wrong: 1 - correct };
      }),
      tabulate(),
    ),
    simulation: lab.sweep(HEBBIAN, ATOMS_ONLY).pipe(byLoad()),
  }),
  figures: ({ fields, theory, simulation }) => [{
    name: "theory",
    caption: "The paper's Figure 13. A to C: the more patterns, the more the fields of the two targets overlap. " +
      "D: so a neuron's first step goes wrong more often. E: the redundancy that follows, beside the simulation's. " +
      "That lies higher past the capacity, because it has only 60 bins, and lower at the lowest loads, where few " +
      "patterns leave a target with less than one bit.",
    figure: figure([
      ...FIELD_LOADS.map((load) =>
        curves(fields, {
          x: "field",
          y: ["t = −1", "t = +1"],
          where: { load },
          yTitle: "p(r | t)",
          title: "The field of a Hebbian neuron",
        })
      ),
      curves(theory, {
        y: ["correct", "wrong"],
        yTitle: "Probability",
        marks: CAPACITY,
        title: "The output after one step",
      }),
      curves(simulation, {
        y: "red",
        beside: { table: theory, y: "red", label: "closed form" },
        marks: CAPACITY,
        title: "Redundancy",
      }),
    ]),
  }],
};
