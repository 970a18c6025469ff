/** SPAKE2+ on the NIST curves (RFC 9383, section 3.3), with the RFC's names. Their cofactor is 1. */
import { PSA_PAKE_ROLE_CLIENT, PSA_PAKE_STEP_KEY_SHARE } from '../../api/pake.js';
import { PSA_ERROR_INVALID_SIGNATURE } from '../../api/status.js';
import { equalBytes, newBytes, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { randomBytes } from '../../base/platform.js';
import { fromBytes } from '../../primitives/bignum/bignum.js';
import { encodePoint, encodeScalar, type Curve, type Point } from '../../primitives/curve/weierstrass.js';
import { drawScalar } from '../ecc/weierstrass-keys.js';
import { encodeFinite, withLengths, type Exchange, type PakeProtocol } from './protocol.js';
import { firstPart, secondPart, spake2pCurve, verifierPoint } from './spake2p-keys.js';
import { maskingPoints } from './spake2p-points.js';
import { keySchedule } from './spake2p-schedule.js';

const PROVER = 0;
const VERIFIER = 1;

// Places in `$kept`. The shares and the confirmations each take two: the prover's, then the verifier's.
const SHARES = 0;
/** x or y. */
const EPHEMERAL = 2;
/** The peer's share less its mask. */
const UNMASKED = 3;
const Z = 4;
const V = 5;
const CONFIRMATIONS = 6;
const SHARED_KEY = 8;

function sideOf(exchange: Exchange): number {
  return exchange.$role === PSA_PAKE_ROLE_CLIENT ? PROVER : VERIFIER;
}

/** w0 * M for the prover, and w0 * N for the verifier. */
function maskOf(curve: Curve, exchange: Exchange, side: number): Point {
  const w0 = fromBytes(firstPart(curve, exchange.$password.$data));
  return curve.$multiplySecret(curve.$decodePoint(maskingPoints(curve)[side]), w0);
}

/** With both shares in hand, computes both confirmations and the shared key. */
function deriveKeys(curve: Curve, exchange: Exchange): void {
  const { $kept: kept, $password: key } = exchange;
  const isProver = sideOf(exchange) === PROVER;
  const ephemeral = fromBytes(kept[EPHEMERAL]);
  const unmasked = curve.$decodePoint(kept[UNMASKED]);
  kept[Z] = encodePoint(curve, curve.$multiplySecret(unmasked, ephemeral));
  kept[V] = encodePoint(
    curve,
    isProver
      ? curve.$multiplySecret(unmasked, fromBytes(secondPart(curve, key.$data)))
      : curve.$multiplySecret(verifierPoint(curve, key), ephemeral),
  );
  const user = exchange.$userId || newBytes(0);
  const peer = exchange.$peerId || newBytes(0);
  const shareP = kept[SHARES + PROVER];
  const shareV = kept[SHARES + VERIFIER];
  const fields = (exchange.$pakeContext ? [exchange.$pakeContext] : []).concat(
    isProver ? [user, peer] : [peer, user],
    maskingPoints(curve),
    [shareP, shareV, kept[Z], kept[V], firstPart(curve, key.$data)],
  );
  withSecret(withLengths(fields, 8), (transcript) =>
    keySchedule(exchange.$pakeAlg, transcript, shareP, shareV).forEach((value, i) => (kept[CONFIRMATIONS + i] = value)),
  );
}

export const spake2p: PakeProtocol = {
  // Every SPAKE2+ key was validated when it was made.
  $checkPassword: () => undefined,

  $sendStep(exchange, step) {
    const kept = exchange.$kept;
    const side = sideOf(exchange);
    if (step !== PSA_PAKE_STEP_KEY_SHARE) return kept[CONFIRMATIONS + side];
    const curve = spake2pCurve(exchange.$groupBits);
    const ephemeral = drawScalar(curve, randomBytes);
    const share = curve.$addPoints(curve.$multiplySecret(curve.$generator, ephemeral), maskOf(curve, exchange, side));
    kept[EPHEMERAL] = encodeScalar(curve, ephemeral);
    kept[SHARES + side] = encodePoint(curve, share);
    if (side === VERIFIER) deriveKeys(curve, exchange);
    return kept[SHARES + side];
  },

  $receiveStep(exchange, step, input) {
    const kept = exchange.$kept;
    const peer = 1 - sideOf(exchange);
    if (step === PSA_PAKE_STEP_KEY_SHARE) {
      const curve = spake2pCurve(exchange.$groupBits);
      const unmasked = curve.$addPoints(curve.$decodePoint(input), curve.$negatePoint(maskOf(curve, exchange, peer)));
      kept[SHARES + peer] = input;
      kept[UNMASKED] = encodeFinite(curve, unmasked);
      if (peer === VERIFIER) deriveKeys(curve, exchange);
    } else ensure(equalBytes(kept[CONFIRMATIONS + peer], input), PSA_ERROR_INVALID_SIGNATURE);
  },

  $sharedSecret: (exchange) => exchange.$kept[SHARED_KEY],
};
