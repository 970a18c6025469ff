/** The padding of PKCS#7 (RFC 5652, section 6.3), and CBC decryption for key files. */
import { PSA_ERROR_INVALID_PADDING } from '../../api/status.js';
import { copyOf, newBytes, range, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { blockLengthOf, checkBlockKey, runCbc } from '../../dispatch/block-cipher.js';

export function pad(data: Uint8Array, blockLength: number): Uint8Array {
  const count = blockLength - (data.length % blockLength);
  const padded = newBytes(data.length + count);
  padded.set(data);
  for (let at = data.length; at < padded.length; at++) padded[at] = count;
  return padded;
}

/**
 * Returns what comes before the padding, and wipes `padded`, which is at least a block long.
 * Timing: the check takes the same steps for any content. Its outcome and the length are the caller's to see.
 */
export function unpad(padded: Uint8Array, blockLength: number): Uint8Array {
  return withSecret(padded, () => {
    const count = padded[padded.length - 1];
    let fault = ((count - 1) | (blockLength - count)) >> 31;
    for (let i = 0; i < blockLength; i++) fault |= ((i - count) >> 31) & (padded[padded.length - 1 - i] ^ count);
    ensure(!fault, PSA_ERROR_INVALID_PADDING);
    return copyOf(range(padded, 0, padded.length - count));
  });
}

/** Decrypts with a key that is in no slot, and whose length suits its type. It needs no CBC option. */
export function decryptCbcPkcs7(keyType: number, keyBytes: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
  const key = { $type: keyType, $data: keyBytes };
  checkBlockKey(key, true);
  const blockLength = blockLengthOf(keyType);
  ensure(iv.length === blockLength && data.length && data.length % blockLength === 0);
  const padded = copyOf(data);
  runCbc(key, copyOf(iv), padded, true);
  return unpad(padded, blockLength);
}
