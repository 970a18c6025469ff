/** RSASSA-PSS (RFC 8017, sections 8.1 and 9.1). A modulus has whole bytes, so a block has exactly one spare bit. */
import { isRsaPssAnySalt } from '../../api/algorithm-kinds.js';
import { PSA_ERROR_INVALID_SIGNATURE } from '../../api/status.js';
import { concat, equalBytes, newBytes, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { hashOf } from '../../dispatch/hash.js';
import { digestParts, type Hash } from '../../primitives/hash/hash.js';
import type { SignatureScheme } from '../signature-scheme.js';
import { blockLength } from './encoding.js';
import { applyMask } from './mgf1.js';
import { privateOperation, publicOperation } from './operations.js';

const SALT_MARK = 1;
const TRAILER = 0xbc;
/** Mbed TLS shortens the salt by at most this when it signs: enough for SHA-512 with 1024 bits. */
const MAX_SALT_SHORTFALL = 2;

function hashFor(alg: number, input: Uint8Array): Hash {
  const hash = hashOf(alg);
  ensure(input.length === hash.$digestLength);
  return hash;
}

/** The bytes that the zero padding and the salt share. */
function saltRoom(key: Key, input: Uint8Array): number {
  return blockLength(key) - input.length - 2;
}

function saltedHash(hash: Hash, input: Uint8Array, salt: Uint8Array): Uint8Array {
  return digestParts(hash, [newBytes(8), input, salt]);
}

function toggleMask(hash: Hash, h: Uint8Array, db: Uint8Array): void {
  applyMask(hash, h, db);
  db[0] &= 0x7f;
}

export function encodePss(key: Key, alg: number, input: Uint8Array): Uint8Array {
  const hash = hashFor(alg, input);
  const room = saltRoom(key, input);
  ensure(room >= input.length - MAX_SALT_SHORTFALL);
  const salt = randomBytes(Math.min(room, input.length));
  const h = saltedHash(hash, input, salt);
  const db = concat([newBytes(room - salt.length), [SALT_MARK], salt]);
  toggleMask(hash, h, db);
  return concat([db, h, [TRAILER]]);
}

/** `open` is the public operation. */
export function verifyPss(
  key: Key,
  alg: number,
  input: Uint8Array,
  signature: Uint8Array,
  open: typeof publicOperation,
): boolean {
  const hash = hashFor(alg, input);
  const room = saltRoom(key, input);
  if (signature.length !== blockLength(key)) return false;
  ensure(room >= 0);
  const block = open(key, signature, PSA_ERROR_INVALID_SIGNATURE);
  if (block[0] >> 7 || block[block.length - 1] !== TRAILER) return false;
  const db = range(block, 0, room + 1);
  const h = range(block, room + 1, block.length - 1);
  toggleMask(hash, h, db);
  let markAt = 0;
  while (db[markAt] === 0) markAt++;
  const salt = range(db, markAt + 1);
  return (
    db[markAt] === SALT_MARK &&
    (isRsaPssAnySalt(alg) || salt.length === Math.min(room, input.length)) &&
    equalBytes(saltedHash(hash, input, salt), h)
  );
}

export const rsaPss: SignatureScheme = {
  $sign: (key, alg, input) => privateOperation(key, encodePss(key, alg, input)),
  $verify: (key, alg, input, signature) => verifyPss(key, alg, input, signature, publicOperation),
};
