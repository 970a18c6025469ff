/** Which algorithms a key's policy permits (PSA Crypto API, "Key policies"). */
import * as kinds from '../../api/algorithm-kinds.js';
import { PSA_ALG_ANY_HASH, PSA_ALG_CCM, PSA_ALG_CCM_STAR_ANY_TAG, PSA_ALG_CCM_STAR_NO_TAG } from '../../api/algorithms.js';
import { macLength } from '../../api/hash-sizes.js';
import { isSignHash } from '../../api/sign-kinds.js';
import { WANT } from '../../config.js';
import { HAS_AEAD, HAS_AGREEMENT, HAS_KDF, HAS_MAC, HAS_SIGN_HASH } from '../../features.js';

/** Whether it can only be a policy, never an operation's algorithm. */
export function isWildcard(alg: number): boolean {
  return (
    (HAS_SIGN_HASH && kinds.usesHash(alg, PSA_ALG_ANY_HASH) && isSignHash(alg)) ||
    (((HAS_MAC && kinds.isMac(alg)) || (HAS_AEAD && kinds.isAead(alg))) && !!(alg & kinds.AT_LEAST_FLAG)) ||
    (WANT.ALG_CCM_STAR_NO_TAG && alg === PSA_ALG_CCM_STAR_ANY_TAG)
  );
}

function differInLengthAlone(policy: number, alg: number): boolean {
  return kinds.withLength(policy, 0) === kinds.withLength(alg, 0);
}

function isCcmStar(alg: number): boolean {
  return alg === PSA_ALG_CCM_STAR_NO_TAG || [4, 8, 16].some((tag) => alg === kinds.withLength(PSA_ALG_CCM, tag));
}

/** Whether a policy, for a key of this type, permits an algorithm that is no wildcard. */
export function permits(policy: number, alg: number, keyType: number): boolean {
  if (policy === alg) return true;
  if (HAS_SIGN_HASH && isSignHash(alg)) return policy === (alg | 0xff);
  if (HAS_MAC && kinds.isMac(alg) && differInLengthAlone(policy, alg)) {
    const spare = macLength(keyType, alg) - macLength(keyType, policy);
    return policy & kinds.AT_LEAST_FLAG && kinds.encodedLength(policy) ? spare >= 0 : !spare;
  }
  if (HAS_AEAD && kinds.isAead(alg) && policy & kinds.AT_LEAST_FLAG && differInLengthAlone(policy, alg)) {
    return kinds.encodedLength(policy) <= kinds.encodedLength(alg);
  }
  if (WANT.ALG_CCM_STAR_NO_TAG && policy === PSA_ALG_CCM_STAR_ANY_TAG) return isCcmStar(alg);
  return HAS_AGREEMENT && HAS_KDF && kinds.isKeyAgreement(alg) && policy === kinds.agreementBase(alg);
}
