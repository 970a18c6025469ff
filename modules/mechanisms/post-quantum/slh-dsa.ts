/** SLH-DSA and HashSLH-DSA (FIPS 205). noble needs the whole message, so one in parts goes to our own verifier. */
import * as kinds from '../../api/algorithm-kinds.js';
import { PSA_ALG_DETERMINISTIC_SLH_DSA, PSA_ALG_SLH_DSA } from '../../api/algorithms.js';
import { familyOf } from '../../api/key-kinds.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, withSecret } from '../../base/bytes.js';
import { fail } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { BUILD, BUILTIN, WANT } from '../../config.js';
import { digestParts } from '../../primitives/hash/hash.js';
import { nobleVerifySlhDsa, signSlhDsa } from '../../primitives/post-quantum/slh-dsa-noble.js';
import type { SignatureScheme } from '../signature-scheme.js';
import { framed, isHedged } from './framing.js';
import { slhDsaPublicPart } from './slh-dsa-keys.js';
import { planSlhDsaVerifying } from './slh-dsa-verify.js';

export function isBuiltinSlhDsa(alg: number): boolean {
  return (
    (BUILTIN.ALG_SLH_DSA && alg === PSA_ALG_SLH_DSA) ||
    (BUILTIN.ALG_DETERMINISTIC_SLH_DSA && alg === PSA_ALG_DETERMINISTIC_SLH_DSA) ||
    (BUILTIN.ALG_HASH_SLH_DSA && kinds.isHedgedHashSlhDsa(alg)) ||
    (BUILTIN.ALG_DETERMINISTIC_HASH_SLH_DSA && kinds.isDeterministicHashSlhDsa(alg))
  );
}

function sign(key: Key, alg: number, input: Uint8Array, context?: Uint8Array): Uint8Array {
  if (!WANT.KEY_TYPE_SLH_DSA_KEY_PAIR_BASIC) return fail(PSA_ERROR_NOT_SUPPORTED);
  return withSecret(concat(framed(alg, input, context)), (message) => {
    const signWith = (random?: Uint8Array): Uint8Array =>
      signSlhDsa(familyOf(key.$type), key.$bits, key.$data, message, random);
    const hedges = (BUILTIN.ALG_SLH_DSA || BUILTIN.ALG_HASH_SLH_DSA) && isHedged(alg);
    return hedges ? withSecret(randomBytes(key.$bits / 8), signWith) : signWith();
  });
}

function verify(key: Key, alg: number, input: Uint8Array, signature: Uint8Array, context?: Uint8Array): boolean {
  const parts = framed(alg, input, context);
  if (BUILD.size) {
    const plan = planSlhDsaVerifying(key, signature, parts);
    return plan.$complete(digestParts(plan.$messageHash, plan.$prefix));
  }
  return nobleVerifySlhDsa(familyOf(key.$type), key.$bits, slhDsaPublicPart(key), concat(parts), signature);
}

export const slhDsa: SignatureScheme = { $sign: sign, $verify: verify };
