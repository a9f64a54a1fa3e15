// Generalisation. A pattern is the 120 edges of a graph with 16 vertices, of which 8 form a clique.
//
//   deno task sweep --pipeline docs/examples/cliques.ts --rule mpf --neurons 120 --loads 0.25,2

import {
  generatePatterns,
  measureGeneralisation,
  type PatternGenerator,
  patternsFrom,
  type Pipeline,
  type Random,
  recall,
  train,
} from "hopflow";

function clique(random: Random): number[] {
  const lots = Array.from({ length: 16 }, random), cut = lots.toSorted((a, b) => a - b)[8];
  return lots.flatMap((own, k) => lots.slice(0, k).map((other) => own < cut && other < cut ? 1 : -1));
}

const cliques: PatternGenerator = {
  name: "cliques",
  generate: (_, count, random) => patternsFrom(Array.from({ length: count }, () => clique(random))),
};

const pipeline: Pipeline = (trial$) =>
  trial$.pipe(generatePatterns(cliques), train(), recall(), measureGeneralisation());
export default pipeline;
