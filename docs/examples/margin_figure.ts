// The tutorial's figure: recall under two rules, and the gain of the one over the other. If you have
// followed the tutorial, its run is there already, and the second command is enough.
//
//   deno task sweep --pipeline docs/examples/margin.ts --rule margin,redundancy --kappa 0.25,1,16 \
//     --loads 0.3:0.7:0.1 --flips 0.1 --epochs 1000 --seeds 10 --out outputs/margin
//   deno run -RWE docs/examples/margin_figure.ts

import { lastValueFrom, of } from "rxjs";
import { compare, curves, figure, readRun, saveFigure } from "hopflow";

const { trials, summary } = await readRun("outputs/margin");
const gains = await lastValueFrom(of(trials).pipe(compare({ against: "redundancy", metrics: ["accuracy_cos"] })));

const recalled = curves(summary, {
  y: ["accuracy_cos", "accuracy_unseen"],
  color: "rule",
  where: { kappa: 16 },
  title: "Recall from 10% flips, with κ = 16",
  yTitle: "Mean cosine",
});
const gained = curves(gains, { y: "difference", color: "kappa", title: "Gain over redundancy", yTitle: "Mean cosine" });
await saveFigure(figure([recalled, gained]), "outputs/margin/kappa");
