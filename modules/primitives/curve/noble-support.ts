/** What the adapters of noble's curves share. */
import { PSA_ERROR_INSUFFICIENT_ENTROPY } from '../../api/status.js';
import { newBytes } from '../../base/bytes.js';
import { randomBytes } from '../../base/platform.js';
import type { Big } from '../bignum/bignum.js';

/** noble is never in a bundle whose numbers are limbs. */
export const toNative = (value: Big): bigint => value as never;
export const fromNative = (value: bigint): Big => value as never;

let made: Map<object, unknown> | undefined;
let making = false;

/** Makes each curve once, since noble checks its parameters and keeps tables with it. */
export function makeOnce<Made>(parameters: object, make: () => Made): Made {
  made ||= new Map();
  if (!made.has(parameters)) {
    making = true;
    try {
      made.set(parameters, make());
    } finally {
      making = false;
    }
  }
  return made.get(parameters) as Made;
}

/**
 * noble adds a multiple of the order to a secret scalar, and takes these bytes as the factor, with its top bit set. No
 * result depends on them. On a host with no entropy they are zeros, which still hides the scalar's length. So they are
 * too when noble tries out its source as it makes a curve, so that verifying never draws from the host.
 */
export function blindingBytes(length = 0): Uint8Array<ArrayBuffer> {
  try {
    if (!making) return randomBytes(length) as Uint8Array<ArrayBuffer>;
  } catch (error) {
    // Deterministic signatures and key agreement must work without entropy.
    if ((error as { status?: number }).status !== PSA_ERROR_INSUFFICIENT_ENTROPY) throw error;
  }
  return newBytes(length) as Uint8Array<ArrayBuffer>;
}
