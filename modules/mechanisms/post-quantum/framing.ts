/** What ML-DSA and SLH-DSA share: the message M′ that they sign (FIPS 204, section 5; FIPS 205, section 10). */
import { DETERMINISTIC_FLAG, usesHash } from '../../api/algorithm-kinds.js';
import { PSA_ALG_SHAKE128_256, PSA_ALG_SHAKE256_512 } from '../../api/algorithms.js';
import { hashLength } from '../../api/hash-sizes.js';
import { isSignHash } from '../../api/sign-kinds.js';
import { concat } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { WANT } from '../../config.js';
import { HAS_HASH_ML_DSA, HAS_HASH_SLH_DSA } from '../../features.js';
import { NIST_HASHES_OID, nistArc } from '../rsa/digest-oid.js';
import { domainSeparator } from '../signature-scheme.js';

/** The tag and the length of a hash's identifier in DER. */
const OID_HEADER = [6, 9];

export function isHedged(alg: number): boolean {
  return !(alg & DETERMINISTIC_FLAG);
}

/** The last arc of the identifier of the hash that `alg` is built on. Fails unless NIST has given it one. */
export function prehashArc(alg: number): number {
  if (WANT.ALG_SHAKE128_256 && usesHash(alg, PSA_ALG_SHAKE128_256)) return 11;
  if (WANT.ALG_SHAKE256_512 && usesHash(alg, PSA_ALG_SHAKE256_512)) return 12;
  return nistArc(alg);
}

/** M′ in parts. `input` is the hash for a pre-hashed algorithm, and else the message. */
export function framed(alg: number, input: Uint8Array, context?: Uint8Array): Uint8Array[] {
  if ((HAS_HASH_ML_DSA || HAS_HASH_SLH_DSA) && isSignHash(alg)) {
    const oid = concat([OID_HEADER, NIST_HASHES_OID, [prehashArc(alg)]]);
    ensure(input.length === hashLength(alg));
    return [domainSeparator(true, context), oid, input];
  }
  return [domainSeparator(false, context), input];
}
