/** Keccak's round constants come from a shift register (FIPS 202, algorithms 5 and 6). */

/** XORs a round's constant into two entries, the low half first. Returns the next round's register; the first is 1. */
export function addRoundConstant(words: Int32Array, at: number, register: number): number {
  for (let bit = 0; bit < 64; bit = 2 * bit + 1) {
    words[at + (bit >> 5)] ^= (register & 1) << bit;
    register = (register << 1) ^ ((register >> 7) * 0x171);
  }
  return register;
}
