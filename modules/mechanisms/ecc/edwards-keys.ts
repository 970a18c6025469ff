/** Keys on Edwards curves (RFC 8032, sections 5.1.5 and 5.2.5). */
import { PSA_ALG_SHA_512 } from '../../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { range, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { BUILTIN, WANT } from '../../config.js';
import { hashOf } from '../../dispatch/hash.js';
import { fromBytesLE, modulo, type Big } from '../../primitives/bignum/bignum.js';
import { encodingLength, type EdwardsCurve } from '../../primitives/curve/edwards-types.js';
import { edwardsCurve } from '../../primitives/curve/edwards.js';
import { clamp } from '../../primitives/curve/montgomery-parameters.js';
import { digestParts, type Hash } from '../../primitives/hash/hash.js';
import { shake256 } from '../../primitives/hash/sha3.js';
import { sha512 } from '../../primitives/hash/sha512.js';
import { spongeHash } from '../../primitives/hash/sponge.js';
import type { KeyFormat } from '../key-format.js';
import { deriveWith, generateWith, holdsSecret, importsSecret, type Draw } from './families.js';

const shake256_912 = /* @__PURE__ */ spongeHash(shake256, 114);

export function isEd448(curve: EdwardsCurve): boolean {
  return BUILTIN.ECC_TWISTED_EDWARDS_448 && curve.$twinCurve.$fieldBits === 448;
}

/** The RFC's H, whose digest is twice as long as a key. The config need not offer it as a hash. */
export function hashFor(curve: EdwardsCurve): Hash {
  if (!BUILTIN.ECC_TWISTED_EDWARDS_255 || isEd448(curve)) return shake256_912;
  return WANT.ALG_SHA_512 ? hashOf(PSA_ALG_SHA_512) : sha512;
}

/** Runs `use` on the secret scalar and the prefix that a private key stands for. */
export function withExpandedKey<Result>(
  curve: EdwardsCurve,
  key: Key,
  use: (s: Big, prefix: Uint8Array) => Result,
): Result {
  const twin = curve.$twinCurve;
  return withSecret(digestParts(hashFor(curve), [key.$data]), (h) =>
    use(modulo(fromBytesLE(clamp(twin, range(h, 0, twin.$uLength))), curve.$baseOrder), range(h, encodingLength(twin))),
  );
}

function drawKey(draft: KeyDraft, draw: Draw): Uint8Array {
  return draw(encodingLength(edwardsCurve(draft.$bits).$twinCurve));
}

export function edwardsPublicKey(key: Key): Uint8Array {
  ensure(holdsSecret(key), PSA_ERROR_NOT_SUPPORTED);
  const curve = edwardsCurve(key.$bits);
  return withExpandedKey(curve, key, (s) => curve.$encodeMultiple(s));
}

export const edwardsKeys: KeyFormat = {
  $checkKey(draft, data) {
    ensure(data.length === 32 || data.length === 57);
    const bits = data.length === 32 ? 255 : 448;
    const curve = edwardsCurve(bits);
    if (!importsSecret(draft)) curve.$decodeEdwards(data);
    return bits;
  },
  $generateKey: (draft) => generateWith(drawKey, draft),
  $deriveKey: (draft, draw) => deriveWith(drawKey, draft, draw),
  $publicKey: edwardsPublicKey,
};
