/** What the PAKE API needs from each protocol, and what the protocols share. */
import { concat, dataView, newBytes, wipeOnFailure } from '../../base/bytes.js';
import type { Key } from '../../base/key.js';
import { encodePoint, type Curve, type Point } from '../../primitives/curve/weierstrass.js';

/** A J-PAKE share comes with the two parts of its proof. Each side sends two shares in round one, and one after. */
export const STEPS_PER_SHARE = 3;
export const JPAKE_ROUND_TWO_AT = 4 * STEPS_PER_SHARE;
export const JPAKE_STEPS = 6 * STEPS_PER_SHARE;
export const SPAKE2P_STEPS = 4;

/** An exchange under way. */
export interface Exchange {
  readonly $pakeAlg: number;
  readonly $groupBits: number;
  /** A copy of the key, which is wiped when the exchange ends. */
  readonly $password: Key;
  $role: number | undefined;
  $userId: Uint8Array | undefined;
  $peerId: Uint8Array | undefined;
  $pakeContext: Uint8Array | undefined;
  /** Inputs and outputs together, not counting the one in hand. */
  $stepsDone: number;
  /** Whether the latest step was an output. */
  $isSending: boolean;
  /** The protocol's values, in places of its choice. They are bytes, not numbers, so that they can be wiped too. */
  readonly $kept: Uint8Array[];
}

/** Steps come in a valid order, and inputs are copies of no more than their step's length. Results stay in `$kept`. */
export interface PakeProtocol {
  /** Fails for a key of the right type whose value cannot be used. */
  readonly $checkPassword: (key: Key) => void;
  readonly $sendStep: (exchange: Exchange, step: number) => Uint8Array;
  readonly $receiveStep: (exchange: Exchange, step: number, input: Uint8Array) => void;
  readonly $sharedSecret: (exchange: Exchange) => Uint8Array;
}

/** Fails with `PSA_ERROR_INVALID_ARGUMENT` for infinity, which a peer's shares can add up to. */
export function encodeFinite(curve: Curve, point: Point): Uint8Array {
  const encoded = encodePoint(curve, point);
  wipeOnFailure(encoded, () => curve.$decodePoint(encoded));
  return encoded;
}

/** Joins fields, each after its length in `width` bytes. Eight bytes are little-endian, and four big-endian. */
export function withLengths(fields: Uint8Array[], width: 4 | 8): Uint8Array {
  const parts = [];
  for (const field of fields) {
    const length = newBytes(width);
    dataView(length).setUint32(0, field.length, width === 8);
    parts.push(length, field);
  }
  return concat(parts);
}
