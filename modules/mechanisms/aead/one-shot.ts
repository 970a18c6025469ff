/** Runs an AEAD scheme over one whole message. */
import { concat, copyOf, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { withState } from '../../base/state.js';
import { BUILTIN } from '../../config.js';
import type { CipherKey } from '../../primitives/cipher/block-cipher.js';
import { ccmHeader } from './ccm.js';
import type { AeadScheme } from './scheme.js';

/** Works in place, on a text that the library owns. Returns the tag in a buffer of its own. */
export function runScheme(
  scheme: AeadScheme,
  key: CipherKey,
  tagLength: number,
  nonce: Uint8Array,
  ad: Uint8Array,
  text: Uint8Array,
  decrypting: boolean,
): Uint8Array {
  scheme.$checkAeadKey(key, tagLength);
  ensure(text.length <= scheme.$maxTextLength);
  return withState(scheme.$schemeStateSize, (state) => {
    scheme.$setNonce(state, key, nonce);
    const isCcm = BUILTIN.ALG_CCM && scheme.$isCcm;
    const header = isCcm ? concat([ccmHeader(state, tagLength, ad.length, text.length), ad]) : ad;
    const authenticatesInput = isCcm ? !decrypting : decrypting;
    if (!authenticatesInput) scheme.$xorKeystream(state, key, 0, text);
    scheme.$finishTag(state, key, header, text, ad.length, text.length);
    if (authenticatesInput) scheme.$xorKeystream(state, key, 0, text);
    return copyOf(range(state, 0, tagLength));
  });
}
