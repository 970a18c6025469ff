/** Picks the provider of a signature. */
import { isEcdsa, isMlDsa, isRsaPkcs1v15Sign, isRsaPss } from '../api/algorithm-kinds.js';
import { isMlDsaKey, isRsaKey, isSlhDsaKey } from '../api/key-kinds.js';
import { isSignHash } from '../api/sign-kinds.js';
import { PSA_ERROR_INVALID_SIGNATURE, PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { ensure, fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { BUILTIN, DRIVER } from '../config.js';
import { HAS_EDDSA, HAS_LMS, HAS_ML_DSA, HAS_SLH_DSA } from '../features.js';
import { ecdsa } from '../mechanisms/ecc/ecdsa.js';
import { eddsa, isBuiltinEddsa, planEddsaVerifying } from '../mechanisms/ecc/eddsa.js';
import { isEdwardsKey, isWeierstrassKey } from '../mechanisms/ecc/families.js';
import { isBuiltinLms, lms, planLmsVerifying } from '../mechanisms/post-quantum/lms.js';
import { isBuiltinMlDsa, mlDsa, planMlDsaSigning, planMlDsaVerifying } from '../mechanisms/post-quantum/ml-dsa.js';
import { planSlhDsaVerifying } from '../mechanisms/post-quantum/slh-dsa-verify.js';
import { isBuiltinSlhDsa, slhDsa } from '../mechanisms/post-quantum/slh-dsa.js';
import { rsaPkcs1Signature } from '../mechanisms/rsa/pkcs1-signature.js';
import { rsaPss } from '../mechanisms/rsa/pss.js';
import { domainSeparator, type MessagePlan, type SignatureScheme } from '../mechanisms/signature-scheme.js';
import { digest } from '../primitives/hash/hash.js';
import { ensureLocal, isOpaque } from './drivers/call.js';
import { localPublicKey } from './drivers/opaque.js';
import {
  gatheringPlan,
  needsWholeMessage,
  signHashByDriver,
  signMessageByDriver,
  verifyHashByDriver,
  verifyMessageByDriver,
} from './drivers/sign.js';
import { hashOf } from './hash.js';

function schemeOf(key: Key, alg: number): SignatureScheme {
  if (DRIVER.opaque) ensureLocal(key);
  if ((BUILTIN.ALG_ECDSA || BUILTIN.ALG_DETERMINISTIC_ECDSA) && isEcdsa(alg)) {
    ensure(isWeierstrassKey(key.$type));
    return ecdsa;
  }
  if (HAS_EDDSA && isBuiltinEddsa(alg)) {
    ensure(isEdwardsKey(key.$type));
    return eddsa;
  }
  if (BUILTIN.ALG_RSA_PKCS1V15_SIGN && isRsaPkcs1v15Sign(alg)) {
    ensure(isRsaKey(key.$type));
    return rsaPkcs1Signature;
  }
  if (BUILTIN.ALG_RSA_PSS && isRsaPss(alg)) {
    ensure(isRsaKey(key.$type));
    return rsaPss;
  }
  if (HAS_ML_DSA && isBuiltinMlDsa(alg)) {
    ensure(isMlDsaKey(key.$type));
    return mlDsa;
  }
  if (HAS_SLH_DSA && isBuiltinSlhDsa(alg)) {
    ensure(isSlhDsaKey(key.$type));
    return slhDsa;
  }
  if (HAS_LMS && isBuiltinLms(alg)) return lms;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

export function signHash(key: Key, alg: number, hash: Uint8Array, context?: Uint8Array): Uint8Array {
  if (DRIVER.sign) {
    const signature = signHashByDriver(key, alg, hash, context);
    if (signature) return signature;
  }
  return schemeOf(key, alg).$sign(key, alg, hash, context);
}

/** Fails unless the signature is right. */
export function verifyHash(key: Key, alg: number, hash: Uint8Array, signature: Uint8Array, context?: Uint8Array): void {
  if (DRIVER.sign && verifyHashByDriver(key, alg, hash, signature, context)) return;
  if (DRIVER.opaque && isOpaque(key)) return verifyHash(localPublicKey(key), alg, hash, signature, context);
  ensure(schemeOf(key, alg).$verify(key, alg, hash, signature, context), PSA_ERROR_INVALID_SIGNATURE);
}

export function signMessage(key: Key, alg: number, message: Uint8Array, context?: Uint8Array): Uint8Array {
  if (DRIVER.sign) {
    const signature = signMessageByDriver(key, alg, message, context);
    if (signature) return signature;
  }
  if (isSignHash(alg)) return signHash(key, alg, digest(hashOf(alg), message), context);
  return schemeOf(key, alg).$sign(key, alg, message, context);
}

/** Fails unless the signature is right. */
export function verifyMessage(
  key: Key,
  alg: number,
  message: Uint8Array,
  signature: Uint8Array,
  context?: Uint8Array,
): void {
  if (DRIVER.sign && verifyMessageByDriver(key, alg, message, signature, context)) return;
  if (DRIVER.opaque && isOpaque(key) && !isSignHash(alg)) {
    return verifyMessage(localPublicKey(key), alg, message, signature, context);
  }
  if (isSignHash(alg)) verifyHash(key, alg, digest(hashOf(alg), message), signature, context);
  else ensure(schemeOf(key, alg).$verify(key, alg, message, signature, context), PSA_ERROR_INVALID_SIGNATURE);
}

/** For the multipart API. */
export function planSigning(key: Key, alg: number, context?: Uint8Array): MessagePlan<Uint8Array> {
  if (isSignHash(alg)) {
    return { $messageHash: hashOf(alg), $prefix: [], $complete: (hash) => signHash(key, alg, hash, context) };
  }
  // Of the schemes that take the message itself, ML-DSA alone can sign it in parts.
  if (DRIVER.sign && needsWholeMessage(key, alg, false)) {
    ensure(isMlDsa(alg), PSA_ERROR_NOT_SUPPORTED);
    return gatheringPlan((message) => signMessage(key, alg, message, context));
  }
  if ((BUILTIN.ALG_ML_DSA || BUILTIN.ALG_DETERMINISTIC_ML_DSA) && isBuiltinMlDsa(alg)) {
    ensure(isMlDsaKey(key.$type));
    return planMlDsaSigning(key, alg, context);
  }
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** For the multipart API. The plan ends by returning false, or by failing, unless the signature is right. */
export function planVerifying(
  key: Key,
  alg: number,
  signature: Uint8Array,
  context?: Uint8Array,
): MessagePlan<boolean> {
  if (isSignHash(alg)) {
    const complete = (hash: Uint8Array): boolean => {
      verifyHash(key, alg, hash, signature, context);
      return true;
    };
    return { $messageHash: hashOf(alg), $prefix: [], $complete: complete };
  }
  if (DRIVER.sign && needsWholeMessage(key, alg, true)) {
    return gatheringPlan((message) => {
      verifyMessage(key, alg, message, signature, context);
      return true;
    });
  }
  if (HAS_EDDSA && isBuiltinEddsa(alg)) {
    ensure(isEdwardsKey(key.$type));
    return planEddsaVerifying(key, alg, signature, context);
  }
  if ((BUILTIN.ALG_ML_DSA || BUILTIN.ALG_DETERMINISTIC_ML_DSA) && isBuiltinMlDsa(alg)) {
    ensure(isMlDsaKey(key.$type));
    return planMlDsaVerifying(key, signature, context);
  }
  if ((BUILTIN.ALG_SLH_DSA || BUILTIN.ALG_DETERMINISTIC_SLH_DSA) && isBuiltinSlhDsa(alg)) {
    ensure(isSlhDsaKey(key.$type));
    return planSlhDsaVerifying(key, signature, [domainSeparator(false, context)]);
  }
  if (HAS_LMS && isBuiltinLms(alg)) return planLmsVerifying(key, alg, signature);
  fail(PSA_ERROR_NOT_SUPPORTED);
}
