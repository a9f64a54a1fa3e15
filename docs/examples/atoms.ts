// Decomposes the parity of three bits by every measure, and saves the atoms and their picture.
//
//   deno run -RWE docs/examples/atoms.ts

import { lastValueFrom } from "rxjs";
import { pid, pidFigure, plot, save, tabulate } from "hopflow";

const bits = [0, 1];
const parity = bits.flatMap((a) => bits.flatMap((b) => bits.map((c) => ({ a, b, c, y: a ^ b ^ c }))));

const options = { sources: ["a", "b", "c"], y: "y", measure: "all" } as const;
await lastValueFrom(
  pid(parity, options).pipe(
    tabulate(),
    save("outputs/atoms.csv"),
    plot("outputs/atoms", (atoms) => pidFigure(atoms, options)),
  ),
);
