/** SLH-DSA keys (FIPS 205, section 9.1). A key pair is SK.seed, SK.prf, PK.seed and PK.root, of n bytes each. */
import { familyOf, isKeyPair } from '../../api/key-kinds.js';
import * as types from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { copyOf, equalBytes, range, withSecret } from '../../base/bytes.js';
import { ensure, fail } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { BUILTIN, WANT } from '../../config.js';
import { slhDsaKeyPair } from '../../primitives/post-quantum/slh-dsa-noble.js';
import type { KeyFormat } from '../key-format.js';

function isAmong(bits: number, has128: boolean, has192: boolean, has256: boolean): boolean {
  return (has128 && bits === 128) || (has192 && bits === 192) || (has256 && bits === 256);
}

function isSupported(family: number, bits: number): boolean {
  return (
    (family === types.PSA_SLH_DSA_FAMILY_SHA2_S &&
      isAmong(bits, BUILTIN.SLH_DSA_SHA2_S_128, BUILTIN.SLH_DSA_SHA2_S_192, BUILTIN.SLH_DSA_SHA2_S_256)) ||
    (family === types.PSA_SLH_DSA_FAMILY_SHA2_F &&
      isAmong(bits, BUILTIN.SLH_DSA_SHA2_F_128, BUILTIN.SLH_DSA_SHA2_F_192, BUILTIN.SLH_DSA_SHA2_F_256)) ||
    (family === types.PSA_SLH_DSA_FAMILY_SHAKE_S &&
      isAmong(bits, BUILTIN.SLH_DSA_SHAKE_S_128, BUILTIN.SLH_DSA_SHAKE_S_192, BUILTIN.SLH_DSA_SHAKE_S_256)) ||
    (family === types.PSA_SLH_DSA_FAMILY_SHAKE_F &&
      isAmong(bits, BUILTIN.SLH_DSA_SHAKE_F_128, BUILTIN.SLH_DSA_SHAKE_F_192, BUILTIN.SLH_DSA_SHAKE_F_256))
  );
}

function checkKey(draft: KeyDraft, data: Uint8Array): number {
  const family = familyOf(draft.$type);
  const isPair = isKeyPair(draft.$type);
  const bits = data.length * (isPair ? 2 : 4);
  ensure(!isPair || WANT.KEY_TYPE_SLH_DSA_KEY_PAIR_IMPORT, PSA_ERROR_NOT_SUPPORTED);
  ensure(isAmong(bits, true, true, true));
  ensure(isSupported(family, bits), PSA_ERROR_NOT_SUPPORTED);
  if (WANT.KEY_TYPE_SLH_DSA_KEY_PAIR_IMPORT && isPair) {
    // Section 3.1: the root must be the one that the seeds give.
    const made = slhDsaKeyPair(family, bits, range(data, 0, (3 * bits) / 8));
    ensure(withSecret(made, () => equalBytes(made, data)));
  }
  return bits;
}

function drawKeyPair(draft: KeyDraft, draw: (length: number) => Uint8Array): Uint8Array {
  const family = familyOf(draft.$type);
  ensure(isKeyPair(draft.$type));
  ensure(isSupported(family, draft.$bits), PSA_ERROR_NOT_SUPPORTED);
  return withSecret(draw((3 * draft.$bits) / 8), (seeds) => slhDsaKeyPair(family, draft.$bits, seeds));
}

/** A view of PK.seed and PK.root, in a key pair or a public key. */
export function slhDsaPublicPart(key: Key): Uint8Array {
  return range(key.$data, key.$data.length - key.$bits / 4);
}

export const slhDsaKeys: KeyFormat = {
  $checkKey: checkKey,
  $generateKey: (draft) =>
    WANT.KEY_TYPE_SLH_DSA_KEY_PAIR_GENERATE ? drawKeyPair(draft, randomBytes) : fail(PSA_ERROR_NOT_SUPPORTED),
  $deriveKey: (draft, draw) =>
    WANT.KEY_TYPE_SLH_DSA_KEY_PAIR_DERIVE ? drawKeyPair(draft, draw) : fail(PSA_ERROR_NOT_SUPPORTED),
  $publicKey: (key) => copyOf(slhDsaPublicPart(key)),
};
