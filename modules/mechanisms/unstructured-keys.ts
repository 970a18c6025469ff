/** Keys that are plain bytes. */
import * as types from '../api/key-types.js';
import { PSA_ERROR_INVALID_ARGUMENT, PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { ensure, fail } from '../base/errors.js';
import type { KeyDraft } from '../base/key.js';
import { randomBytes } from '../base/platform.js';
import { WANT } from '../config.js';
import { HAS_HMAC_KEYS } from '../features.js';
import type { KeyFormat } from './key-format.js';

const MAX_KEY_BITS = 0xfff8;

function checkSize(type: number, bits: number): number {
  if (WANT.KEY_TYPE_AES && type === types.PSA_KEY_TYPE_AES) ensure(bits === 128 || bits === 192 || bits === 256);
  else if (WANT.KEY_TYPE_CHACHA20 && type === types.PSA_KEY_TYPE_CHACHA20) ensure(bits === 256);
  else {
    const anySize =
      type === types.PSA_KEY_TYPE_RAW_DATA ||
      type === types.PSA_KEY_TYPE_DERIVE ||
      type === types.PSA_KEY_TYPE_PASSWORD ||
      type === types.PSA_KEY_TYPE_PASSWORD_HASH ||
      (HAS_HMAC_KEYS && type === types.PSA_KEY_TYPE_HMAC);
    ensure(anySize && bits <= MAX_KEY_BITS, PSA_ERROR_NOT_SUPPORTED);
  }
  return bits;
}

function drawKey({ $type, $bits }: KeyDraft, draw: (length: number) => Uint8Array): Uint8Array {
  ensure(checkSize($type, $bits) % 8 === 0);
  return draw($bits / 8);
}

export const unstructuredKeys: KeyFormat = {
  $checkKey: (draft, data) => checkSize(draft.$type, data.length * 8),
  $generateKey: (draft) => drawKey(draft, randomBytes),
  $deriveKey: drawKey,
  $publicKey: () => fail(PSA_ERROR_INVALID_ARGUMENT),
};
