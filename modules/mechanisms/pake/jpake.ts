/**
 * EC J-PAKE on P-256 (RFC 8236, section 3) with Schnorr proofs (RFC 8235, section 3), as TLS and Thread encode them.
 * The names are those of the RFC's Alice, whichever side this is: x1, x2, G1, G2 and A are ours, and G3, G4 and B the
 * peer's.
 */
import { PSA_PAKE_STEP_KEY_SHARE, PSA_PAKE_STEP_ZK_PUBLIC } from '../../api/pake.js';
import { PSA_ERROR_INVALID_SIGNATURE } from '../../api/status.js';
import { equalBytes } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { hashOf } from '../../dispatch/hash.js';
import { fromBytes, isZero, less, modulo, multiply, subtract, type Big } from '../../primitives/bignum/bignum.js';
import { multiplyMod } from '../../primitives/bignum/modular.js';
import { encodePoint, encodeScalar, p256, type Curve, type Point } from '../../primitives/curve/weierstrass.js';
import { digestParts } from '../../primitives/hash/hash.js';
import { drawScalar } from '../ecc/weierstrass-keys.js';
import { encodeFinite, JPAKE_ROUND_TWO_AT, withLengths, type Exchange, type PakeProtocol } from './protocol.js';

// Places in `$kept`. Each side's three shares are side by side.
const G1 = 0;
const G2 = 1;
const A = 2;
const G3 = 3;
const G4 = 4;
const B = 5;
const X2 = 6;
/** The proof that is being sent or received. */
const COMMITMENT = 7;
const RESPONSE = 8;
const SECRET = 9;

/** The password as a number. */
function passwordScalar(curve: Curve, key: Key): Big {
  return modulo(fromBytes(key.$data), curve.$order);
}

/** x2 * s, the secret behind A. */
function roundTwoScalar(curve: Curve, exchange: Exchange): Big {
  return multiplyMod(fromBytes(exchange.$kept[X2]), passwordScalar(curve, exchange.$password), curve.$order);
}

/** The generator of a share, encoded. In round two it is the sender's first share plus both of the receiver's. */
function generatorOf(curve: Curve, { $kept: kept }: Exchange, share: number): Uint8Array {
  if (share !== A && share !== B) return encodePoint(curve, curve.$generator);
  const point = (place: number): Point => curve.$decodePoint(kept[place]);
  return encodeFinite(curve, curve.$addPoints(curve.$addPoints(point(G1), point(G3)), point(share === A ? G4 : G2)));
}

function challenge(curve: Curve, exchange: Exchange, generator: Uint8Array, share: number): Big {
  const prover = (share < G3 ? exchange.$userId : exchange.$peerId) as Uint8Array;
  const statement = withLengths([generator, exchange.$kept[COMMITMENT], exchange.$kept[share], prover], 4);
  return modulo(fromBytes(digestParts(hashOf(exchange.$pakeAlg), [statement])), curve.$order);
}

/** Makes our next share, and the proof that we know its scalar. */
function makeShare(exchange: Exchange): Uint8Array {
  const curve = p256();
  const kept = exchange.$kept;
  const share = exchange.$stepsDone >= JPAKE_ROUND_TWO_AT ? A : kept[G1] ? G2 : G1;
  const generator = generatorOf(curve, exchange, share);
  const base = share === A ? curve.$decodePoint(generator) : curve.$generator;
  const x = share === A ? roundTwoScalar(curve, exchange) : drawScalar(curve, randomBytes);
  const v = drawScalar(curve, randomBytes);
  if (share === G2) kept[X2] = encodeScalar(curve, x);
  kept[share] = encodePoint(curve, curve.$multiplySecret(base, x));
  kept[COMMITMENT] = encodePoint(curve, curve.$multiplySecret(base, v));
  const c = challenge(curve, exchange, generator, share);
  kept[RESPONSE] = encodeScalar(curve, modulo(subtract(v, multiply(x, c)), curve.$order));
  return kept[share];
}

/** Checks the proof of the peer's latest share. */
function checkProof(exchange: Exchange, response: Uint8Array): void {
  const curve = p256();
  const kept = exchange.$kept;
  const share = kept[B] ? B : kept[G4] ? G4 : G3;
  const r = fromBytes(response);
  ensure(less(r, curve.$order));
  const generator = generatorOf(curve, exchange, share);
  const c = challenge(curve, exchange, generator, share);
  const V = curve.$combinePublic(curve.$decodePoint(generator), r, curve.$decodePoint(kept[share]), c);
  ensure(equalBytes(encodePoint(curve, V), kept[COMMITMENT]), PSA_ERROR_INVALID_SIGNATURE);
}

export const jpake: PakeProtocol = {
  $checkPassword: (key) => ensure(!isZero(passwordScalar(p256(), key))),

  $sendStep(exchange, step) {
    if (step === PSA_PAKE_STEP_KEY_SHARE) return makeShare(exchange);
    return exchange.$kept[step === PSA_PAKE_STEP_ZK_PUBLIC ? COMMITMENT : RESPONSE];
  },

  $receiveStep(exchange, step, input) {
    const kept = exchange.$kept;
    if (step === PSA_PAKE_STEP_KEY_SHARE || step === PSA_PAKE_STEP_ZK_PUBLIC) {
      p256().$decodePoint(input);
      kept[step === PSA_PAKE_STEP_ZK_PUBLIC ? COMMITMENT : kept[G4] ? B : kept[G3] ? G4 : G3] = input;
    } else checkProof(exchange, input);
  },

  /** (B - G4 * x2 * s) * x2, as an uncompressed point. */
  $sharedSecret(exchange) {
    const curve = p256();
    const kept = exchange.$kept;
    const mask = curve.$multiplySecret(curve.$decodePoint(kept[G4]), roundTwoScalar(curve, exchange));
    const unmasked = curve.$addPoints(curve.$decodePoint(kept[B]), curve.$negatePoint(mask));
    return (kept[SECRET] = encodeFinite(curve, curve.$multiplySecret(unmasked, fromBytes(kept[X2]))));
  },
};
