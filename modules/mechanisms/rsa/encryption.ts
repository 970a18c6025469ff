/**
 * RSAES-OAEP and RSAES-PKCS1-v1_5 (RFC 8017, sections 7.1 and 7.2).
 * Timing: unpadding reads every byte, and branches only once, on the verdict that the caller learns anyway.
 */
import { PSA_ERROR_INSUFFICIENT_ENTROPY, PSA_ERROR_INVALID_PADDING } from '../../api/status.js';
import { concat, copyOf, newBytes, range, wipe, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { hashOf } from '../../dispatch/hash.js';
import { digest } from '../../primitives/hash/hash.js';
import { blockLength } from './encoding.js';
import { applyMask } from './mgf1.js';
import { privateOperation, publicOperation } from './operations.js';

/** The key is an RSA key, and a pair if it decrypts. The label is empty unless the scheme takes one. */
export interface EncryptionScheme {
  readonly $encryptMessage: (key: Key, alg: number, message: Uint8Array, label: Uint8Array) => Uint8Array;
  readonly $decryptMessage: (key: Key, alg: number, ciphertext: Uint8Array, label: Uint8Array) => Uint8Array;
}

const OAEP_MESSAGE_MARK = 1;
const PKCS1_BLOCK_TYPE = 2;
/** Two bytes, at least eight of padding, and a 0. */
export const PKCS1_OVERHEAD = 11;
/** A source that gives this many zeros in a row is broken. */
const MAX_REDRAWS = 100;

/** 1 for a byte that is 0, else 0. */
const zeroBit = (byte: number): number => (byte - 1) >>> 31;

/** Runs `unpad` on the decrypted block, and returns the message, which starts where `unpad` says. */
function decrypt(key: Key, ciphertext: Uint8Array, unpad: (block: Uint8Array) => number): Uint8Array {
  ensure(ciphertext.length === blockLength(key));
  return withSecret(privateOperation(key, ciphertext), (block) => copyOf(range(block, unpad(block))));
}

export const rsaOaep: EncryptionScheme = {
  $encryptMessage(key, alg, message, label) {
    const hash = hashOf(alg);
    const hLen = hash.$digestLength;
    const spare = blockLength(key) - 2 * hLen - 2 - message.length;
    ensure(spare >= 0);
    const padded = withSecret(randomBytes(hLen), (seed) =>
      concat([[0], seed, digest(hash, label), newBytes(spare), [OAEP_MESSAGE_MARK], message]),
    );
    return withSecret(padded, (block) => {
      const seed = range(block, 1, 1 + hLen);
      const db = range(block, 1 + hLen);
      applyMask(hash, seed, db);
      applyMask(hash, db, seed);
      return publicOperation(key, block);
    });
  },
  $decryptMessage(key, alg, ciphertext, label) {
    const hash = hashOf(alg);
    const hLen = hash.$digestLength;
    ensure(blockLength(key) >= 2 * hLen + 2);
    const labelHash = digest(hash, label);
    return decrypt(key, ciphertext, (block) => {
      const seed = range(block, 1, 1 + hLen);
      const db = range(block, 1 + hLen);
      applyMask(hash, db, seed);
      applyMask(hash, seed, db);
      let bad = block[0];
      for (let i = 0; i < hLen; i++) bad |= db[i] ^ labelHash[i];
      let inPadding = 1;
      let messageAt = 1 + 2 * hLen;
      for (let i = hLen; i < db.length; i++) {
        // Up to the mark, only 0 and the mark itself may come.
        bad |= -inPadding & db[i] & ~OAEP_MESSAGE_MARK;
        messageAt += inPadding;
        inPadding &= zeroBit(db[i]);
      }
      ensure(!(bad | inPadding), PSA_ERROR_INVALID_PADDING);
      return messageAt;
    });
  },
};

function nonzeroRandomBytes(length: number): Uint8Array {
  const bytes = randomBytes(length);
  for (let i = 0; i < length; i++) {
    for (let redraws = 0; !bytes[i]; redraws++) {
      ensure(redraws < MAX_REDRAWS, PSA_ERROR_INSUFFICIENT_ENTROPY);
      bytes[i] = randomBytes(1)[0];
    }
  }
  return bytes;
}

/** Checks the padding of a decrypted block, and returns where the message starts. */
export function pkcs1MessageAt(block: Uint8Array): number {
  let inPadding = 1;
  let messageAt = 2;
  for (let i = 2; i < block.length; i++) {
    messageAt += inPadding;
    inPadding &= zeroBit(block[i]) ^ 1;
  }
  const tooShort = (messageAt - PKCS1_OVERHEAD) >>> 31;
  ensure(!(block[0] | (block[1] ^ PKCS1_BLOCK_TYPE) | inPadding | tooShort), PSA_ERROR_INVALID_PADDING);
  return messageAt;
}

export const rsaPkcs1Encryption: EncryptionScheme = {
  $encryptMessage(key, _alg, message) {
    const messageAt = blockLength(key) - message.length;
    ensure(messageAt >= PKCS1_OVERHEAD);
    const padding = nonzeroRandomBytes(messageAt - 3);
    const padded = concat([[0, PKCS1_BLOCK_TYPE], padding, [0], message]);
    wipe(padding);
    return withSecret(padded, (block) => publicOperation(key, block));
  },
  $decryptMessage: (key, _alg, ciphertext) => decrypt(key, ciphertext, pkcs1MessageAt),
};
