/** What the signature functions need from each scheme. */
import { concat, newBytes } from '../base/bytes.js';
import type { Key } from '../base/key.js';
import { digestParts, type Hash } from '../primitives/hash/hash.js';

/**
 * The key's type suits the scheme and its policy permits `alg`. A key that signs is a key pair, and one that verifies
 * may be. `input` is the hash if `isSignHash(alg)`, of any length, and else the message. A context has at most 255
 * bytes, and is missing or empty unless `supportsContext(alg)`.
 */
export interface SignatureScheme {
  readonly $sign: (key: Key, alg: number, input: Uint8Array, context?: Uint8Array) => Uint8Array;
  readonly $verify: (key: Key, alg: number, input: Uint8Array, signature: Uint8Array, context?: Uint8Array) => boolean;
}

/**
 * How to sign or verify a message that comes in parts: hash `$prefix` and then the message with `$messageHash`, and
 * give the digest to `$complete`. A plan may be dropped unfinished, and may refer to the key and the signature.
 */
export interface MessagePlan<Result> {
  readonly $messageHash: Hash;
  readonly $prefix: readonly Uint8Array[];
  readonly $complete: (digest: Uint8Array) => Result;
}

/** Carries out a plan for a whole message. */
export function runPlan<Result>(plan: MessagePlan<Result>, message: Uint8Array): Result {
  return plan.$complete(digestParts(plan.$messageHash, [...plan.$prefix, message]));
}

/** A flag byte, the context's length and the context: how RFC 8032, FIPS 204 and FIPS 205 all separate domains. */
export function domainSeparator(prehashed: boolean, context: Uint8Array = newBytes(0)): Uint8Array {
  return concat([[+prehashed, context.length], context]);
}
