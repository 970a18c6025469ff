/** The kinds of signature that span several schemes. A scheme that the config leaves out is of no kind. */
import { checkUint32 } from '../base/arguments.js';
import { WANT } from '../config.js';
import { HAS_ECDSA, HAS_HASH_ML_DSA, HAS_HASH_SLH_DSA } from '../features.js';
import * as kinds from './algorithm-kinds.js';
import { PSA_ALG_ECDSA_ANY, PSA_ALG_EDDSA_CTX, PSA_ALG_RSA_PKCS1V15_SIGN_RAW } from './algorithms.js';

export function isSignHash(alg: number): boolean {
  return (
    (HAS_ECDSA && kinds.isEcdsa(alg)) ||
    (WANT.ALG_RSA_PKCS1V15_SIGN && kinds.isRsaPkcs1v15Sign(alg)) ||
    (WANT.ALG_RSA_PSS && kinds.isRsaPss(alg)) ||
    ((WANT.ALG_ED25519PH || WANT.ALG_ED448PH) && kinds.isHashEddsa(alg)) ||
    (HAS_HASH_ML_DSA && kinds.isHashMlDsa(alg)) ||
    (HAS_HASH_SLH_DSA && kinds.isHashSlhDsa(alg))
  );
}

/** True of a scheme that is left out too, so that a call with a context goes on to be refused as not supported. */
export function supportsContext(alg: number): boolean {
  return (
    alg === PSA_ALG_EDDSA_CTX ||
    kinds.isHashEddsa(alg) ||
    kinds.isMlDsa(alg) ||
    kinds.isHashMlDsa(alg) ||
    kinds.isSlhDsa(alg) ||
    kinds.isHashSlhDsa(alg)
  );
}

/** Whether it can sign a hash. @when HAS_SIGN */
export function PSA_ALG_IS_SIGN_HASH(alg: number): boolean {
  return isSignHash(checkUint32(alg));
}

/** Whether it signs a message by hashing it with a named hash and signing that. @when HAS_SIGN */
export function PSA_ALG_IS_HASH_AND_SIGN(alg: number): boolean {
  return PSA_ALG_IS_SIGN_HASH(alg) && (alg & 0xff) !== 0;
}

/** Whether it can sign a message. @when HAS_SIGN */
export function PSA_ALG_IS_SIGN_MESSAGE(alg: number): boolean {
  return kinds.isSign(checkUint32(alg)) && alg !== PSA_ALG_ECDSA_ANY && alg !== PSA_ALG_RSA_PKCS1V15_SIGN_RAW;
}

/** Whether it takes a context that is not empty. @when HAS_SIGN */
export function PSA_ALG_SIGN_SUPPORTS_CONTEXT(alg: number): boolean {
  return supportsContext(checkUint32(alg));
}
