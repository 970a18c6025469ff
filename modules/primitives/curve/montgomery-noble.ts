/**
 * X25519 and X448 on noble's ladder.
 * @primitive Montgomery curves
 */
import { montgomery } from '@noble/curves/abstract/montgomery.js';
import { PSA_ERROR_INVALID_ARGUMENT } from '../../api/status.js';
import { newBytes, withSecret } from '../../base/bytes.js';
import { fail } from '../../base/errors.js';
import { primeInverse } from '../bignum/modular.js';
import { clamp, type MontgomeryParameters } from './montgomery-parameters.js';
import { fromNative, makeOnce, toNative } from './noble-support.js';

export function nobleLadder(curve: MontgomeryParameters, k: Uint8Array, u: Uint8Array): Uint8Array {
  const { scalarMult } = makeOnce(curve, () => {
    const p = curve.$prime();
    return montgomery({
      P: toNative(p),
      type: curve.$fieldBits === 255 ? 'x25519' : 'x448',
      adjustScalarBytes: (scalar) => clamp(curve, scalar) as Uint8Array<ArrayBuffer>,
      powPminus2: (z) => toNative(primeInverse(fromNative(z), p)),
    });
  });
  try {
    return withSecret(newBytes(curve.$uLength), (scalar) => {
      scalar.set(k);
      return scalarMult(scalar, u);
    });
  } catch {
    fail(PSA_ERROR_INVALID_ARGUMENT);
  }
}
