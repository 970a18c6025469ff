/** What the algorithms on secret keys ask of a key. Each function fails for an algorithm that cannot be run. */
import * as kinds from '../../../api/algorithm-kinds.js';
import * as algs from '../../../api/algorithms.js';
import * as usages from '../../../api/key-attributes.js';
import { cipherBlockLength } from '../../../api/key-kinds.js';
import * as types from '../../../api/key-types.js';
import { ensure } from '../../../base/errors.js';
import type { KeyDraft } from '../../../base/key.js';
import { OPTION, WANT } from '../../../config.js';
import { checkHmacHash } from '../../../dispatch/hmac.js';
import { ensureSupported, supportedHashLength, type Capability } from './capability.js';

const MAC_ROLES = usages.PSA_KEY_USAGE_SIGN_MESSAGE | usages.PSA_KEY_USAGE_VERIFY_MESSAGE;
const CIPHER_ROLES = usages.PSA_KEY_USAGE_ENCRYPT | usages.PSA_KEY_USAGE_DECRYPT;
const DERIVATION_ROLES = usages.PSA_KEY_USAGE_DERIVE | usages.PSA_KEY_USAGE_VERIFY_DERIVATION;
const MIN_MAC_LENGTH = 4;
const FULL_TAG_LENGTH = 16;

/** A key of a block cipher, and not XTS's double one. */
function isBlockKey(key: KeyDraft): boolean {
  return cipherBlockLength(key.$type) > 1 && key.$bits <= 256;
}

function isWideBlockKey(key: KeyDraft): boolean {
  return isBlockKey(key) && cipherBlockLength(key.$type) === 16;
}

function isAesKey(key: KeyDraft): boolean {
  return isBlockKey(key) && key.$type === types.PSA_KEY_TYPE_AES;
}

function hasType(...accepted: number[]): (key: KeyDraft) => boolean {
  return (key) => accepted.indexOf(key.$type) >= 0;
}

export function macCapability(alg: number): Capability {
  const length = kinds.encodedLength(alg);
  const isHmac = WANT.ALG_HMAC && kinds.isHmac(alg);
  ensureSupported(isHmac || (WANT.ALG_CMAC && kinds.withLength(alg, 0) === algs.PSA_ALG_CMAC));
  if (isHmac) checkHmacHash(alg);
  ensure(length <= (isHmac ? supportedHashLength(alg) : FULL_TAG_LENGTH));
  ensureSupported(!length || length >= MIN_MAC_LENGTH);
  if (isHmac) return { $roles: MAC_ROLES, $suits: hasType(types.PSA_KEY_TYPE_HMAC) };
  // Mbed TLS has CMAC on AES and on three-key Triple DES alone.
  return {
    $roles: MAC_ROLES,
    $suits: (key) => isAesKey(key) || (key.$type === types.PSA_KEY_TYPE_DES && key.$bits === 192 && length <= 8),
  };
}

function cipherKeys(alg: number): (key: KeyDraft) => boolean {
  if (WANT.ALG_STREAM_CIPHER && alg === algs.PSA_ALG_STREAM_CIPHER) {
    return hasType(types.PSA_KEY_TYPE_CHACHA20, types.PSA_KEY_TYPE_XCHACHA20);
  }
  if (WANT.ALG_XTS && alg === algs.PSA_ALG_XTS) {
    return (key) => cipherBlockLength(key.$type) === 16 && key.$bits >= 256;
  }
  if (WANT.ALG_OFB && alg === algs.PSA_ALG_OFB) return isAesKey;
  const takesAnyBlock =
    (WANT.ALG_ECB_NO_PADDING && alg === algs.PSA_ALG_ECB_NO_PADDING) ||
    (WANT.ALG_CBC_NO_PADDING && alg === algs.PSA_ALG_CBC_NO_PADDING) ||
    (WANT.ALG_CBC_PKCS7 && alg === algs.PSA_ALG_CBC_PKCS7);
  if (takesAnyBlock) return isBlockKey;
  ensureSupported(
    (WANT.ALG_CTR && alg === algs.PSA_ALG_CTR) ||
      (WANT.ALG_CCM_STAR_NO_TAG && alg === algs.PSA_ALG_CCM_STAR_NO_TAG) ||
      (WANT.ALG_CFB && alg === algs.PSA_ALG_CFB),
  );
  return isWideBlockKey;
}

export function cipherCapability(alg: number, usage: number): Capability {
  const needsInverse = usage === usages.PSA_KEY_USAGE_DECRYPT && !kinds.isStreamCipher(alg);
  ensureSupported(!(OPTION.MBEDTLS_BLOCK_CIPHER_NO_DECRYPT && needsInverse));
  return { $roles: CIPHER_ROLES, $suits: cipherKeys(alg) };
}

function aeadKeys(base: number, tag: number): (key: KeyDraft) => boolean {
  ensure(tag >= MIN_MAC_LENGTH && tag <= FULL_TAG_LENGTH);
  if (WANT.ALG_CCM && base === algs.PSA_ALG_CCM) {
    ensure(tag % 2 === 0);
    return isWideBlockKey;
  }
  if (WANT.ALG_GCM && base === algs.PSA_ALG_GCM) {
    ensure(tag % 4 === 0 || tag > 12);
    return isWideBlockKey;
  }
  if (WANT.ALG_ASCON_AEAD128 && base === algs.PSA_ALG_ASCON_AEAD128) return hasType(types.PSA_KEY_TYPE_ASCON);
  const isExtended = WANT.ALG_XCHACHA20_POLY1305 && base === algs.PSA_ALG_XCHACHA20_POLY1305;
  ensureSupported(isExtended || (WANT.ALG_CHACHA20_POLY1305 && base === algs.PSA_ALG_CHACHA20_POLY1305));
  ensure(tag === FULL_TAG_LENGTH);
  return hasType(isExtended ? types.PSA_KEY_TYPE_XCHACHA20 : types.PSA_KEY_TYPE_CHACHA20);
}

export function aeadCapability(alg: number): Capability {
  return { $roles: CIPHER_ROLES, $suits: aeadKeys(kinds.withLength(alg, FULL_TAG_LENGTH), kinds.encodedLength(alg)) };
}

export function keyWrapCapability(alg: number): Capability {
  ensureSupported((WANT.ALG_KW && alg === algs.PSA_ALG_KW) || (WANT.ALG_KWP && alg === algs.PSA_ALG_KWP));
  return { $roles: usages.PSA_KEY_USAGE_WRAP | usages.PSA_KEY_USAGE_UNWRAP, $suits: isWideBlockKey };
}

/** The keys that some input of the derivation takes. */
function derivationKeys(alg: number): (key: KeyDraft) => boolean {
  const { PSA_KEY_TYPE_DERIVE: DERIVE, PSA_KEY_TYPE_RAW_DATA: RAW_DATA } = types;
  if (WANT.ALG_TLS12_ECJPAKE_TO_PMS && alg === algs.PSA_ALG_TLS12_ECJPAKE_TO_PMS) return hasType(DERIVE);
  if (WANT.ALG_SP800_108_COUNTER_CMAC && alg === algs.PSA_ALG_SP800_108_COUNTER_CMAC) {
    return (key) => isAesKey(key) || key.$type === RAW_DATA;
  }
  const forPasswords = hasType(DERIVE, RAW_DATA, types.PSA_KEY_TYPE_PASSWORD, types.PSA_KEY_TYPE_PEPPER);
  if (WANT.ALG_PBKDF2_AES_CMAC_PRF_128 && alg === algs.PSA_ALG_PBKDF2_AES_CMAC_PRF_128) return forPasswords;
  supportedHashLength(alg);
  checkHmacHash(alg);
  if (WANT.ALG_PBKDF2_HMAC && kinds.isPbkdf2Hmac(alg)) return forPasswords;
  if (WANT.ALG_SP800_108_COUNTER_HMAC && kinds.isSp800108CounterHmac(alg)) {
    return hasType(DERIVE, RAW_DATA, types.PSA_KEY_TYPE_HMAC);
  }
  if ((WANT.ALG_TLS12_PRF && kinds.isTls12Prf(alg)) || (WANT.ALG_TLS12_PSK_TO_MS && kinds.isTls12PskToMs(alg))) {
    ensureSupported(kinds.usesHash(alg, algs.PSA_ALG_SHA_256) || kinds.usesHash(alg, algs.PSA_ALG_SHA_384));
  } else {
    ensureSupported(
      (WANT.ALG_HKDF && kinds.isHkdf(alg)) ||
        (WANT.ALG_HKDF_EXTRACT && kinds.isHkdfExtract(alg)) ||
        (WANT.ALG_HKDF_EXPAND && kinds.isHkdfExpand(alg)),
    );
  }
  return hasType(DERIVE, RAW_DATA);
}

export function derivationCapability(alg: number): Capability {
  const isInput = derivationKeys(alg);
  return {
    $roles: DERIVATION_ROLES,
    $suits: (key, usage) =>
      isInput(key) ||
      (usage === usages.PSA_KEY_USAGE_VERIFY_DERIVATION && key.$type === types.PSA_KEY_TYPE_PASSWORD_HASH),
  };
}
