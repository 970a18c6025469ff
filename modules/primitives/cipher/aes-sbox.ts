/** Arithmetic in AES's field, and the S-box that comes from it (FIPS 197, sections 4.2 and 5.1.1). */
import { newBytes } from '../../base/bytes.js';

/** Multiplies each of a word's four bytes by x. */
export function xtime(word: number): number {
  return ((word & 0x7f7f7f7f) << 1) ^ (((word >> 7) & 0x01010101) * 0x1b);
}

export function makeAesSbox(): Uint8Array {
  const box = newBytes(256);
  // 3 generates the field, so the inverse of 3^i is 3^(255 - i).
  const powers = [1];
  for (let i = 0; i < 255; i++) powers[i + 1] = powers[i] ^ xtime(powers[i]);
  powers.forEach((power, i) => {
    // With two copies side by side, a shift is a rotation.
    const twice = powers[255 - i] * 0x101;
    box[power] = twice ^ (twice >> 4) ^ (twice >> 5) ^ (twice >> 6) ^ (twice >> 7) ^ 0x63;
  });
  box[0] = 0x63;
  return box;
}

export function invertSbox(box: Uint8Array): Uint8Array {
  const inverse = newBytes(256);
  for (let i = 0; i < 256; i++) inverse[box[i]] = i;
  return inverse;
}
