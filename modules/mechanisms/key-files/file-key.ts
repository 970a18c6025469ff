/** A key that a file holds. It is in PSA's format and has passed PSA's checks, but takes no slot. */
import { ECC_PUBLIC_KEY_BASE, KEY_PAIR_FLAG } from '../../api/key-kinds.js';
import { PSA_KEY_TYPE_RSA_PUBLIC_KEY } from '../../api/key-types.js';
import type { Key } from '../../base/key.js';
import { WANT } from '../../config.js';
import { importKey } from '../../dispatch/keys.js';
import type { KeyAlgorithm } from './algorithm-identifier.js';

export interface FileKey {
  readonly $heldKey: Key;
  readonly $isForEcdhAlone: boolean;
}

/** Checks and copies a key in PSA's format. */
export function checkedKey(type: number, bits: number, data: Uint8Array): Key {
  const key = { $id: 0, $lifetime: 0, $type: type, $bits: bits, $usage: 0, $alg: 0, $alg2: 0, $data: data };
  key.$data = importKey(key, data);
  return key;
}

export function fileKey(algorithm: KeyAlgorithm, isPair: boolean, data: Uint8Array): FileKey {
  const curve = WANT.KEY_TYPE_ECC_PUBLIC_KEY && algorithm.$namedCurve;
  const publicType = curve ? ECC_PUBLIC_KEY_BASE | curve.$family : PSA_KEY_TYPE_RSA_PUBLIC_KEY;
  return {
    $heldKey: checkedKey(isPair ? publicType | KEY_PAIR_FLAG : publicType, curve ? curve.$keyBits : 0, data),
    $isForEcdhAlone: algorithm.$isForEcdhAlone,
  };
}
