/**
 * EdDSA (RFC 8032, sections 5.1 and 5.2), pure, with a context and prehashed, with the RFC's names.
 * Verification is strict: A, R and S each have one encoding, the equation has no cofactor, and a public key of small
 * order, for which anyone can sign, verifies nothing.
 */
import { isHashEddsa } from '../../api/algorithm-kinds.js';
import { PSA_ALG_ED25519PH, PSA_ALG_ED448PH, PSA_ALG_EDDSA_CTX, PSA_ALG_PURE_EDDSA } from '../../api/algorithms.js';
import { ascii } from '../../base/ascii.js';
import { concat, copyOf, equalBytes, range, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { BUILTIN } from '../../config.js';
import { add, fromBytesLE, less, modulo, multiply, toBytesLE, type Big } from '../../primitives/bignum/bignum.js';
import { encodingLength, type EdwardsCurve } from '../../primitives/curve/edwards-types.js';
import { edwardsCurve } from '../../primitives/curve/edwards.js';
import { digestParts } from '../../primitives/hash/hash.js';
import { domainSeparator, runPlan, type MessagePlan, type SignatureScheme } from '../signature-scheme.js';
import { edwardsPublicKey, hashFor, isEd448, withExpandedKey } from './edwards-keys.js';
import { holdsSecret } from './families.js';

const PREHASH_LENGTH = 64;
const HAS_PREHASH = BUILTIN.ALG_ED25519PH || BUILTIN.ALG_ED448PH;

/** Whether it is a form of EdDSA that is built in. */
export function isBuiltinEddsa(alg: number): boolean {
  return (
    (BUILTIN.ALG_PURE_EDDSA && alg === PSA_ALG_PURE_EDDSA) ||
    (BUILTIN.ALG_EDDSA_CTX && alg === PSA_ALG_EDDSA_CTX) ||
    (BUILTIN.ALG_ED25519PH && alg === PSA_ALG_ED25519PH) ||
    (BUILTIN.ALG_ED448PH && alg === PSA_ALG_ED448PH)
  );
}

/** dom2 or dom4, in parts. Plain Ed25519 alone has none. */
function domain(curve: EdwardsCurve, alg: number, context?: Uint8Array): Uint8Array[] {
  if (!isEd448(curve) && !((BUILTIN.ALG_EDDSA_CTX || HAS_PREHASH) && alg !== PSA_ALG_PURE_EDDSA)) return [];
  const name = isEd448(curve) ? 'SigEd448' : 'SigEd25519 no Ed25519 collisions';
  return [ascii(name), domainSeparator(isHashEddsa(alg), context)];
}

/** Each prehashed form is for one curve, and takes the whole hash. */
function checkPrehash(key: Key, alg: number, input: Uint8Array): void {
  if (HAS_PREHASH && isHashEddsa(alg)) {
    ensure(alg === (key.$bits === 448 ? PSA_ALG_ED448PH : PSA_ALG_ED25519PH) && input.length === PREHASH_LENGTH);
  }
}

function scalarOf(curve: EdwardsCurve, digest: Uint8Array): Big {
  return modulo(fromBytesLE(digest), curve.$baseOrder);
}

export function planEddsaVerifying(
  key: Key,
  alg: number,
  signature: Uint8Array,
  context?: Uint8Array,
): MessagePlan<boolean> {
  const curve = edwardsCurve(key.$bits);
  const length = encodingLength(curve.$twinCurve);
  const publicKey = holdsSecret(key) ? edwardsPublicKey(key) : key.$data;
  const R = copyOf(range(signature, 0, length));
  return {
    $messageHash: hashFor(curve),
    $prefix: [...domain(curve, alg, context), R, publicKey],
    $complete(digest) {
      if (signature.length !== 2 * length) return false;
      const S = fromBytesLE(range(signature, length));
      const A = curve.$decodeEdwards(publicKey);
      return (
        less(S, curve.$baseOrder) &&
        !curve.$hasSmallOrder(A) &&
        equalBytes(R, curve.$encodeDifference(S, scalarOf(curve, digest), A))
      );
    },
  };
}

export const eddsa: SignatureScheme = {
  $sign(key, alg, input, context) {
    checkPrehash(key, alg, input);
    const curve = edwardsCurve(key.$bits);
    const hashToScalar = (parts: Uint8Array[]): Big =>
      withSecret(digestParts(hashFor(curve), [...domain(curve, alg, context), ...parts]), (h) => scalarOf(curve, h));
    // The message is read twice. Were it to change in between, as shared memory can, the signature would show the key.
    const M = copyOf(input);
    return withExpandedKey(curve, key, (s, prefix) => {
      const r = hashToScalar([prefix, M]);
      const R = curve.$encodeMultiple(r);
      const k = hashToScalar([R, curve.$encodeMultiple(s), M]);
      return concat([R, toBytesLE(modulo(add(r, multiply(k, s)), curve.$baseOrder), R.length)]);
    });
  },

  $verify(key, alg, input, signature, context) {
    checkPrehash(key, alg, input);
    return runPlan(planEddsaVerifying(key, alg, signature, context), input);
  },
};
