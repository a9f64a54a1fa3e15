import { aggregate, curves, figure, intervals, type Row, summarize } from "hopflow";
import { concat, concatMap, filter, map, type Observable, toArray } from "rxjs";
import type { Experiment } from "../experiment.ts";
import { ATOM_COLUMNS, byLoad, byScan, withMemoryName } from "./setup.ts";

/** At N = 100, order 4 would hold 15,000 patterns. */
const NEURONS = 50;

/** For each order, the loads of its curve, and those of its scan. */
const ORDERS = [
  { order: 2, load: [0.06, 0.1, 0.14, 0.18, 0.22, 0.28, 0.36, 0.5, 0.7], scan: { from: 0.02, step: 0.02 } },
  { order: 3, load: [1, 1.5, 2.2, 3, 3.6, 4.4, 5.5, 7.5, 10], scan: { from: 2, step: 0.1 } },
  { order: 4, load: [10, 15, 22, 30, 36, 44, 55, 75], scan: { from: 24, step: 1, to: 100 } },
];

export const denseExperiment: Experiment<"profile" | "capacity" | "at_capacity"> = {
  name: "dense",
  shows: "Accuracy and atoms of dense memories of orders 2, 3 and 4 against the load",
  minutes: { quick: 0.3, long: 2, full: 2 },
  tables(lab) {
    const forEachOrder = (row$: (setup: typeof ORDERS[number]) => Observable<Row>): Observable<Row> =>
      concat(...ORDERS.map(row$));
    const axes = { rule: "dense", neurons: NEURONS };
    const scan$ = ({ order, scan }: typeof ORDERS[number]): Observable<Row> =>
      lab.capacity({ ...axes, order }, { ...scan, search: "bisection" });
    const atCapacity$ = forEachOrder((setup) =>
      scan$(setup).pipe(
        toArray(),
        map((scans) => summarize(scans.map(({ capacity }) => Number(capacity))).median),
        filter((load) => load > 0),
        concatMap((load) => lab.sweep({ ...axes, order: setup.order, load })),
      )
    );
    return {
      profile: forEachOrder(({ order, load }) => lab.sweep({ ...axes, order, load })).pipe(byLoad("order")),
      capacity: forEachOrder(scan$).pipe(map(withMemoryName), byScan("memory")),
      at_capacity: atCapacity$.pipe(map(withMemoryName), aggregate({ by: ["memory", "neurons", "load"] })),
    };
  },
  figures: ({ profile, capacity, at_capacity }) => [{
    name: "dense",
    caption: "Not in the paper. A to C: at each order, a neuron's output is nearly all redundant while the patterns " +
      "are recalled, and information unique to the field takes over past the capacity. Order 2 is Hebb's rule. " +
      "D to F: the capacities are two decades apart, but the atoms at them are much the same. With so few patterns " +
      "as order 2 holds, a target has less than one bit to share.",
    figure: figure([
      ...ORDERS.map(({ order }) =>
        curves(profile, { y: [...ATOM_COLUMNS, "accuracy_cos"], where: { order }, title: `Order ${order}` })
      ),
      intervals(capacity, { x: "capacity", y: "memory", title: "Capacity" }),
      intervals(at_capacity, { x: "red", y: "memory", domain: [0, 1], title: "Redundancy at that capacity" }),
      intervals(at_capacity, {
        x: "unq_r",
        y: "memory",
        domain: [0, 1],
        title: "Unique to the field at that capacity",
      }),
    ]),
  }],
};
