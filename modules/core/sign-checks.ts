/** The checks that every way of signing and verifying starts with, in Mbed TLS's order. */
import { isSign, usesHash } from '../api/algorithm-kinds.js';
import { PSA_ALG_ANY_HASH, PSA_ALG_NONE } from '../api/algorithms.js';
import { hashLength } from '../api/hash-sizes.js';
import { PSA_KEY_USAGE_SIGN_MESSAGE, PSA_KEY_USAGE_VERIFY_MESSAGE } from '../api/key-attributes.js';
import { isKeyPair } from '../api/key-kinds.js';
import { isSignHash, supportsContext } from '../api/sign-kinds.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { ensure } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { keyFor } from './keys/use.js';

const MESSAGE_USAGES = PSA_KEY_USAGE_SIGN_MESSAGE | PSA_KEY_USAGE_VERIFY_MESSAGE;
const MAX_CONTEXT_LENGTH = 255;

/** The key, if it has this usage, and `alg` suits the usage and the key's policy. */
export function signatureKey(id: number, usage: number, alg: number): Key {
  checkUint32(alg);
  if (usage & MESSAGE_USAGES) ensure(isSign(alg));
  if (isSignHash(alg)) {
    ensure(!usesHash(alg, PSA_ALG_ANY_HASH));
    if (usesHash(alg, PSA_ALG_NONE)) ensure(!(usage & MESSAGE_USAGES));
    else ensure(hashLength(alg), PSA_ERROR_NOT_SUPPORTED);
  }
  return keyFor(id, usage, alg);
}

/** The same, if it is a key pair. */
export function signingKey(id: number, usage: number, alg: number): Key {
  const key = signatureKey(id, usage, alg);
  ensure(isKeyPair(key.$type));
  return key;
}

export function checkContext(alg: number, context: Uint8Array): Uint8Array {
  ensure(checkBytes(context).length <= (supportsContext(alg) ? MAX_CONTEXT_LENGTH : 0));
  return context;
}
