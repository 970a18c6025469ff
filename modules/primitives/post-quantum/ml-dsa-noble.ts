/**
 * noble's ML-DSA (FIPS 204), by its internal functions. They are always given their randomness.
 * @primitive ML-DSA
 */
import { ml_dsa44, ml_dsa65, ml_dsa87 } from '@noble/post-quantum/ml-dsa.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { wipe } from '../../base/bytes.js';
import { fail } from '../../base/errors.js';
import { withExpansion } from '../../base/expanded-keys.js';
import { BUILTIN } from '../../config.js';
import { inThisRealm } from '../hash/noble-hasher.js';

function setOf(bits: number): typeof ml_dsa44.internal {
  if (BUILTIN.ML_DSA_KEY_SIZE_44 && bits === 128) return ml_dsa44.internal;
  if (BUILTIN.ML_DSA_KEY_SIZE_65 && bits === 192) return ml_dsa65.internal;
  if (BUILTIN.ML_DSA_KEY_SIZE_87 && bits === 256) return ml_dsa87.internal;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

export function mlDsaPublicKey(bits: number, seed: Uint8Array): Uint8Array {
  const { publicKey, secretKey } = setOf(bits).keygen(seed);
  wipe(secretKey);
  return publicKey;
}

/** Algorithm 7. `input` is μ or else M′, and `random` has 32 bytes. */
export function signMlDsa(
  bits: number,
  seed: Uint8Array,
  input: Uint8Array,
  isMu: boolean,
  random: Uint8Array,
): Uint8Array {
  const set = setOf(bits);
  return withExpansion(
    seed,
    () => set.keygen(seed).secretKey,
    (secretKey) => set.sign(input, secretKey, { extraEntropy: random, externalMu: isMu }),
  );
}

/** Algorithm 8. `input` is μ or else M′. */
export function nobleVerifyMlDsa(
  bits: number,
  publicKey: Uint8Array,
  input: Uint8Array,
  isMu: boolean,
  signature: Uint8Array,
): boolean {
  const set = setOf(bits);
  return (
    signature.length === set.lengths.signature &&
    set.verify(inThisRealm(signature), input, publicKey, { externalMu: isMu })
  );
}
