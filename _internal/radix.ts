// A stable radix sort of indices by number, in linear time.

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** Reorders `order` by `words[index]`, as unsigned integers, keeping the order of ties. */
function sortByWord(order: Uint32Array, words: Uint32Array): Uint32Array {
  let differing = 0;
  for (let i = 1; i < words.length; i++) differing |= words[i] ^ words[0];
  let spare: Uint32Array = new Uint32Array(order.length);
  const starts = new Uint32Array(DIGIT_MASK + 1);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    if ((differing >>> shift & DIGIT_MASK) === 0) continue;
    starts.fill(0);
    for (let i = 0; i < words.length; i++) starts[words[i] >>> shift & DIGIT_MASK]++;
    for (let digit = 0, total = 0; digit <= DIGIT_MASK; digit++) {
      const count = starts[digit];
      starts[digit] = total;
      total += count;
    }
    for (let i = 0; i < order.length; i++) {
      const index = order[i];
      spare[starts[words[index] >>> shift & DIGIT_MASK]++] = index;
    }
    [order, spare] = [spare, order];
  }
  return order;
}

/** The indices of `keys` from the smallest number to the largest, and then NaN. */
export function radixOrder(keys: readonly number[]): Uint32Array {
  const order = new Uint32Array(keys.length);
  const high = new Uint32Array(keys.length);
  const low = new Uint32Array(keys.length);
  const bits = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    order[i] = i;
    bits.setFloat64(0, key + 0); // Adding 0 turns -0 into 0, so that the two tie.
    // A double's bits sort as it does, once a negative's are all flipped and a positive's sign is.
    const flip = bits.getInt32(0) >> 31;
    high[i] = key !== key ? -1 : bits.getInt32(0) ^ (flip | 1 << 31);
    low[i] = key !== key ? 0 : bits.getInt32(4) ^ flip;
  }
  return sortByWord(sortByWord(order, low), high);
}
