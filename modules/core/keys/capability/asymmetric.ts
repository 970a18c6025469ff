/** What the public-key algorithms ask of a key. Each function fails for an algorithm that cannot be run. */
import * as kinds from '../../../api/algorithm-kinds.js';
import * as algs from '../../../api/algorithms.js';
import * as usages from '../../../api/key-attributes.js';
import * as keys from '../../../api/key-kinds.js';
import { bitsToBytes } from '../../../api/key-sizes.js';
import * as types from '../../../api/key-types.js';
import { isSignHash } from '../../../api/sign-kinds.js';
import { ensure } from '../../../base/errors.js';
import type { KeyDraft } from '../../../base/key.js';
import { WANT } from '../../../config.js';
import { checkHmacHash } from '../../../dispatch/hmac.js';
import { HAS_KDF } from '../../../features.js';
import { prehashArc } from '../../../mechanisms/post-quantum/framing.js';
import { digestOid } from '../../../mechanisms/rsa/digest-oid.js';
import { ensureSupported, supportedHashLength, type Capability } from './capability.js';
import { derivationCapability } from './symmetric.js';

type KeyTest = (key: KeyDraft) => boolean;

const MESSAGE_ROLES = usages.PSA_KEY_USAGE_SIGN_MESSAGE | usages.PSA_KEY_USAGE_VERIFY_MESSAGE;
const HASH_ROLES = usages.PSA_KEY_USAGE_SIGN_HASH | usages.PSA_KEY_USAGE_VERIFY_HASH;
const ENCRYPTION_ROLES = usages.PSA_KEY_USAGE_ENCRYPT | usages.PSA_KEY_USAGE_DECRYPT;
const EXCHANGE_ROLES = usages.PSA_KEY_USAGE_DERIVE | usages.PSA_KEY_USAGE_DERIVE_PUBLIC;
const PRIVATE_ROLES =
  usages.PSA_KEY_USAGE_SIGN_MESSAGE |
  usages.PSA_KEY_USAGE_SIGN_HASH |
  usages.PSA_KEY_USAGE_DECRYPT |
  usages.PSA_KEY_USAGE_DERIVE;
const PKCS1_PADDING_SIZE = 11;
/** The tags and lengths of a DigestInfo's five elements. */
const DIGEST_INFO_OVERHEAD = 10;

/** The private roles need a key pair. */
function capability(roles: number, test: KeyTest): Capability {
  return {
    $roles: roles,
    $suits: (key, usage) => test(key) && (keys.isKeyPair(key.$type) || !(usage & PRIVATE_ROLES)),
  };
}

function rsaOfAtLeast(bytes: number): KeyTest {
  return (key) => keys.isRsaKey(key.$type) && bitsToBytes(key.$bits) >= bytes;
}

function isEdwards(key: KeyDraft): boolean {
  return keys.isEccKey(key.$type) && keys.familyOf(key.$type) === types.PSA_ECC_FAMILY_TWISTED_EDWARDS;
}

function isEcdhKey(key: KeyDraft): boolean {
  return keys.isEccKey(key.$type) && !isEdwards(key);
}

/** A hash in its DER (RFC 8017, section 9.2). Fails for one that has no identifier. */
function digestInfoSize(alg: number): number {
  return DIGEST_INFO_OVERHEAD + digestOid(alg).length + supportedHashLength(alg);
}

function signatureKeys(alg: number, usage: number): KeyTest {
  if ((WANT.ALG_ECDSA && kinds.isRandomizedEcdsa(alg)) || (WANT.ALG_DETERMINISTIC_ECDSA && kinds.isEcdsa(alg))) {
    const signs = usage & PRIVATE_ROLES;
    ensureSupported(!signs || WANT.ALG_ECDSA || kinds.isDeterministicEcdsa(alg));
    if (kinds.hashPart(alg) || (signs && kinds.isDeterministicEcdsa(alg))) supportedHashLength(alg);
    if (signs && kinds.isDeterministicEcdsa(alg)) checkHmacHash(alg);
    return (key) => isEcdhKey(key) && keys.familyOf(key.$type) !== types.PSA_ECC_FAMILY_MONTGOMERY;
  }
  if (WANT.ALG_RSA_PKCS1V15_SIGN && kinds.isRsaPkcs1v15Sign(alg)) {
    return rsaOfAtLeast(PKCS1_PADDING_SIZE + (kinds.hashPart(alg) && digestInfoSize(alg)));
  }
  if (WANT.ALG_RSA_PSS && kinds.isRsaPss(alg)) {
    // The hash and two bytes. As in Mbed TLS, signing needs a salt too, at most two bytes shorter than the hash.
    const length = supportedHashLength(alg);
    return rsaOfAtLeast(usage & PRIVATE_ROLES ? 2 * length : length + 2);
  }
  if (WANT.ALG_PURE_EDDSA && alg === algs.PSA_ALG_PURE_EDDSA) return isEdwards;
  if (WANT.ALG_EDDSA_CTX && alg === algs.PSA_ALG_EDDSA_CTX) return isEdwards;
  if (WANT.ALG_ED25519PH && alg === algs.PSA_ALG_ED25519PH) return (key) => isEdwards(key) && key.$bits === 255;
  if (WANT.ALG_ED448PH && alg === algs.PSA_ALG_ED448PH) return (key) => isEdwards(key) && key.$bits === 448;
  if (WANT.ALG_LMS && alg === algs.PSA_ALG_LMS) return (key) => key.$type === types.PSA_KEY_TYPE_LMS_PUBLIC_KEY;
  if (WANT.ALG_HSS && alg === algs.PSA_ALG_HSS) return (key) => key.$type === types.PSA_KEY_TYPE_HSS_PUBLIC_KEY;
  const isMlDsa =
    (WANT.ALG_ML_DSA && alg === algs.PSA_ALG_ML_DSA) ||
    (WANT.ALG_DETERMINISTIC_ML_DSA && alg === algs.PSA_ALG_DETERMINISTIC_ML_DSA) ||
    (WANT.ALG_HASH_ML_DSA && kinds.isHedgedHashMlDsa(alg)) ||
    (WANT.ALG_DETERMINISTIC_HASH_ML_DSA && kinds.isDeterministicHashMlDsa(alg));
  const isSlhDsa =
    (WANT.ALG_SLH_DSA && alg === algs.PSA_ALG_SLH_DSA) ||
    (WANT.ALG_DETERMINISTIC_SLH_DSA && alg === algs.PSA_ALG_DETERMINISTIC_SLH_DSA) ||
    (WANT.ALG_HASH_SLH_DSA && kinds.isHedgedHashSlhDsa(alg)) ||
    (WANT.ALG_DETERMINISTIC_HASH_SLH_DSA && kinds.isDeterministicHashSlhDsa(alg));
  ensureSupported(isMlDsa || isSlhDsa);
  if (isSignHash(alg)) prehashArc(alg);
  return (key) => (isMlDsa ? keys.isMlDsaKey(key.$type) : keys.isSlhDsaKey(key.$type));
}

export function signatureCapability(alg: number, usage: number): Capability {
  const roles = isSignHash(alg) ? HASH_ROLES | (kinds.hashPart(alg) && MESSAGE_ROLES) : MESSAGE_ROLES;
  return capability(roles, signatureKeys(alg, usage));
}

export function encryptionCapability(alg: number): Capability {
  const isOaep = WANT.ALG_RSA_OAEP && kinds.isRsaOaep(alg);
  ensureSupported(isOaep || (WANT.ALG_RSA_PKCS1V15_CRYPT && alg === algs.PSA_ALG_RSA_PKCS1V15_CRYPT));
  return capability(ENCRYPTION_ROLES, rsaOfAtLeast(isOaep ? 2 * supportedHashLength(alg) + 2 : PKCS1_PADDING_SIZE));
}

export function encapsulationCapability(alg: number): Capability {
  ensureSupported(alg === algs.PSA_ALG_ML_KEM);
  return capability(ENCRYPTION_ROLES, (key) => keys.isMlKemKey(key.$type));
}

export function agreementCapability(alg: number): Capability {
  if (!kinds.isStandaloneKeyAgreement(alg)) {
    ensureSupported(HAS_KDF);
    derivationCapability(kinds.agreementKdf(alg));
  }
  if (WANT.ALG_ECDH && kinds.isEcdh(alg)) return capability(EXCHANGE_ROLES, isEcdhKey);
  ensureSupported(WANT.ALG_FFDH && kinds.isFfdh(alg));
  return capability(EXCHANGE_ROLES, (key) => keys.isDhKey(key.$type));
}

/** The cipher suites of RFC 9383, section 4, on the curves that SPAKE2+ keys have: P-256, P-384 and P-521. */
function isSpake2pSuite(alg: number, { $type: type, $bits: bits }: KeyDraft): boolean {
  if (!keys.isSpake2pKey(type)) return false;
  if (!kinds.isSpake2pHmac(alg)) return bits === 256;
  return bits === 256 || bits === 384 || kinds.usesHash(alg, algs.PSA_ALG_SHA_512);
}

export function pakeCapability(alg: number): Capability {
  const usesSha256 = kinds.usesHash(alg, algs.PSA_ALG_SHA_256);
  if (WANT.ALG_JPAKE && kinds.isJpake(alg)) {
    ensureSupported(usesSha256);
    return {
      $roles: usages.PSA_KEY_USAGE_DERIVE,
      $suits: (key) => key.$type === types.PSA_KEY_TYPE_PASSWORD || key.$type === types.PSA_KEY_TYPE_PASSWORD_HASH,
    };
  }
  ensureSupported(
    (WANT.ALG_SPAKE2P_HMAC && kinds.isSpake2pHmac(alg)) ||
      (WANT.ALG_SPAKE2P_CMAC && kinds.isSpake2pCmac(alg)) ||
      (WANT.ALG_SPAKE2P_MATTER && alg === algs.PSA_ALG_SPAKE2P_MATTER),
  );
  ensure(usesSha256 || kinds.usesHash(alg, algs.PSA_ALG_SHA_512));
  supportedHashLength(alg);
  return capability(EXCHANGE_ROLES, (key) => isSpake2pSuite(alg, key));
}
