// A cell of `joint` or `jointSlope` is a pair of floats, for y = −1 and y = +1. Each neuron of a block has its field
// in a bin of its own, so the cells are moved two neurons at a time.

@inline export function loadPairs(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

@inline export function storePairs(first: usize, second: usize, pairs: v128): void {
  v128.store64_lane(first, pairs, 0);
  v128.store64_lane(second, pairs, 1);
}
