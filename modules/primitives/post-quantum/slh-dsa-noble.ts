/**
 * noble's SLH-DSA (FIPS 205), by its internal functions. They are always given their randomness.
 * @primitive SLH-DSA
 */
import * as sets from '@noble/post-quantum/slh-dsa.js';
import {
  PSA_SLH_DSA_FAMILY_SHA2_F as SHA2_F,
  PSA_SLH_DSA_FAMILY_SHA2_S as SHA2_S,
  PSA_SLH_DSA_FAMILY_SHAKE_F as SHAKE_F,
  PSA_SLH_DSA_FAMILY_SHAKE_S as SHAKE_S,
} from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { fail } from '../../base/errors.js';
import { BUILTIN } from '../../config.js';
import { inThisRealm } from '../hash/noble-hasher.js';

function setOf(family: number, bits: number): sets.SphincsSigner['internal'] {
  if (BUILTIN.SLH_DSA_SHA2_S_128 && family === SHA2_S && bits === 128) return sets.slh_dsa_sha2_128s.internal;
  if (BUILTIN.SLH_DSA_SHA2_S_192 && family === SHA2_S && bits === 192) return sets.slh_dsa_sha2_192s.internal;
  if (BUILTIN.SLH_DSA_SHA2_S_256 && family === SHA2_S && bits === 256) return sets.slh_dsa_sha2_256s.internal;
  if (BUILTIN.SLH_DSA_SHA2_F_128 && family === SHA2_F && bits === 128) return sets.slh_dsa_sha2_128f.internal;
  if (BUILTIN.SLH_DSA_SHA2_F_192 && family === SHA2_F && bits === 192) return sets.slh_dsa_sha2_192f.internal;
  if (BUILTIN.SLH_DSA_SHA2_F_256 && family === SHA2_F && bits === 256) return sets.slh_dsa_sha2_256f.internal;
  if (BUILTIN.SLH_DSA_SHAKE_S_128 && family === SHAKE_S && bits === 128) return sets.slh_dsa_shake_128s.internal;
  if (BUILTIN.SLH_DSA_SHAKE_S_192 && family === SHAKE_S && bits === 192) return sets.slh_dsa_shake_192s.internal;
  if (BUILTIN.SLH_DSA_SHAKE_S_256 && family === SHAKE_S && bits === 256) return sets.slh_dsa_shake_256s.internal;
  if (BUILTIN.SLH_DSA_SHAKE_F_128 && family === SHAKE_F && bits === 128) return sets.slh_dsa_shake_128f.internal;
  if (BUILTIN.SLH_DSA_SHAKE_F_192 && family === SHAKE_F && bits === 192) return sets.slh_dsa_shake_192f.internal;
  if (BUILTIN.SLH_DSA_SHAKE_F_256 && family === SHAKE_F && bits === 256) return sets.slh_dsa_shake_256f.internal;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** Algorithm 18: SK.seed, SK.prf and PK.seed, with PK.root added. */
export function slhDsaKeyPair(family: number, bits: number, seeds: Uint8Array): Uint8Array {
  return setOf(family, bits).keygen(seeds).secretKey;
}

/** Algorithm 19. Without `random` it is the deterministic variant. */
export function signSlhDsa(
  family: number,
  bits: number,
  keyPair: Uint8Array,
  message: Uint8Array,
  random?: Uint8Array,
): Uint8Array {
  return setOf(family, bits).sign(message, keyPair, { extraEntropy: random || false });
}

/** Algorithm 20. */
export function nobleVerifySlhDsa(
  family: number,
  bits: number,
  publicKey: Uint8Array,
  message: Uint8Array,
  signature: Uint8Array,
): boolean {
  const set = setOf(family, bits);
  return signature.length === set.lengths.signature && set.verify(inThisRealm(signature), message, publicKey);
}
