/** KW and KWP (SP 800-38F, section 6). */
import { SEMIBLOCK } from '../api/key-wrap-sizes.js';
import { PSA_ERROR_INVALID_SIGNATURE } from '../api/status.js';
import { copyOf, newBytes, range, wipe, withSecret } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import { checkBlockKey, withDecryption, withEncryption } from '../dispatch/block-cipher.js';
import { BLOCK_LENGTH, type BlockFunction, type CipherKey } from '../primitives/cipher/block-cipher.js';
import { bigWordAt, putBigWord } from '../primitives/cipher/words.js';

/** KW's check value is this word twice. KWP's is its own word, then the key's length. */
const KW_WORD = 0xa6a6a6a6 | 0;
const KWP_WORD = 0xa65959a6 | 0;

/** A view would take longer to make than a block to encrypt. */
function copySemiblock(from: Uint8Array, start: number, to: Uint8Array, at: number): void {
  for (let i = 0; i < SEMIBLOCK; i++) to[at + i] = from[start + i];
}

/** W or its inverse (section 6.1), in place. KWP encrypts a lone block as it is. */
function permute(transform: BlockFunction, data: Uint8Array, unwrapping: boolean): void {
  if (data.length === BLOCK_LENGTH) return transform(data);
  const count = data.length / SEMIBLOCK - 1;
  const block = newBytes(BLOCK_LENGTH);
  copySemiblock(data, 0, block, 0);
  for (let step = 0; step < 6 * count; step++) {
    const t = unwrapping ? 6 * count - step : step + 1;
    const at = SEMIBLOCK * (1 + ((t - 1) % count));
    copySemiblock(data, at, block, SEMIBLOCK);
    if (!unwrapping) transform(block);
    // No key is long enough for t to pass 32 bits.
    putBigWord(block, 4, bigWordAt(block, 4) ^ t);
    if (unwrapping) transform(block);
    copySemiblock(block, SEMIBLOCK, data, at);
  }
  copySemiblock(block, 0, data, 0);
  wipe(block);
}

export function wrap(key: CipherKey, padded: boolean, material: Uint8Array): Uint8Array {
  checkBlockKey(key, false);
  const padding = -material.length & (SEMIBLOCK - 1);
  ensure(padded ? material.length : !padding && material.length >= 2 * SEMIBLOCK);
  const data = newBytes(SEMIBLOCK + material.length + padding);
  putBigWord(data, 0, padded ? KWP_WORD : KW_WORD);
  putBigWord(data, 4, padded ? material.length : KW_WORD);
  data.set(material, SEMIBLOCK);
  withEncryption(key, (encrypt) => permute(encrypt, data, false));
  return data;
}

/** Timing: every check takes the same steps for any content, and all fail alike. */
export function unwrap(key: CipherKey, padded: boolean, wrapped: Uint8Array): Uint8Array {
  checkBlockKey(key, false);
  const shortest = (padded ? 2 : 3) * SEMIBLOCK;
  ensure(wrapped.length % SEMIBLOCK === 0 && wrapped.length >= shortest && wrapped.length < 2 ** 31);
  return withSecret(copyOf(wrapped), (data) => {
    withDecryption(key, (decrypt) => permute(decrypt, data, true));
    const second = bigWordAt(data, 4);
    let fault = bigWordAt(data, 0) ^ (padded ? KWP_WORD : KW_WORD);
    const padding = padded ? data.length - SEMIBLOCK - second : 0;
    fault |= padded ? padding & -SEMIBLOCK : second ^ KW_WORD;
    for (let i = 0; i < SEMIBLOCK; i++) fault |= ((i - padding) >> 31) & data[data.length - 1 - i];
    ensure(!fault, PSA_ERROR_INVALID_SIGNATURE);
    return copyOf(range(data, SEMIBLOCK, data.length - padding));
  });
}
