/** ECB, CBC and CTR (SP 800-38A) over a run of blocks, in place, for any block cipher. */
import { copyOf, newBytes, range, wipe } from '../base/bytes.js';
import { BLOCK_LENGTH, type BlockFunction } from '../primitives/cipher/block-cipher.js';
import { xorInto } from '../primitives/cipher/words.js';

export function ecbRun(transform: BlockFunction, blockLength: number, data: Uint8Array): void {
  for (let at = 0; at < data.length; at += blockLength) transform(range(data, at, at + blockLength));
}

export function cbcRun(transform: BlockFunction, iv: Uint8Array, data: Uint8Array, decrypting: boolean): void {
  let previous = iv;
  const chain: BlockFunction = (block) => {
    const ciphertext = decrypting ? copyOf(block) : block;
    if (!decrypting) xorInto(block, previous);
    transform(block);
    if (decrypting) xorInto(block, previous);
    previous = ciphertext;
  };
  ecbRun(chain, iv.length, data);
}

/** Sets `counter` to the block `index` places after `first`. Only the last `width` bytes count, and they wrap. */
export function seekCounter(counter: Uint8Array, first: Uint8Array, width: number, index: number): void {
  counter.set(first);
  for (let at = BLOCK_LENGTH, carry = index; at-- > BLOCK_LENGTH - width; carry = (carry - (carry & 255)) / 256) {
    counter[at] = carry += first[at];
  }
}

/** The last block may be partial. */
export function ctrRun(
  encrypt: BlockFunction,
  first: Uint8Array,
  width: number,
  index: number,
  data: Uint8Array,
): void {
  const keystream = newBytes(BLOCK_LENGTH);
  for (let at = 0; at < data.length; at++) {
    if (!(at & 15)) {
      seekCounter(keystream, first, width, index + at / BLOCK_LENGTH);
      encrypt(keystream);
    }
    data[at] ^= keystream[at & 15];
  }
  wipe(keystream);
}
