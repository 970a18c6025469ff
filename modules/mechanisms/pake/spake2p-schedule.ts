/** SPAKE2+'s key schedule and confirmation: RFC 9383, section 3.4, or for Matter that of the RFC's draft 02. */
import { isSpake2pCmac } from '../../api/algorithm-kinds.js';
import { PSA_ALG_SPAKE2P_MATTER } from '../../api/algorithms.js';
import { PSA_KEY_TYPE_AES } from '../../api/key-types.js';
import { ascii } from '../../base/ascii.js';
import { concat, copyOf, newBytes, range, truncate, wipe, withSecret } from '../../base/bytes.js';
import { BUILTIN } from '../../config.js';
import { cmac } from '../../dispatch/cmac.js';
import { hashOf } from '../../dispatch/hash.js';
import { hmac } from '../../dispatch/hmac.js';
import { digestParts } from '../../primitives/hash/hash.js';

/** Of an AES-128 key, and of each of Matter's keys: half of a SHA-256 hash. */
const SHORT_KEY_LENGTH = 16;

/** The first two blocks of HKDF with no salt (RFC 5869), which is the most that the schedule takes. */
function kdf(alg: number, secret: Uint8Array, label: string): Uint8Array {
  const prk = hmac(alg, newBytes(0), [secret]);
  const first = hmac(alg, prk, [ascii(label), copyOf([1])]);
  const second = hmac(alg, prk, [first, ascii(label), copyOf([2])]);
  const output = concat([first, second]);
  [prk, first, second].forEach(wipe);
  return output;
}

/** confirmP, confirmV and the shared key, in buffers of their own. */
export function keySchedule(alg: number, transcript: Uint8Array, shareP: Uint8Array, shareV: Uint8Array): Uint8Array[] {
  const isMatter = BUILTIN.ALG_SPAKE2P_MATTER && alg === PSA_ALG_SPAKE2P_MATTER;
  const usesCmac = BUILTIN.ALG_SPAKE2P_CMAC && isSpake2pCmac(alg);
  const mac = (key: Uint8Array, share: Uint8Array): Uint8Array =>
    BUILTIN.ALG_SPAKE2P_CMAC && usesCmac ? cmac(PSA_KEY_TYPE_AES, key, [share]) : hmac(alg, key, [share]);
  return withSecret(digestParts(hashOf(alg), [transcript]), (main) => {
    const length = isMatter || usesCmac ? SHORT_KEY_LENGTH : main.length;
    return withSecret(kdf(alg, isMatter ? range(main, 0, length) : main, 'ConfirmationKeys'), (keys) => [
      mac(range(keys, 0, length), shareV),
      mac(range(keys, length, 2 * length), shareP),
      isMatter ? copyOf(range(main, length)) : truncate(kdf(alg, main, 'SharedKey'), main.length),
    ]);
  });
}
