/** Keys that are plain bytes. */
import { PSA_ALG_XTS } from '../api/algorithms.js';
import * as types from '../api/key-types.js';
import { PSA_ERROR_INVALID_ARGUMENT, PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { ensure, fail } from '../base/errors.js';
import type { KeyDraft } from '../base/key.js';
import { randomBytes } from '../base/platform.js';
import { WANT } from '../config.js';
import { HAS_HMAC_KEYS } from '../features.js';
import type { KeyFormat } from './key-format.js';

const MAX_KEY_BITS = 0xfff8;

/** XTS takes two keys as one. Only a policy for it makes those sizes valid, so other keys are judged as in Mbed TLS. */
function isDoubleKey(draft: KeyDraft, bits: number): boolean {
  return (draft.$alg === PSA_ALG_XTS || draft.$alg2 === PSA_ALG_XTS) && (bits === 384 || bits === 512);
}

function checkSize(draft: KeyDraft, bits: number): number {
  const type = draft.$type;
  if (
    (WANT.KEY_TYPE_AES && type === types.PSA_KEY_TYPE_AES) ||
    (WANT.KEY_TYPE_ARIA && type === types.PSA_KEY_TYPE_ARIA) ||
    (WANT.KEY_TYPE_CAMELLIA && type === types.PSA_KEY_TYPE_CAMELLIA)
  ) {
    ensure(bits === 128 || bits === 192 || bits === 256 || (WANT.ALG_XTS && isDoubleKey(draft, bits)));
  } else if (
    (WANT.KEY_TYPE_CHACHA20 && type === types.PSA_KEY_TYPE_CHACHA20) ||
    (WANT.KEY_TYPE_XCHACHA20 && type === types.PSA_KEY_TYPE_XCHACHA20)
  ) {
    ensure(bits === 256);
  } else if (WANT.KEY_TYPE_DES && type === types.PSA_KEY_TYPE_DES) ensure(bits === 64 || bits === 128 || bits === 192);
  else if (WANT.KEY_TYPE_ASCON && type === types.PSA_KEY_TYPE_ASCON) ensure(bits === 128 || bits === 256);
  else {
    const anySize =
      type === types.PSA_KEY_TYPE_RAW_DATA ||
      type === types.PSA_KEY_TYPE_DERIVE ||
      type === types.PSA_KEY_TYPE_PASSWORD ||
      type === types.PSA_KEY_TYPE_PASSWORD_HASH ||
      (WANT.KEY_TYPE_PEPPER && type === types.PSA_KEY_TYPE_PEPPER) ||
      (HAS_HMAC_KEYS && type === types.PSA_KEY_TYPE_HMAC);
    ensure(anySize && bits <= MAX_KEY_BITS, PSA_ERROR_NOT_SUPPORTED);
  }
  return bits;
}

/** Gives each byte odd parity, through its lowest bit. */
function setDesParity(key: Uint8Array): void {
  for (let i = 0; i < key.length; i++) {
    let parity = key[i] ^ (key[i] >> 4);
    parity ^= parity >> 2;
    key[i] ^= ~(parity ^ (parity >> 1)) & 1;
  }
}

function drawKey(draft: KeyDraft, draw: (length: number) => Uint8Array): Uint8Array {
  ensure(checkSize(draft, draft.$bits) % 8 === 0);
  const key = draw(draft.$bits / 8);
  if (WANT.KEY_TYPE_DES && draft.$type === types.PSA_KEY_TYPE_DES) setDesParity(key);
  return key;
}

export const unstructuredKeys: KeyFormat = {
  $checkKey: (draft, data) => checkSize(draft, data.length * 8),
  $generateKey: (draft) => drawKey(draft, randomBytes),
  $deriveKey: drawKey,
  $publicKey: () => fail(PSA_ERROR_INVALID_ARGUMENT),
};
