// In a project of your own, hopflow has the name of its package.
//
//   deno run -RWE docs/examples/in_a_project.ts

import { grid, sweep } from "@hopflow/hopflow";

sweep(grid({ load: [0.5, 1], epochs: 300 })).subscribe((row) => console.log(row.load, row.accuracy_cos));
