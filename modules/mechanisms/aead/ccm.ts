/** CCM (RFC 3610). */
import { newBytes, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { State } from '../../base/state.js';
import { checkBlockKey, runCtr, withEncryption } from '../../dispatch/block-cipher.js';
import { BLOCK_LENGTH, type CipherKey } from '../../primitives/cipher/block-cipher.js';
import { checkCcmLength, setCcmNonce } from '../ccm-counter.js';
import { FULL_TAG_LENGTH, type AeadScheme } from './scheme.js';

// The state: the CBC-MAC; the counter block A0.
const A0_AT = 16;
export const CCM_STATE_SIZE = 32;

function counterIn(state: State): Uint8Array {
  return range(state, A0_AT, CCM_STATE_SIZE);
}

export function hasCcmNonce(state: State): boolean {
  return !!state[A0_AT];
}

/** As in Mbed TLS, the length of the additional data must fit the two-byte form. */
export function checkCcmAdLength(adLength: number): void {
  ensure(adLength < 0xff00);
}

/** What is authenticated before the additional data: B0, then the data's length unless that is 0 (section 2.2). */
export function ccmHeader(state: State, tagLength: number, adLength: number, textLength: number): Uint8Array {
  const header = newBytes(BLOCK_LENGTH + (adLength && 2));
  header.set(counterIn(state));
  checkCcmAdLength(adLength);
  checkCcmLength(header, textLength);
  for (let at = BLOCK_LENGTH, rest = textLength; rest >= 1; rest /= 256) header[--at] = rest;
  header[0] |= (adLength && 0x40) | ((tagLength - 2) << 2);
  if (adLength) header.set([adLength >> 8, adLength], BLOCK_LENGTH);
  return header;
}

function authenticate(state: State, key: CipherKey, parts: readonly Uint8Array[]): void {
  const mac = range(state, 0, BLOCK_LENGTH);
  withEncryption(key, (encrypt) => {
    for (const part of parts) {
      for (let at = 0; at < part.length; ) {
        for (let i = 0; i < BLOCK_LENGTH && at < part.length; i++) mac[i] ^= part[at++];
        encrypt(mac);
      }
    }
  });
}

export const ccm: AeadScheme = {
  $schemeStateSize: CCM_STATE_SIZE,
  $keystreamBlockLength: BLOCK_LENGTH,
  $maxTextLength: 2 ** 64,
  $isCcm: true,
  $checkAeadKey(key, tagLength) {
    checkBlockKey(key, false);
    ensure(tagLength >= 4 && tagLength <= FULL_TAG_LENGTH && tagLength % 2 === 0);
  },
  $setNonce: (state, _key, nonce) => setCcmNonce(counterIn(state), nonce),
  $xorKeystream: (state, key, index, data) => runCtr(key, counterIn(state), BLOCK_LENGTH, index + 1, data),
  $authenticate: authenticate,
  $finishTag(state, key, ad, text) {
    authenticate(state, key, [ad, text]);
    runCtr(key, counterIn(state), BLOCK_LENGTH, 0, range(state, 0, BLOCK_LENGTH));
  },
};
