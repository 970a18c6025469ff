/** Picks the provider of an AEAD. Each exported function is an entry point of the driver interface. */
import { GCM_MAX_TEXT_LENGTH, isAeadOf } from '../api/aead-sizes.js';
import { encodedLength } from '../api/algorithm-kinds.js';
import * as algorithms from '../api/algorithms.js';
import { PSA_KEY_TYPE_AES, PSA_KEY_TYPE_CHACHA20, PSA_KEY_TYPE_XCHACHA20 } from '../api/key-types.js';
import { PSA_ERROR_INVALID_SIGNATURE, PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { copyOf, equalBytes, newBytes, range, wipe } from '../base/bytes.js';
import { ensure, fail } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { innerState, type State } from '../base/state.js';
import { BUILTIN, DRIVER } from '../config.js';
import * as ascon from '../mechanisms/aead/ascon.js';
import { ccm, CCM_STATE_SIZE } from '../mechanisms/aead/ccm.js';
import { CHACHA20_POLY1305_STATE_SIZE, chacha20Poly1305 } from '../mechanisms/aead/chacha20-poly1305.js';
import { gcm, GCM_STATE_SIZE } from '../mechanisms/aead/gcm.js';
import * as multipart from '../mechanisms/aead/multipart.js';
import { runScheme } from '../mechanisms/aead/one-shot.js';
import type { AeadScheme } from '../mechanisms/aead/scheme.js';
import { isDecrypting, storedKey, storeKeyIn } from '../mechanisms/stored-key.js';
import { nobleGcmOpen, nobleGcmSeal } from '../primitives/cipher/aes-noble.js';
import type { CipherKey } from '../primitives/cipher/block-cipher.js';
import { checkBlockKey, NOBLE_AES } from './block-cipher.js';
import {
  aeadByDriver,
  finishAeadIn,
  setLengthsIn,
  setNonceIn,
  startAeadByDriver,
  updateAdIn,
  verifyAeadIn,
} from './drivers/aead.js';
import { sessionAt, transformIn } from './drivers/session.js';
import { AEAD_CONTEXT_SIZE } from './drivers/table.js';

// The state: the stored key, then the mechanism's own.
const MECHANISM_AT = 40;
const HAS_POLY1305 = BUILTIN.ALG_CHACHA20_POLY1305 || BUILTIN.ALG_XCHACHA20_POLY1305;
const NOBLE_GCM = NOBLE_AES && BUILTIN.ALG_GCM;
const HAS_SCHEME = HAS_POLY1305 || BUILTIN.ALG_GCM || BUILTIN.ALG_CCM;
const BLOCK_SCHEME_SIZE = BUILTIN.ALG_GCM ? GCM_STATE_SIZE : CCM_STATE_SIZE;
const SCHEME_STATE_SIZE = HAS_POLY1305 ? CHACHA20_POLY1305_STATE_SIZE : BLOCK_SCHEME_SIZE;

/** Every scheme needs more than Ascon. */
const MECHANISM_SIZE = HAS_SCHEME ? multipart.SCHEME_AT + SCHEME_STATE_SIZE : ascon.ASCON_AEAD_STATE_SIZE;
const BUILTIN_STATE_SIZE = HAS_SCHEME || BUILTIN.ALG_ASCON_AEAD128 ? MECHANISM_AT + MECHANISM_SIZE : 0;

/** Enough state for any AEAD. */
export const AEAD_STATE_SIZE = AEAD_CONTEXT_SIZE > BUILTIN_STATE_SIZE ? AEAD_CONTEXT_SIZE : BUILTIN_STATE_SIZE;

function isAscon(alg: number): boolean {
  return BUILTIN.ALG_ASCON_AEAD128 && isAeadOf(alg, algorithms.PSA_ALG_ASCON_AEAD128);
}

function schemeOf(key: CipherKey, alg: number): AeadScheme {
  if (BUILTIN.ALG_CCM && isAeadOf(alg, algorithms.PSA_ALG_CCM)) return ccm;
  if (BUILTIN.ALG_GCM && isAeadOf(alg, algorithms.PSA_ALG_GCM)) return gcm;
  if (BUILTIN.ALG_CHACHA20_POLY1305 && alg === algorithms.PSA_ALG_CHACHA20_POLY1305) {
    if (key.$type === PSA_KEY_TYPE_CHACHA20) return chacha20Poly1305;
  }
  if (BUILTIN.ALG_XCHACHA20_POLY1305 && alg === algorithms.PSA_ALG_XCHACHA20_POLY1305) {
    if (key.$type === PSA_KEY_TYPE_XCHACHA20) return chacha20Poly1305;
  }
  fail(PSA_ERROR_NOT_SUPPORTED);
}

/** noble's own GCM is twice as fast on a short message, but serves only the usual tag and nonce. */
function suitsNobleGcm(key: Key, alg: number, nonce: Uint8Array, text: Uint8Array): boolean {
  if (alg !== algorithms.PSA_ALG_GCM || key.$type !== PSA_KEY_TYPE_AES) return false;
  checkBlockKey(key, false);
  return nonce.length === 12 && text.length <= GCM_MAX_TEXT_LENGTH;
}

/** Works in place, and returns the tag. */
function run(
  key: Key,
  alg: number,
  nonce: Uint8Array,
  ad: Uint8Array,
  text: Uint8Array,
  decrypting: boolean,
): Uint8Array {
  if (isAscon(alg)) return ascon.runAscon(key, encodedLength(alg), nonce, ad, text, decrypting);
  return runScheme(schemeOf(key, alg), key, encodedLength(alg), nonce, ad, text, decrypting);
}

/** The ciphertext, then the tag. */
export function aeadEncrypt(
  key: Key,
  alg: number,
  nonce: Uint8Array,
  ad: Uint8Array,
  plaintext: Uint8Array,
): Uint8Array {
  if (DRIVER.aead) {
    const sealed = aeadByDriver(key, alg, nonce, ad, plaintext, false);
    if (sealed) return sealed;
  }
  if (NOBLE_GCM && suitsNobleGcm(key, alg, nonce, plaintext)) return nobleGcmSeal(key.$data, nonce, ad, plaintext);
  const output = newBytes(plaintext.length + encodedLength(alg));
  output.set(plaintext);
  output.set(run(key, alg, nonce, ad, range(output, 0, plaintext.length), false), plaintext.length);
  return output;
}

export function aeadDecrypt(
  key: Key,
  alg: number,
  nonce: Uint8Array,
  ad: Uint8Array,
  ciphertext: Uint8Array,
): Uint8Array {
  if (DRIVER.aead) {
    const opened = aeadByDriver(key, alg, nonce, ad, ciphertext, true);
    if (opened) return opened;
  }
  const length = ciphertext.length - encodedLength(alg);
  ensure(length >= 0);
  if (NOBLE_GCM && suitsNobleGcm(key, alg, nonce, ciphertext)) {
    return nobleGcmOpen(key.$data, nonce, ad, ciphertext) || fail(PSA_ERROR_INVALID_SIGNATURE);
  }
  const text = copyOf(range(ciphertext, 0, length));
  const tag = run(key, alg, nonce, ad, text, true);
  if (!equalBytes(tag, range(ciphertext, length))) {
    wipe(tag);
    wipe(text);
    fail(PSA_ERROR_INVALID_SIGNATURE);
  }
  return text;
}

/** Starts on a state that is zero. */
export function aeadSetup(state: State, key: Key, alg: number, decrypting: boolean): void {
  if (DRIVER.aead && startAeadByDriver(state, key, alg, decrypting)) return;
  if (isAscon(alg)) ascon.checkAsconKey(key, encodedLength(alg));
  else schemeOf(key, alg).$checkAeadKey(key, encodedLength(alg));
  storeKeyIn(state, 0, key, decrypting);
}

export function aeadSetNonce(state: State, alg: number, nonce: Uint8Array): void {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return setNonceIn(session, alg, nonce);
  const key = storedKey(state, 0);
  const inner = innerState(state, MECHANISM_AT);
  if (isAscon(alg)) ascon.setAsconNonce(inner, key, nonce);
  else multipart.setSchemeNonce(schemeOf(key, alg), inner, key, encodedLength(alg), nonce);
}

export function aeadSetLengths(state: State, alg: number, adLength: number, textLength: number): void {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return setLengthsIn(session, alg, adLength, textLength);
  if (isAscon(alg)) return;
  const key = storedKey(state, 0);
  const inner = innerState(state, MECHANISM_AT);
  multipart.setSchemeLengths(schemeOf(key, alg), inner, key, encodedLength(alg), adLength, textLength);
}

export function aeadUpdateAd(state: State, alg: number, input: Uint8Array): void {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return updateAdIn(session, input);
  const key = storedKey(state, 0);
  const inner = innerState(state, MECHANISM_AT);
  if (isAscon(alg)) ascon.absorbAsconAd(inner, input);
  else multipart.updateSchemeAd(schemeOf(key, alg), inner, key, input);
}

/** Returns as much as it is given. */
export function aeadUpdate(state: State, alg: number, input: Uint8Array): Uint8Array {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return transformIn(session, input);
  const key = storedKey(state, 0);
  const inner = innerState(state, MECHANISM_AT);
  const text = copyOf(input);
  if (isAscon(alg)) ascon.cryptAscon(inner, text, isDecrypting(state, 0));
  else multipart.updateScheme(schemeOf(key, alg), inner, key, text, isDecrypting(state, 0));
  return text;
}

function finishTag(state: State, alg: number): Uint8Array {
  const key = storedKey(state, 0);
  const inner = innerState(state, MECHANISM_AT);
  if (isAscon(alg)) return ascon.finishAscon(inner, key, encodedLength(alg));
  return multipart.finishScheme(schemeOf(key, alg), inner, key, encodedLength(alg));
}

export function aeadFinish(state: State, alg: number): { ciphertext: Uint8Array; tag: Uint8Array } {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return finishAeadIn(session, alg);
  return { ciphertext: newBytes(0), tag: finishTag(state, alg) };
}

/** Returns the last of the plaintext. */
export function aeadVerify(state: State, alg: number, tag: Uint8Array): Uint8Array {
  const session = DRIVER.multipart && sessionAt(state);
  if (session) return verifyAeadIn(session, alg, tag);
  const computed = finishTag(state, alg);
  const matches = equalBytes(computed, tag);
  wipe(computed);
  ensure(matches, PSA_ERROR_INVALID_SIGNATURE);
  return newBytes(0);
}
