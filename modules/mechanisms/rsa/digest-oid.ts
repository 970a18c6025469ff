/** The object identifiers that name a hash in a DigestInfo (RFC 8017, appendix B.1, and RFC 9688). */
import { usesHash } from '../../api/algorithm-kinds.js';
import * as algs from '../../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { fail } from '../../base/errors.js';
import { WANT } from '../../config.js';

/** 2.16.840.1.101.3.4.2 */
export const NIST_HASHES_OID = [0x60, 0x86, 0x48, 1, 101, 3, 4, 2];

/** The last arc of a hash under that. */
export function nistArc(alg: number): number {
  if (WANT.ALG_SHA_256 && usesHash(alg, algs.PSA_ALG_SHA_256)) return 1;
  if (WANT.ALG_SHA_384 && usesHash(alg, algs.PSA_ALG_SHA_384)) return 2;
  if (WANT.ALG_SHA_512 && usesHash(alg, algs.PSA_ALG_SHA_512)) return 3;
  if (WANT.ALG_SHA_224 && usesHash(alg, algs.PSA_ALG_SHA_224)) return 4;
  if (WANT.ALG_SHA_512_224 && usesHash(alg, algs.PSA_ALG_SHA_512_224)) return 5;
  if (WANT.ALG_SHA_512_256 && usesHash(alg, algs.PSA_ALG_SHA_512_256)) return 6;
  if (WANT.ALG_SHA3_224 && usesHash(alg, algs.PSA_ALG_SHA3_224)) return 7;
  if (WANT.ALG_SHA3_256 && usesHash(alg, algs.PSA_ALG_SHA3_256)) return 8;
  if (WANT.ALG_SHA3_384 && usesHash(alg, algs.PSA_ALG_SHA3_384)) return 9;
  if (WANT.ALG_SHA3_512 && usesHash(alg, algs.PSA_ALG_SHA3_512)) return 10;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** The contents of the identifier of the hash that `alg` is built on. Fails if the PSA API gives it none for RSA. */
export function digestOid(alg: number): number[] {
  if (WANT.ALG_MD5 && usesHash(alg, algs.PSA_ALG_MD5)) return [0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 2, 5];
  if (WANT.ALG_RIPEMD160 && usesHash(alg, algs.PSA_ALG_RIPEMD160)) return [0x2b, 36, 3, 2, 1];
  if (WANT.ALG_SHA_1 && usesHash(alg, algs.PSA_ALG_SHA_1)) return [0x2b, 14, 3, 2, 26];
  return [...NIST_HASHES_OID, nistArc(alg)];
}
