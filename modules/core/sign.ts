/** The one-shot signature functions of the API. */
import * as usages from '../api/key-attributes.js';
import { isSignHash } from '../api/sign-kinds.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { checkBytes } from '../base/arguments.js';
import { ensure } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { signHash, signMessage, verifyHash, verifyMessage } from '../dispatch/sign.js';
import { checkContext, signatureKey, signingKey } from './sign-checks.js';

/** Keeps a hash from being signed as if it were a message. */
function forHashes(key: Key, alg: number): Key {
  ensure(isSignHash(alg), PSA_ERROR_NOT_SUPPORTED);
  return key;
}

/** Signs a message with a key pair. @when HAS_SIGNING */
export function psa_sign_message(key: number, alg: number, input: Uint8Array): Uint8Array {
  return signMessage(signingKey(key, usages.PSA_KEY_USAGE_SIGN_MESSAGE, alg), alg, checkBytes(input));
}

/** Throws `PSA_ERROR_INVALID_SIGNATURE` unless the key has signed this message. @when HAS_SIGN */
export function psa_verify_message(key: number, alg: number, input: Uint8Array, signature: Uint8Array): void {
  const found = signatureKey(key, usages.PSA_KEY_USAGE_VERIFY_MESSAGE, alg);
  verifyMessage(found, alg, checkBytes(input), checkBytes(signature));
}

/** Signs a message's hash with a key pair. @when HAS_SIGNING && HAS_SIGN_HASH */
export function psa_sign_hash(key: number, alg: number, hash: Uint8Array): Uint8Array {
  return signHash(forHashes(signingKey(key, usages.PSA_KEY_USAGE_SIGN_HASH, alg), alg), alg, checkBytes(hash));
}

/** Throws `PSA_ERROR_INVALID_SIGNATURE` unless the key has signed this hash. @when HAS_SIGN_HASH */
export function psa_verify_hash(key: number, alg: number, hash: Uint8Array, signature: Uint8Array): void {
  const found = forHashes(signatureKey(key, usages.PSA_KEY_USAGE_VERIFY_HASH, alg), alg);
  verifyHash(found, alg, checkBytes(hash), checkBytes(signature));
}

/** `psa_sign_message` with a context, which must be empty unless the algorithm supports one. @when HAS_SIGNING */
export function psa_sign_message_with_context(
  key: number,
  alg: number,
  input: Uint8Array,
  context: Uint8Array,
): Uint8Array {
  const found = signingKey(key, usages.PSA_KEY_USAGE_SIGN_MESSAGE, alg);
  return signMessage(found, alg, checkBytes(input), checkContext(alg, context));
}

/** `psa_verify_message` with the context that the signer gave. @when HAS_SIGN */
export function psa_verify_message_with_context(
  key: number,
  alg: number,
  input: Uint8Array,
  context: Uint8Array,
  signature: Uint8Array,
): void {
  const found = signatureKey(key, usages.PSA_KEY_USAGE_VERIFY_MESSAGE, alg);
  verifyMessage(found, alg, checkBytes(input), checkBytes(signature), checkContext(alg, context));
}

/**
 * `psa_sign_hash` with a context, which must be empty unless the algorithm supports one.
 * @when HAS_SIGNING && HAS_SIGN_HASH
 */
export function psa_sign_hash_with_context(
  key: number,
  alg: number,
  hash: Uint8Array,
  context: Uint8Array,
): Uint8Array {
  const found = forHashes(signingKey(key, usages.PSA_KEY_USAGE_SIGN_HASH, alg), alg);
  return signHash(found, alg, checkBytes(hash), checkContext(alg, context));
}

/** `psa_verify_hash` with the context that the signer gave. @when HAS_SIGN_HASH */
export function psa_verify_hash_with_context(
  key: number,
  alg: number,
  hash: Uint8Array,
  context: Uint8Array,
  signature: Uint8Array,
): void {
  const found = forHashes(signatureKey(key, usages.PSA_KEY_USAGE_VERIFY_HASH, alg), alg);
  verifyHash(found, alg, checkBytes(hash), checkBytes(signature), checkContext(alg, context));
}
