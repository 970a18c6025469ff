/** AEADs by drivers. The lengths that built-in code refuses are refused here, before any call. */
import { aeadNonceLength, isAeadOf } from '../../api/aead-sizes.js';
import { encodedLength } from '../../api/algorithm-kinds.js';
import * as algs from '../../api/algorithms.js';
import { cipherBlockLength } from '../../api/key-kinds.js';
import { PSA_ERROR_INVALID_SIGNATURE, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, range, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import type { State } from '../../base/state.js';
import { DRIVER, WANT } from '../../config.js';
import { checkCcmAdLength } from '../../mechanisms/aead/ccm.js';
import { beforeBuiltin, bytesFrom, callWithKey, fieldsOf, noResult } from './call.js';
import { callStep, finishSession, setUpSession, transformIn, withSession, type Session } from './session.js';
import * as table from './table.js';

const isCcm = (alg: number): boolean => WANT.ALG_CCM && isAeadOf(alg, algs.PSA_ALG_CCM);
const isGcm = (alg: number): boolean => WANT.ALG_GCM && isAeadOf(alg, algs.PSA_ALG_GCM);

/** No route lists a tag length that the algorithm lacks, and such a one is invalid rather than left out. */
function checkTagLength(key: Key, alg: number): void {
  const length = encodedLength(alg);
  const isAscon = WANT.ALG_ASCON_AEAD128 && isAeadOf(alg, algs.PSA_ALG_ASCON_AEAD128);
  if (isAscon || ((isCcm(alg) || isGcm(alg)) && cipherBlockLength(key.$type) === 16)) {
    ensure(length >= 4 && length <= 16 && !(isCcm(alg) && length % 2));
  }
}

function checkNonce(keyType: number, alg: number, length: number): void {
  if (WANT.ALG_CHACHA20_POLY1305 && alg === algs.PSA_ALG_CHACHA20_POLY1305)
    ensure(length !== 8, PSA_ERROR_NOT_SUPPORTED);
  ensure(isCcm(alg) ? length >= 7 && length <= 13 : isGcm(alg) ? length : length === aeadNonceLength(keyType, alg));
}

/** CCM's nonce shares 15 bytes with the text's length. Either may be given first, and is 0 until then. */
function checkCcmRoom(nonceLength: number, textLength: number): void {
  ensure(textLength < 256 ** (15 - nonceLength));
}

export function setNonceIn(session: Session, alg: number, nonce: Uint8Array): void {
  checkNonce(session.$sessionKeyType, alg, nonce.length);
  if (isCcm(alg)) checkCcmRoom((session.$nonceLength = nonce.length), session.$promised);
  noResult(callStep(session, session.$sessionSteps.$driverSetIv, [nonce]));
}

export function setLengthsIn(session: Session, alg: number, adLength: number, textLength: number): void {
  if (isCcm(alg)) {
    checkCcmAdLength(adLength);
    checkCcmRoom(session.$nonceLength, (session.$promised = textLength));
  }
  noResult(callStep(session, session.$sessionSteps.$driverSetLengths, [adLength, textLength]));
}

export function updateAdIn(session: Session, input: Uint8Array): void {
  noResult(callStep(session, session.$sessionSteps.$driverUpdateAd, [input]));
}

export function finishAeadIn(session: Session, alg: number): { ciphertext: Uint8Array; tag: Uint8Array } {
  const { ciphertext, tag } = fieldsOf(finishSession(session, []));
  return {
    ciphertext: bytesFrom(ciphertext, session.$taken - session.$given),
    tag: bytesFrom(tag, encodedLength(alg)),
  };
}

export function verifyAeadIn(session: Session, alg: number, tag: Uint8Array): Uint8Array {
  ensure(tag.length === encodedLength(alg), PSA_ERROR_INVALID_SIGNATURE);
  return bytesFrom(finishSession(session, [tag]), session.$taken - session.$given);
}

/** When decrypting, `input` ends with the tag. */
export function aeadByDriver(
  key: Key,
  alg: number,
  nonce: Uint8Array,
  ad: Uint8Array,
  input: Uint8Array,
  decrypting: boolean,
): Uint8Array | undefined {
  const tagLength = encodedLength(alg);
  const length = decrypting ? input.length - tagLength : input.length;
  checkTagLength(key, alg);
  return beforeBuiltin(decrypting ? table.aead_decrypt : table.aead_encrypt, alg, key, (route) => {
    ensure(length >= 0);
    checkNonce(key.$type, alg, nonce.length);
    if (isCcm(alg)) {
      checkCcmAdLength(ad.length);
      checkCcmRoom(nonce.length, length);
    }
    if (!DRIVER.multipart || !route.$steps) {
      return bytesFrom(callWithKey(route, key, [alg, nonce, ad, input]), decrypting ? length : length + tagLength);
    }
    return withSession(route, key, alg, (session) => {
      setLengthsIn(session, alg, ad.length, length);
      setNonceIn(session, alg, nonce);
      if (ad.length) updateAdIn(session, ad);
      return withSecret(transformIn(session, range(input, 0, length)), (text) => {
        if (decrypting) return concat([text, verifyAeadIn(session, alg, range(input, length))]);
        const { ciphertext, tag } = finishAeadIn(session, alg);
        return concat([text, ciphertext, tag]);
      });
    });
  });
}

export function startAeadByDriver(state: State, key: Key, alg: number, decrypting: boolean): Session | undefined {
  checkTagLength(key, alg);
  const routes = decrypting ? table.aead_decrypt_setup : table.aead_encrypt_setup;
  return beforeBuiltin(routes, alg, key, (route) => setUpSession(route, state, key, alg));
}
