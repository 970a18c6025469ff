/** What Poly1305 offers to the AEAD that is built on it, which pads all input to whole blocks. */
import type { State } from '../../base/state.js';

/** The state opens with the one-time key: r, then s. */
export const POLY1305_KEY_LENGTH = 32;

export interface Poly1305 {
  /** The key is in place, and the rest of the state is zero. */
  readonly $startPoly: (state: State) => void;
  /** Absorbs each part, padded with zeros. After the last parts, the tag takes the place of r. */
  readonly $absorbPoly: (state: State, parts: readonly Uint8Array[], isLast: boolean) => void;
}
