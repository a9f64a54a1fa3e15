/** The places of the `count` largest scores, from the largest down. Of equals, the first wins. */
export function winnersOf(scores: Float64Array, count: number): Int32Array {
  const winners = new Int32Array(count), best = new Float64Array(count).fill(-Infinity);
  for (let place = 0; place < scores.length; place++) {
    const score = scores[place];
    if (score <= best[count - 1]) continue;
    let rank = count - 1;
    for (; rank > 0 && best[rank - 1] < score; rank--) {
      best[rank] = best[rank - 1];
      winners[rank] = winners[rank - 1];
    }
    best[rank] = score;
    winners[rank] = place;
  }
  return winners;
}
