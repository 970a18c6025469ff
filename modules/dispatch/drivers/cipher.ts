/** Unauthenticated ciphers by drivers. The lengths that built-in code refuses are refused here, before any call. */
import * as algs from '../../api/algorithms.js';
import { cipherIvLength } from '../../api/cipher-sizes.js';
import { cipherBlockLength } from '../../api/key-kinds.js';
import { PSA_KEY_TYPE_XCHACHA20 } from '../../api/key-types.js';
import { concat } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import type { State } from '../../base/state.js';
import { DRIVER, WANT } from '../../config.js';
import { beforeBuiltin, bytesFrom, callWithKey, noResult, piecesOf } from './call.js';
import { callStep, finishSession, setUpSession, transformIn, withSession, type Session } from './session.js';
import * as table from './table.js';

function takesIv(keyType: number, alg: number, length: number): boolean {
  if (WANT.ALG_STREAM_CIPHER && alg === algs.PSA_ALG_STREAM_CIPHER) {
    return (keyType === PSA_KEY_TYPE_XCHACHA20 ? [24, 32] : [12, 16]).indexOf(length) >= 0;
  }
  if (WANT.ALG_CTR && alg === algs.PSA_ALG_CTR) return length > 0 && length <= cipherBlockLength(keyType);
  return length === cipherIvLength(keyType, alg);
}

/** The least and the most that a whole message becomes. */
function outputRange(keyType: number, alg: number, length: number, decrypting: boolean): [number, number] {
  const block = cipherBlockLength(keyType);
  if (WANT.ALG_CBC_PKCS7 && alg === algs.PSA_ALG_CBC_PKCS7) {
    const padded = length + block - (length % block);
    if (!decrypting) return [padded, padded];
    ensure(length && length % block === 0);
    return [length - block, length - 1];
  }
  if (alg === algs.PSA_ALG_ECB_NO_PADDING || alg === algs.PSA_ALG_CBC_NO_PADDING) ensure(length % block === 0);
  if (WANT.ALG_XTS && alg === algs.PSA_ALG_XTS) ensure(length >= block);
  return [length, length];
}

export function setIvIn(session: Session, alg: number, iv: Uint8Array): void {
  ensure(takesIv(session.$sessionKeyType, alg, iv.length));
  noResult(callStep(session, session.$sessionSteps.$driverSetIv, [iv]));
}

export function finishCipherIn(session: Session, alg: number): Uint8Array {
  const [least, most] = outputRange(session.$sessionKeyType, alg, session.$taken, session.$reverses);
  return bytesFrom(finishSession(session, []), least - session.$given, most - session.$given);
}

/** An encryption's output starts with the IV, so that a long message is copied only once. */
export function cipherByDriver(
  key: Key,
  alg: number,
  iv: Uint8Array,
  input: Uint8Array,
  decrypting: boolean,
): Uint8Array | undefined {
  return beforeBuiltin(decrypting ? table.cipher_decrypt : table.cipher_encrypt, alg, key, (route) => {
    const [least, most] = outputRange(key.$type, alg, input.length, decrypting);
    const head = decrypting ? [] : [iv];
    if (DRIVER.multipart && route.$steps) {
      return withSession(route, key, alg, (session) => {
        session.$reverses = decrypting;
        if (iv.length) setIvIn(session, alg, iv);
        return concat([...head, transformIn(session, input), finishCipherIn(session, alg)]);
      });
    }
    const extra = decrypting ? 0 : iv.length;
    return bytesFrom([...head, ...piecesOf(callWithKey(route, key, [alg, iv, input]))], least + extra, most + extra);
  });
}

export function startCipherByDriver(state: State, key: Key, alg: number, decrypting: boolean): Session | undefined {
  return beforeBuiltin(decrypting ? table.cipher_decrypt_setup : table.cipher_encrypt_setup, alg, key, (route) => {
    const session = setUpSession(route, state, key, alg);
    session.$reverses = decrypting;
    return session;
  });
}
