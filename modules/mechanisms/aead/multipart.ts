/** Runs an AEAD scheme over a message that comes in parts. The caller sees to the order of the calls. */
import { copyOf, dataView, newBytes, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { innerState, type State } from '../../base/state.js';
import { BUILTIN } from '../../config.js';
import { BLOCK_LENGTH, type CipherKey } from '../../primitives/cipher/block-cipher.js';
import { xorFromPosition } from '../keystream.js';
import { ccmHeader, checkCcmAdLength, hasCcmNonce } from './ccm.js';
import type { AeadScheme } from './scheme.js';

// The state: how much additional data and text have come, as doubles; the MAC's partial block; the lengths that CCM
// was promised, which may come before its nonce; the scheme's own state.
const AD_LENGTH_AT = 0;
const TEXT_LENGTH_AT = 8;
const PENDING_AT = 16;
const PROMISED_TEXT_AT = 32;
const PROMISED_AD_AT = 40;
const HAS_LENGTHS_AT = 42;
export const SCHEME_AT = BUILTIN.ALG_CCM ? 48 : 32;

function pendingBytes(state: State, length: number): Uint8Array {
  return range(state, PENDING_AT, PENDING_AT + (length % BLOCK_LENGTH));
}

/** Passes whole blocks to the MAC, keeps the rest, and adds to the length at `lengthAt`. */
function absorb(scheme: AeadScheme, state: State, key: CipherKey, lengthAt: number, data: Uint8Array): void {
  const view = dataView(state);
  const length = view.getFloat64(lengthAt);
  const held = length % BLOCK_LENGTH;
  const head = range(data, 0, (BLOCK_LENGTH - held) % BLOCK_LENGTH);
  const end = data.length - ((data.length - head.length) % BLOCK_LENGTH);
  state.set(head, PENDING_AT + held);
  if (held + data.length >= BLOCK_LENGTH) {
    const completed = range(state, PENDING_AT, PENDING_AT + (held && BLOCK_LENGTH));
    scheme.$authenticate(innerState(state, SCHEME_AT), key, [completed, range(data, head.length, end)]);
  }
  state.set(range(data, end), PENDING_AT);
  view.setFloat64(lengthAt, length + data.length);
}

export function updateSchemeAd(scheme: AeadScheme, state: State, key: CipherKey, data: Uint8Array): void {
  absorb(scheme, state, key, AD_LENGTH_AT, data);
}

/** CCM starts once it has both the nonce and the lengths. */
function startCcmIfReady(scheme: AeadScheme, state: State, key: CipherKey, tagLength: number): void {
  const inner = innerState(state, SCHEME_AT);
  if (!state[HAS_LENGTHS_AT] || !hasCcmNonce(inner)) return;
  const view = dataView(state);
  const header = ccmHeader(inner, tagLength, view.getUint16(PROMISED_AD_AT), view.getFloat64(PROMISED_TEXT_AT));
  updateSchemeAd(scheme, state, key, header);
}

export function setSchemeNonce(
  scheme: AeadScheme,
  state: State,
  key: CipherKey,
  tagLength: number,
  nonce: Uint8Array,
): void {
  scheme.$setNonce(innerState(state, SCHEME_AT), key, nonce);
  if (BUILTIN.ALG_CCM && scheme.$isCcm) startCcmIfReady(scheme, state, key, tagLength);
}

export function setSchemeLengths(
  scheme: AeadScheme,
  state: State,
  key: CipherKey,
  tagLength: number,
  adLength: number,
  textLength: number,
): void {
  if (BUILTIN.ALG_CCM && scheme.$isCcm) {
    checkCcmAdLength(adLength);
    dataView(state).setUint16(PROMISED_AD_AT, adLength);
    dataView(state).setFloat64(PROMISED_TEXT_AT, textLength);
    state[HAS_LENGTHS_AT] = 1;
    startCcmIfReady(scheme, state, key, tagLength);
  }
}

/** Works in place, on a text that the library owns. */
export function updateScheme(
  scheme: AeadScheme,
  state: State,
  key: CipherKey,
  text: Uint8Array,
  decrypting: boolean,
): void {
  if (!text.length) return;
  const view = dataView(state);
  const inner = innerState(state, SCHEME_AT);
  const position = view.getFloat64(TEXT_LENGTH_AT);
  ensure(position + text.length <= scheme.$maxTextLength);
  if (!position) scheme.$authenticate(inner, key, [pendingBytes(state, view.getFloat64(AD_LENGTH_AT))]);
  const authenticatesInput = scheme.$isCcm ? !decrypting : decrypting;
  if (authenticatesInput) absorb(scheme, state, key, TEXT_LENGTH_AT, text);
  xorFromPosition(position, scheme.$keystreamBlockLength, text, (index, run) =>
    scheme.$xorKeystream(inner, key, index, run),
  );
  if (!authenticatesInput) absorb(scheme, state, key, TEXT_LENGTH_AT, text);
}

/** The tag, in a buffer of its own. */
export function finishScheme(scheme: AeadScheme, state: State, key: CipherKey, tagLength: number): Uint8Array {
  const view = dataView(state);
  const inner = innerState(state, SCHEME_AT);
  const adLength = view.getFloat64(AD_LENGTH_AT);
  const textLength = view.getFloat64(TEXT_LENGTH_AT);
  scheme.$finishTag(inner, key, newBytes(0), pendingBytes(state, textLength || adLength), adLength, textLength);
  return copyOf(range(inner, 0, tagLength));
}
