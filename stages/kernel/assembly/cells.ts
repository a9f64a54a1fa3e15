// With hard bins, a field has one cell of `joint` or `jointSlope`. A vector then holds those of two neurons.

@inline export function loadCells(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

@inline export function storeCells(first: usize, second: usize, cells: v128): void {
  v128.store64_lane(first, cells, 0);
  v128.store64_lane(second, cells, 1);
}
