/** The counter blocks of CCM and CCM* (RFC 3610, section 2.3). */
import { ensure } from '../base/errors.js';

/** Writes A0 into a block that is zero. */
export function setCcmNonce(block: Uint8Array, nonce: Uint8Array): void {
  ensure(nonce.length >= 7 && nonce.length <= 13);
  block[0] = 14 - nonce.length;
  block.set(nonce, 1);
}

/** The length must fit the bytes that the nonce leaves free, so the counter never reaches the nonce. */
export function checkCcmLength(block: Uint8Array, textLength: number): void {
  ensure(textLength < 256 ** (block[0] + 1));
}
