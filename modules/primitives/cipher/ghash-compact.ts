/**
 * GHASH (SP 800-38D, section 6.4), written for size.
 * Timing: no branch or index depends on the hash key or the running value.
 * @primitive GHASH
 */
import { dataView } from '../../base/bytes.js';
import type { State } from '../../base/state.js';

/** x^128, reduced, in the first word. */
const R = 0xe1 << 24;

/** Absorbs each part, padded with zeros. The state is the running value, then the hash key. */
export function compactGhash(state: State, parts: readonly Uint8Array[]): void {
  const view = dataView(state);
  const [h0, h1, h2, h3] = [16, 20, 24, 28].map((at) => view.getInt32(at));
  for (const part of parts) {
    for (let at = 0; at < part.length; at += 16) {
      let z0 = 0;
      let z1 = 0;
      let z2 = 0;
      let z3 = 0;
      for (let i = 16; i--; ) {
        for (let bits = state[i] ^ part[at + i], left = 8; left--; bits >>= 1) {
          const mask = -(bits & 1);
          const overflow = -(z3 & 1) & R;
          z3 = ((z3 >>> 1) | (z2 << 31)) ^ (h3 & mask);
          z2 = ((z2 >>> 1) | (z1 << 31)) ^ (h2 & mask);
          z1 = ((z1 >>> 1) | (z0 << 31)) ^ (h1 & mask);
          z0 = (z0 >>> 1) ^ overflow ^ (h0 & mask);
        }
      }
      [z0, z1, z2, z3].forEach((word, i) => view.setInt32(4 * i, word));
    }
  }
}
