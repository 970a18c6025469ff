/** Ascon-Hash256, Ascon-XOF128 and Ascon-CXOF128 (SP 800-232, section 5). */
import { copyOf } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { State } from '../../base/state.js';
import { permuteAscon } from '../ascon.js';
import type { Hash } from './hash.js';
import { absorbBytes, lanesOf, pad, squeezeBytes, startAtZero, type CompactSponge } from './sponge-compact.js';
import { ASCON_STATE_SIZE, POSITION_AT, spongeHash, type Sponge } from './sponge.js';

const RATE = 8;
const ROUNDS = 12;
const MAX_CUSTOMIZATION_LENGTH = 256;

export interface AsconSponge extends CompactSponge {
  readonly $asconVariant: number;
  /** 0 for an XOF. */
  readonly $asconOutputBits: number;
}

/** The initial value (appendix B) goes in as a first block. */
function start(sponge: Sponge, state: State): void {
  const { $asconVariant, $asconOutputBits } = sponge as AsconSponge;
  const initialValue = [$asconVariant, 0, ROUNDS * 0x11, $asconOutputBits, $asconOutputBits >> 8, RATE, 0, 0];
  startAtZero(sponge, state);
  absorbBytes(sponge, state, copyOf(initialValue));
}

function permute(lanes: DataView): void {
  permuteAscon(lanes, ROUNDS);
}

function asconSponge(variant: number, outputBits: number): AsconSponge {
  return {
    $asconVariant: variant,
    $asconOutputBits: outputBits,
    $rate: RATE,
    $suffix: 0x01,
    $paddingEnd: 0,
    $spongeSize: ASCON_STATE_SIZE,
    $permute: permute,
    $startSponge: start,
    $absorb: absorbBytes,
    $squeeze: squeezeBytes,
  };
}

export const asconHash256: Hash = /* @__PURE__ */ spongeHash(/* @__PURE__ */ asconSponge(2, 256), 32);
export const asconXof128 = /* @__PURE__ */ asconSponge(3, 0);
export const asconCxof128 = /* @__PURE__ */ asconSponge(4, 0);

/** Absorbs Ascon-CXOF128's customization string, which comes before the message. */
export function customizeAscon(state: State, customization: Uint8Array): void {
  ensure(customization.length <= MAX_CUSTOMIZATION_LENGTH);
  const bits = 8 * customization.length;
  absorbBytes(asconCxof128, state, copyOf([bits, bits >> 8, 0, 0, 0, 0, 0, 0]));
  absorbBytes(asconCxof128, state, customization);
  pad(asconCxof128, state);
  permute(lanesOf(state));
  state[POSITION_AT] = 0;
}
