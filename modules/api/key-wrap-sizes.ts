/** The sizes of wrapped keys. */
import { checkUint32 } from '../base/arguments.js';
import { VALUE } from '../config.js';
import { isKeyWrap } from './algorithm-kinds.js';
import { roundUp } from './cipher-sizes.js';
import { cipherBlockLength } from './key-kinds.js';
import { PSA_EXPORT_KEY_OUTPUT_SIZE } from './key-sizes.js';

/** Half a block: what a key is padded to, and what its integrity check adds. */
export const SEMIBLOCK = 8;

/** Enough for `psa_wrap_key` of any key pair. @when HAS_KEY_WRAP */
export const PSA_WRAP_KEY_PAIR_MAX_SIZE: number = (VALUE.PSA_EXPORT_KEY_PAIR_MAX_SIZE + 2 * SEMIBLOCK - 1) & -SEMIBLOCK;

/** Enough for `psa_wrap_key` of such a key. @when HAS_KEY_WRAP */
export function PSA_WRAP_KEY_OUTPUT_SIZE(
  wrap_key_type: number,
  alg: number,
  key_type: number,
  key_bits: number,
): number {
  const size = PSA_EXPORT_KEY_OUTPUT_SIZE(key_type, key_bits);
  checkUint32(wrap_key_type);
  const canWrap = isKeyWrap(checkUint32(alg)) && cipherBlockLength(wrap_key_type) === 2 * SEMIBLOCK;
  return canWrap && size ? roundUp(size, SEMIBLOCK) + SEMIBLOCK : 0;
}
