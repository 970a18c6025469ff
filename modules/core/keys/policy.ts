/** Which algorithms a key's policy permits (PSA Crypto API, "Key policies"). */
import * as kinds from '../../api/algorithm-kinds.js';
import {
  PSA_ALG_ANY_HASH,
  PSA_ALG_CCM,
  PSA_ALG_CCM_STAR_ANY_TAG,
  PSA_ALG_CCM_STAR_NO_TAG,
  PSA_ALG_NONE,
  PSA_ALG_RSA_PKCS1V15_SIGN_RAW,
} from '../../api/algorithms.js';
import { macLength } from '../../api/hash-sizes.js';
import { PSA_KEY_USAGE_VERIFY_HASH, PSA_KEY_USAGE_VERIFY_MESSAGE } from '../../api/key-attributes.js';
import { cipherBlockLength } from '../../api/key-kinds.js';
import { PSA_KEY_TYPE_HMAC } from '../../api/key-types.js';
import { isSignHash } from '../../api/sign-kinds.js';
import { ensure } from '../../base/errors.js';
import type { KeyDraft } from '../../base/key.js';
import { WANT } from '../../config.js';
import {
  HAS_AEAD, HAS_AGREEMENT, HAS_ECDSA, HAS_KDF, HAS_MAC, HAS_ML_DSA, HAS_SIGN_HASH, HAS_SLH_DSA,
} from '../../features.js';

const ANY_HASH_FIELD = PSA_ALG_ANY_HASH & 0xff;

function hasMinimumLength(alg: number): boolean {
  return ((HAS_MAC && kinds.isMac(alg)) || (HAS_AEAD && kinds.isAead(alg))) && !!(alg & kinds.AT_LEAST_FLAG);
}

/** Whether it can only be a policy, never an operation's algorithm. Families that the config leaves out have none. */
export function isWildcard(alg: number): boolean {
  return (
    (HAS_SIGN_HASH && kinds.usesHash(alg, PSA_ALG_ANY_HASH)) ||
    hasMinimumLength(alg) ||
    (WANT.ALG_CCM_STAR_NO_TAG && alg === PSA_ALG_CCM_STAR_ANY_TAG)
  );
}

/** Whether it is a MAC that takes keys of this type. */
export function isMacFor(keyType: number, alg: number): boolean {
  return (
    (WANT.ALG_HMAC && kinds.isHmac(alg) && keyType === PSA_KEY_TYPE_HMAC) ||
    (WANT.ALG_CMAC && kinds.isBlockCipherMac(alg) && cipherBlockLength(keyType) > 1)
  );
}

function isCcmStar(alg: number): boolean {
  return alg === PSA_ALG_CCM_STAR_NO_TAG || [4, 8, 16].some((tag) => alg === kinds.withLength(PSA_ALG_CCM, tag));
}

/** Whether a policy, for a key of this type, permits an algorithm that is no wildcard. */
export function permits(policy: number, alg: number, keyType: number): boolean {
  if (policy === alg) return true;
  if (HAS_SIGN_HASH && isSignHash(alg)) {
    // Of the signatures that name no hash, the wildcard covers RSA's alone. Mbed TLS lets it cover ECDSA's too.
    const isCovered = !!(alg & ANY_HASH_FIELD) || (WANT.ALG_RSA_PKCS1V15_SIGN && alg === PSA_ALG_RSA_PKCS1V15_SIGN_RAW);
    return isCovered && policy === (alg | ANY_HASH_FIELD);
  }
  if (isMacFor(keyType, alg) && kinds.differInLengthAlone(policy, alg)) {
    const spare = macLength(keyType, alg) - macLength(keyType, policy);
    return policy & kinds.AT_LEAST_FLAG ? spare >= 0 : !spare;
  }
  if (HAS_AEAD && kinds.isAead(alg) && policy & kinds.AT_LEAST_FLAG && kinds.differInLengthAlone(policy, alg)) {
    return kinds.encodedLength(policy) <= kinds.encodedLength(alg);
  }
  if (WANT.ALG_CCM_STAR_NO_TAG && policy === PSA_ALG_CCM_STAR_ANY_TAG) return isCcmStar(alg);
  return HAS_AGREEMENT && HAS_KDF && kinds.isKeyAgreement(alg) && policy === kinds.agreementBase(alg);
}

function eitherPermits(key: KeyDraft, alg: number): boolean {
  return permits(key.$alg, alg, key.$type) || permits(key.$alg2, alg, key.$type);
}

function hasTwin(alg: number): boolean {
  return (
    (HAS_ECDSA && kinds.isEcdsa(alg)) ||
    (HAS_ML_DSA && (kinds.isMlDsa(alg) || kinds.isHashMlDsa(alg))) ||
    (HAS_SLH_DSA && (kinds.isSlhDsa(alg) || kinds.isHashSlhDsa(alg)))
  );
}

/** Whether one of a key's two algorithms permits `alg` in this role. */
export function keyPermits(key: KeyDraft, usage: number, alg: number): boolean {
  // A randomised scheme and its deterministic twin verify alike, so a policy for one permits verifying with the other.
  const verifiesTwin =
    (HAS_ECDSA || HAS_ML_DSA || HAS_SLH_DSA) &&
    !!(usage & (PSA_KEY_USAGE_VERIFY_HASH | PSA_KEY_USAGE_VERIFY_MESSAGE)) &&
    hasTwin(alg);
  return eitherPermits(key, alg) || (verifiesTwin && eitherPermits(key, alg ^ kinds.DETERMINISTIC_FLAG));
}

/** The policy that permits what both do. Fails if each permits something, and nothing in common. */
export function commonPolicy(a: number, b: number, keyType: number): number {
  if (a === b) return a;
  if (!a || !b) return PSA_ALG_NONE;
  if (isWildcard(a) !== isWildcard(b)) {
    const specific = isWildcard(a) ? b : a;
    ensure(permits(a, specific, keyType) && permits(b, specific, keyType));
    return specific;
  }
  // What is left: two minimum lengths, or a full-length MAC with its length spelled out and without.
  const isMac = isMacFor(keyType, a);
  ensure((isMac || (HAS_AEAD && kinds.isAead(a))) && kinds.differInLengthAlone(a, b));
  const lengthOf = (alg: number): number => (isMac ? macLength(keyType, alg) : kinds.encodedLength(alg));
  ensure(hasMinimumLength(a) || lengthOf(a) === lengthOf(b));
  return (kinds.withLength(a, Math.max(lengthOf(a), lengthOf(b))) | (a & kinds.AT_LEAST_FLAG)) >>> 0;
}
