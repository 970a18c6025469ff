/** Unauthenticated ciphers from `node:crypto`. */
import type { Cipher } from 'node:crypto';
import * as algs from '../../api/algorithms.js';
import { cipherIvLength } from '../../api/cipher-sizes.js';
import { PSA_KEY_TYPE_AES } from '../../api/key-types.js';
import { PSA_ERROR_INVALID_PADDING } from '../../api/status.js';
import { copyOf, dataView, newBytes, wipe } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { WANT } from '../../config.js';
import { setCcmNonce } from '../../mechanisms/ccm-counter.js';
import { blockCipher, createNative } from './block-cipher.js';
import { orDecline, orFail, type Attributes, type Operation, type Output } from './support.js';

const COUNTER_LENGTH = 16;
const CHACHA20_BLOCK_LENGTH = 64;
const CCM_STAR_MAX_LENGTH = 0xffff;

interface Stream {
  native: Cipher;
  /** How many more bytes there may be before the counter runs out. */
  room: number;
}

/** OpenSSL takes the key and the IV together, so the key waits here. */
interface Ciphering {
  key: Uint8Array;
  start: (iv: Uint8Array) => Stream;
  stream?: Stream;
}

function modeName(alg: number): string {
  if (WANT.ALG_ECB_NO_PADDING && alg === algs.PSA_ALG_ECB_NO_PADDING) return 'ecb';
  if (WANT.ALG_CFB && alg === algs.PSA_ALG_CFB) return 'cfb';
  return WANT.ALG_OFB && alg === algs.PSA_ALG_OFB ? 'ofb' : 'cbc';
}

function startStream(type: number, key: Uint8Array, alg: number, iv: Uint8Array, decrypting: boolean): Stream {
  const counter = newBytes(COUNTER_LENGTH);
  if (WANT.ALG_STREAM_CIPHER && alg === algs.PSA_ALG_STREAM_CIPHER) {
    counter.set(iv, COUNTER_LENGTH - iv.length);
    const blocks = 2 ** 32 - dataView(counter).getUint32(0, true);
    return { native: createNative('chacha20', key, counter, false), room: blocks * CHACHA20_BLOCK_LENGTH };
  }
  if (WANT.ALG_CCM_STAR_NO_TAG && alg === algs.PSA_ALG_CCM_STAR_NO_TAG) {
    setCcmNonce(counter, iv);
    counter[COUNTER_LENGTH - 1] = 1;
    return { native: blockCipher(type, key, 'ctr', counter), room: CCM_STAR_MAX_LENGTH };
  }
  if (WANT.ALG_CTR && alg === algs.PSA_ALG_CTR) {
    counter.set(iv);
    return { native: blockCipher(type, key, 'ctr', counter), room: Infinity };
  }
  const native = blockCipher(type, key, modeName(alg), iv.length ? iv : null, decrypting);
  return { native: native.setAutoPadding(alg === algs.PSA_ALG_CBC_PKCS7), room: Infinity };
}

function feed(stream: Stream, input: Uint8Array): Uint8Array {
  ensure((stream.room -= input.length) >= 0);
  return stream.native.update(input);
}

/** The core has checked the length, so only the padding can be wrong. */
function end({ native }: Stream): Uint8Array {
  return orFail(PSA_ERROR_INVALID_PADDING, () => native.final());
}

function run(
  type: number,
  key: Uint8Array,
  alg: number,
  iv: Uint8Array,
  input: Uint8Array,
  decrypting: boolean,
): Output {
  // OpenSSL refuses an XTS key whose halves are equal.
  if (WANT.ALG_XTS && alg === algs.PSA_ALG_XTS) {
    return orDecline(() => blockCipher(type, key, 'xts', iv, decrypting).update(input));
  }
  const stream = startStream(type, key, alg, iv, decrypting);
  const output = feed(stream, input);
  return alg === algs.PSA_ALG_CBC_PKCS7 ? [output, end(stream)] : output;
}

export function cipherEncrypt(
  { type }: Attributes,
  key: Uint8Array,
  alg: number,
  iv: Uint8Array,
  input: Uint8Array,
): Output {
  return run(type, key, alg, iv, input, false);
}

export function cipherDecrypt(
  { type }: Attributes,
  key: Uint8Array,
  alg: number,
  iv: Uint8Array,
  input: Uint8Array,
): Output {
  return run(type, key, alg, iv, input, true);
}

function setUp(type: number, given: Uint8Array, alg: number, decrypting: boolean): Ciphering {
  // A cipher that this build lacks must be declined now: after the setup there is no falling back.
  if (type !== PSA_KEY_TYPE_AES) startStream(type, given, alg, newBytes(cipherIvLength(type, alg)), decrypting);
  const key = copyOf(given);
  const start = (iv: Uint8Array): Stream => startStream(type, key, alg, iv, decrypting);
  return { key, start, stream: alg === algs.PSA_ALG_ECB_NO_PADDING ? start(newBytes(0)) : undefined };
}

export function encryptSetup(
  operation: Operation<Ciphering>,
  { type }: Attributes,
  key: Uint8Array,
  alg: number,
): void {
  operation.handle = setUp(type, key, alg, false);
}

export function decryptSetup(
  operation: Operation<Ciphering>,
  { type }: Attributes,
  key: Uint8Array,
  alg: number,
): void {
  operation.handle = setUp(type, key, alg, true);
}

export function cipherSetIv({ handle }: Operation<Ciphering>, iv: Uint8Array): void {
  handle.stream = handle.start(iv);
}

export function cipherUpdate({ handle }: Operation<Ciphering>, input: Uint8Array): Uint8Array {
  return feed(handle.stream as Stream, input);
}

export function cipherFinish({ handle }: Operation<Ciphering>): Uint8Array {
  return end(handle.stream as Stream);
}

/** For an operation that keeps a copy of its key. */
export function abortKeyed(operation: Operation<{ key: Uint8Array } | undefined>): void {
  if (operation.handle) wipe(operation.handle.key);
  operation.handle = undefined;
}
