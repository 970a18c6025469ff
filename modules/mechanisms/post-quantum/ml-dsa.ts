/** ML-DSA and HashML-DSA (FIPS 204). A message in parts is hashed to μ here, as section 6.2 allows. */
import * as kinds from '../../api/algorithm-kinds.js';
import { PSA_ALG_DETERMINISTIC_ML_DSA, PSA_ALG_ML_DSA } from '../../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, newBytes, withSecret } from '../../base/bytes.js';
import { fail } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { BUILD, BUILTIN, WANT } from '../../config.js';
import { digestParts } from '../../primitives/hash/hash.js';
import { shake256_512 } from '../../primitives/hash/sha3.js';
import { compactVerifyMlDsa } from '../../primitives/post-quantum/ml-dsa-compact.js';
import { nobleVerifyMlDsa, signMlDsa } from '../../primitives/post-quantum/ml-dsa-noble.js';
import { domainSeparator, type MessagePlan, type SignatureScheme } from '../signature-scheme.js';
import { framed, isHedged } from './framing.js';
import { mlDsaPublicPart } from './lattice-keys.js';

const RANDOM_SIZE = 32;

export function isBuiltinMlDsa(alg: number): boolean {
  return (
    (BUILTIN.ALG_ML_DSA && alg === PSA_ALG_ML_DSA) ||
    (BUILTIN.ALG_DETERMINISTIC_ML_DSA && alg === PSA_ALG_DETERMINISTIC_ML_DSA) ||
    (BUILTIN.ALG_HASH_ML_DSA && kinds.isHedgedHashMlDsa(alg)) ||
    (BUILTIN.ALG_DETERMINISTIC_HASH_ML_DSA && kinds.isDeterministicHashMlDsa(alg))
  );
}

/** tr, with which μ starts. */
function keyHash(publicKey: Uint8Array): Uint8Array {
  return digestParts(shake256_512, [publicKey]);
}

function sign(key: Key, alg: number, input: Uint8Array, isMu: boolean): Uint8Array {
  if (!WANT.KEY_TYPE_ML_DSA_KEY_PAIR_BASIC) return fail(PSA_ERROR_NOT_SUPPORTED);
  const hedges = (BUILTIN.ALG_ML_DSA || BUILTIN.ALG_HASH_ML_DSA) && isHedged(alg);
  return withSecret(hedges ? randomBytes(RANDOM_SIZE) : newBytes(RANDOM_SIZE), (random) =>
    signMlDsa(key.$bits, key.$data, input, isMu, random),
  );
}

function verify(key: Key, alg: number, input: Uint8Array, signature: Uint8Array, context?: Uint8Array): boolean {
  const publicKey = mlDsaPublicPart(key);
  const parts = framed(alg, input, context);
  return BUILD.size
    ? compactVerifyMlDsa(key.$bits, publicKey, digestParts(shake256_512, [keyHash(publicKey), ...parts]), signature)
    : nobleVerifyMlDsa(key.$bits, publicKey, concat(parts), false, signature);
}

export const mlDsa: SignatureScheme = {
  $sign: (key, alg, input, context) =>
    withSecret(concat(framed(alg, input, context)), (message) => sign(key, alg, message, false)),
  $verify: verify,
};

function planMu<Result>(
  publicKey: Uint8Array,
  context: Uint8Array | undefined,
  complete: (mu: Uint8Array) => Result,
): MessagePlan<Result> {
  const prefix = [keyHash(publicKey), domainSeparator(false, context)];
  return { $messageHash: shake256_512, $prefix: prefix, $complete: complete };
}

export function planMlDsaSigning(key: Key, alg: number, context?: Uint8Array): MessagePlan<Uint8Array> {
  return planMu(mlDsaPublicPart(key), context, (mu) => sign(key, alg, mu, true));
}

export function planMlDsaVerifying(key: Key, signature: Uint8Array, context?: Uint8Array): MessagePlan<boolean> {
  const publicKey = mlDsaPublicPart(key);
  return planMu(publicKey, context, (mu) =>
    BUILD.size
      ? compactVerifyMlDsa(key.$bits, publicKey, mu, signature)
      : nobleVerifyMlDsa(key.$bits, publicKey, mu, true, signature),
  );
}
