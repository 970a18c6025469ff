/** GCM, CCM and ChaCha20-Poly1305 from `node:crypto`. */
import type { CipherGCM, DecipherGCM } from 'node:crypto';
import { isAeadOf } from '../../api/aead-sizes.js';
import { encodedLength } from '../../api/algorithm-kinds.js';
import * as algs from '../../api/algorithms.js';
import { PSA_KEY_TYPE_AES } from '../../api/key-types.js';
import { PSA_ERROR_INVALID_SIGNATURE } from '../../api/status.js';
import { copyOf, equalBytes, newBytes, wipe, wipeOnFailure, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { WANT } from '../../config.js';
import { ccmHeader, CCM_STATE_SIZE } from '../../mechanisms/aead/ccm.js';
import { setCcmNonce } from '../../mechanisms/ccm-counter.js';
import { blockCipher, createNative, padCbcMac, startCbcMac, updateCbcMac } from './block-cipher.js';
import { nativeNonce } from './gcm-nonce.js';
import { handOver, orFail, type Attributes, type Operation, type Output } from './support.js';

const BLOCK = 16;

interface Parameters {
  type: number;
  key: Uint8Array;
  alg: number;
  decrypting: boolean;
  nonce: Uint8Array;
  adLength: number;
  textLength: number;
}

interface Engine {
  /** Comes first, where the tag is known from the start. The native CCM cannot do without. */
  expect?(tag: Uint8Array): void;
  authenticate(data: Uint8Array): unknown;
  update(text: Uint8Array): Uint8Array;
  finish(): Uint8Array;
  verify(tag: Uint8Array): void;
}

/** The engine starts at the first data, when the nonce and any lengths are known. */
type Sealing = Parameters & { engine?: Engine };

const isCcm = (alg: number): boolean => WANT.ALG_CCM && isAeadOf(alg, algs.PSA_ALG_CCM);

function createAead({ type, key, alg, nonce }: Parameters, decrypting: boolean, authTagLength: number): CipherGCM {
  if (WANT.ALG_CHACHA20_POLY1305 && alg === algs.PSA_ALG_CHACHA20_POLY1305) {
    return createNative('chacha20-poly1305', key, nonce, decrypting, { authTagLength }) as CipherGCM;
  }
  const isGcm = WANT.ALG_GCM && !isCcm(alg);
  const iv = isGcm ? nativeNonce(type, key, nonce) : nonce;
  return blockCipher(type, key, isGcm ? 'gcm' : 'ccm', iv, decrypting, { authTagLength }) as CipherGCM;
}

function nativeEngine(parameters: Parameters): Engine {
  const { alg, decrypting, textLength } = parameters;
  const native = createAead(parameters, decrypting, encodedLength(alg));
  let hasTag = false;
  const expect = (tag: Uint8Array): void => {
    if (!hasTag) (native as unknown as DecipherGCM).setAuthTag(tag);
    hasTag = true;
  };
  return {
    expect,
    authenticate: (data) => native.setAAD(data, isCcm(alg) ? { plaintextLength: textLength } : undefined),
    update: (text) => native.update(text),
    // workerd gives the whole tag.
    finish: () => (native.final(), native.getAuthTag().subarray(0, encodedLength(alg))),
    verify(tag) {
      expect(tag);
      orFail(PSA_ERROR_INVALID_SIGNATURE, () => native.final());
    },
  };
}

function checkTag(computed: Uint8Array, tag: Uint8Array): void {
  ensure(
    withSecret(computed, () => equalBytes(computed, tag)),
    PSA_ERROR_INVALID_SIGNATURE,
  );
}

/** OpenSSL's CCM takes its text in one piece, so this one is put together from CTR and CBC (RFC 3610). */
function streamingCcm({ type, key, alg, decrypting, nonce, adLength, textLength }: Parameters): Engine {
  const state = newBytes(CCM_STATE_SIZE);
  const counter = state.subarray(BLOCK);
  setCcmNonce(counter, nonce);
  const stream = blockCipher(type, key, 'ctr', counter);
  const mask = stream.update(newBytes(BLOCK));
  const mac = startCbcMac(type, key);
  updateCbcMac(mac, ccmHeader(state, encodedLength(alg), adLength, textLength));
  let isInText = false;
  const finish = (): Uint8Array => {
    padCbcMac(mac);
    const tag = mac.chain.subarray(0, encodedLength(alg)).map((byte, i) => byte ^ mask[i]);
    [mask, mac.chain].forEach(wipe);
    return tag;
  };
  return {
    authenticate: (data) => updateCbcMac(mac, data),
    update(text) {
      if (!isInText) padCbcMac(mac);
      isInText = true;
      const output = stream.update(text);
      updateCbcMac(mac, decrypting ? output : text);
      return output;
    },
    finish,
    verify: (tag) => checkTag(finish(), tag),
  };
}

/** `node:crypto` lacks some of GCM's tag lengths, so the whole tag is computed and cut. */
function oddTagGcm(parameters: Parameters): Engine {
  const sealer = createAead(parameters, false, BLOCK);
  const opener = parameters.decrypting && createAead(parameters, false, BLOCK);
  const finish = (): Uint8Array => (sealer.final(), sealer.getAuthTag().subarray(0, encodedLength(parameters.alg)));
  return {
    authenticate: (data) => sealer.setAAD(data),
    update(text) {
      const plaintext = opener ? opener.update(text) : text;
      const ciphertext = sealer.update(plaintext);
      return opener ? plaintext : ciphertext;
    },
    finish,
    verify: (tag) => checkTag(finish(), tag),
  };
}

function engineFor(parameters: Parameters, isOnePiece: boolean): Engine {
  const { type, alg, textLength } = parameters;
  if (WANT.ALG_CCM && isCcm(alg)) {
    // The native one also goes wrong on an empty text.
    return isOnePiece && textLength && type === PSA_KEY_TYPE_AES ? nativeEngine(parameters) : streamingCcm(parameters);
  }
  const length = encodedLength(alg);
  return WANT.ALG_GCM && length < 12 && length % 4 ? oddTagGcm(parameters) : nativeEngine(parameters);
}

export function aeadEncrypt(
  { type }: Attributes,
  key: Uint8Array,
  alg: number,
  nonce: Uint8Array,
  ad: Uint8Array,
  text: Uint8Array,
): Output {
  const engine = engineFor(
    { type, key, alg, decrypting: false, nonce, adLength: ad.length, textLength: text.length },
    true,
  );
  if (ad.length) engine.authenticate(ad);
  return [engine.update(text), engine.finish()];
}

export function aeadDecrypt(
  { type }: Attributes,
  key: Uint8Array,
  alg: number,
  nonce: Uint8Array,
  ad: Uint8Array,
  sealed: Uint8Array,
): Output {
  const textLength = sealed.length - encodedLength(alg);
  const tag = sealed.subarray(textLength);
  const engine = engineFor({ type, key, alg, decrypting: true, nonce, adLength: ad.length, textLength }, true);
  engine.expect?.(tag);
  if (ad.length) engine.authenticate(ad);
  const text = engine.update(sealed.subarray(0, textLength));
  wipeOnFailure(text, () => engine.verify(tag));
  return handOver(text);
}

function setUp(type: number, key: Uint8Array, alg: number, decrypting: boolean): Sealing {
  const parameters = { type, key, alg, decrypting, nonce: newBytes(12), adLength: 0, textLength: 0 };
  // A cipher that this build lacks must be declined now: after the setup there is no falling back.
  if (type !== PSA_KEY_TYPE_AES) engineFor(parameters, false);
  return { ...parameters, key: copyOf(key) };
}

export function sealSetup(operation: Operation<Sealing>, { type }: Attributes, key: Uint8Array, alg: number): void {
  operation.handle = setUp(type, key, alg, false);
}

export function openSetup(operation: Operation<Sealing>, { type }: Attributes, key: Uint8Array, alg: number): void {
  operation.handle = setUp(type, key, alg, true);
}

function engineOf({ handle }: Operation<Sealing>): Engine {
  return (handle.engine ??= engineFor(handle, false));
}

export function aeadSetNonce({ handle }: Operation<Sealing>, nonce: Uint8Array): void {
  handle.nonce = copyOf(nonce);
}

export function aeadSetLengths({ handle }: Operation<Sealing>, adLength: number, textLength: number): void {
  Object.assign(handle, { adLength, textLength });
}

export function aeadUpdateAd(operation: Operation<Sealing>, input: Uint8Array): void {
  engineOf(operation).authenticate(input);
}

export function aeadUpdate(operation: Operation<Sealing>, input: Uint8Array): Uint8Array {
  return engineOf(operation).update(input);
}

export function aeadFinish(operation: Operation<Sealing>): { ciphertext: Output; tag: Output } {
  return { ciphertext: [], tag: engineOf(operation).finish() };
}

export function aeadVerify(operation: Operation<Sealing>, tag: Uint8Array): Output {
  engineOf(operation).verify(tag);
  return [];
}
