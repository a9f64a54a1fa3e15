// Learning one pattern at a time. Going through W is what costs, so four patterns are *presented* at once, each in its
// *place*. One pass gives their fields. A step on one of them changes the later ones' fields by way of their overlaps,
// and one more pass then adds all four steps to W. But for rounding, that is the same as taking each step by itself.
//
// A column has one of 16 codes, by its signs in the four places. So the first pass only adds each weight to the sum for
// its column's code, and the second adds that code's signed sum of the steps to the weight.
//
//   weights               [panel][column]  entry   of 16 neurons
//   signs, fields, steps  [block][place]   vector  of four neurons; 0 past the last, up to a whole panel
//   codes                 [column]         index   the address of the code's entry in the first table of `sums`

import { add, all, mul, onlyWhere, sub } from "./lanes";
import { PANEL, sums, VECTOR } from "./layout";
import { ENTRY, Entry, TABLE, tabulate } from "./signed_sums";

/** The bytes of a block's four places. */
const BLOCK: usize = 4 * VECTOR;

/** A smaller gain would change no weight that matters, and could be a denormal float, which is slow. */
const NEGLIGIBLE: f32 = 1e-20;

let neurons: usize = 0, size: usize = 0;
let weights: usize = 0, signs: usize = 0, fields: usize = 0, steps: usize = 0, codes: usize = 0;

/** Sets the addresses of the five arrays that are drawn above. All must hold zeros. */
export function placeSynapses(
  count: usize, weightsAt: usize, signsAt: usize, fieldsAt: usize, stepsAt: usize, codesAt: usize,
): void {
  neurons = count, size = (count + 3) / 4 * BLOCK;
  weights = weightsAt, signs = signsAt, fields = fieldsAt, steps = stepsAt, codes = codesAt;
}

/** Puts a pattern of N bytes in a place. */
export function presentPattern(place: usize, pattern: usize): void {
  const own = signs + place * VECTOR;
  for (let at: usize = 0; at < size; at += BLOCK, pattern += 4) {
    const words = i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(v128.load32_zero(pattern)));
    v128.store(own + at, f32x4.convert_i32x4_s(words));
  }
  for (let spare = neurons; spare % 4 != 0; spare++) store<f32>(own + size - BLOCK + spare % 4 * 4, 0);
}

function encodeColumns(): void {
  for (let at: usize = 0; at < size; at += BLOCK) {
    let code = i32x4.splat(<i32>sums);
    for (let place: usize = 0; place < 4; place++) {
      const isOn = f32x4.gt(v128.load(signs + at + place * VECTOR), all(0));
      code = i32x4.add(code, onlyWhere(isOn, i32x4.splat(<i32>(ENTRY << place))));
    }
    v128.store(codes + at / 4, code);
  }
}

@inline function addEntry(to: Entry, from: Entry): void {
  const d = add(to.d, from.d), c = add(to.c, from.c), b = add(to.b, from.b), a = add(to.a, from.a);
  to.d = d, to.c = c, to.b = b, to.a = a;
}

/** A block's fields in the four places, from its sums for the 16 codes. Each place halves the codes that are left. */
function foldCodes(table: usize, out: usize): void {
  for (let half = TABLE / 2, to = out + BLOCK; half >= ENTRY; half /= 2) {
    let field = all(0);
    for (let at = table; at < table + half; at += ENTRY) {
      const off = v128.load(at), on = v128.load(at + half);
      field = add(field, sub(on, off));
      v128.store(at, add(on, off));
    }
    v128.store(to -= VECTOR, field);
  }
}

/** The fields in all four places. */
export function sumFields(): void {
  encodeColumns();
  const first = codes, end = first + neurons * 4;
  for (let at: usize = 0, own = weights; at < size; at += PANEL * BLOCK) {
    for (let sum = sums; sum < sums + TABLE; sum += VECTOR) v128.store(sum, all(0));
    for (let code = first; code < end; code += 4, own += ENTRY) addEntry(load<Entry>(code), changetype<Entry>(own));
    for (let block: usize = 0; block < PANEL; block++) foldCodes(sums + block * VECTOR, fields + at + block * BLOCK);
  }
}

/** Writes the fields of one place to `out`, as N floats and up to three more. */
export function giveFields(place: usize, out: usize): void {
  for (let at = place * VECTOR; at < size; at += BLOCK, out += VECTOR) v128.store(out, v128.load(fields + at));
}

/** The overlap of the patterns at these two offsets into a block, in every lane. */
function overlapOf(first: usize, second: usize): v128 {
  let sum = all(0);
  for (let at = signs; at < signs + size; at += BLOCK) sum = add(sum, mul(v128.load(at + first), v128.load(at + second)));
  sum = add(sum, f32x4.shuffle(sum, sum, 2, 3, 0, 1));
  return add(sum, f32x4.shuffle(sum, sum, 1, 0, 3, 2));
}

/** Notes the step ΔW_ij = gain_i ξ_i ξ_j for the pattern in a place, and changes the fields of the later places. */
export function noteStep(place: usize, gains: usize): void {
  const own = place * VECTOR;
  for (let at = own; at < size; at += BLOCK, gains += VECTOR) {
    const gain = v128.load(gains), isNegligible = f32x4.lt(f32x4.abs(gain), all(NEGLIGIBLE));
    v128.store(steps + at, mul(v128.andnot(gain, isNegligible), v128.load(signs + at)));
  }
  for (let later = own + VECTOR; later < BLOCK; later += VECTOR) {
    const overlap = overlapOf(own, later);
    for (let at: usize = 0; at < size; at += BLOCK) {
      // A neuron is no input of its own.
      const others = sub(overlap, mul(v128.load(signs + at + own), v128.load(signs + at + later)));
      v128.store(fields + at + later, add(v128.load(fields + at + later), mul(v128.load(steps + at + own), others)));
    }
  }
}

/** Adds the noted steps to W, and forgets them. */
export function takeSteps(): void {
  const first = codes, end = first + neurons * 4;
  for (let at: usize = 0, own = weights; at < size; at += PANEL * BLOCK) {
    for (let block: usize = 0; block < PANEL; block++) {
      tabulate(sums + block * VECTOR, sums + TABLE, steps + at + block * BLOCK);
    }
    for (let code = first; code < end; code += 4, own += ENTRY) addEntry(changetype<Entry>(own), load<Entry>(code));
  }
  for (let i: usize = 0; i < neurons; i++) store<f32>(weights + (i / 16 * neurons + i) * ENTRY + i % 16 * 4, 0);
  memory.fill(steps, 0, size);
}
