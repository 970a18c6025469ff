/** The mask generation function of PSS and OAEP (RFC 8017, appendix B.2.1). */
import { copyOf, wipe } from '../../base/bytes.js';
import { digestParts, type Hash } from '../../primitives/hash/hash.js';

/** Masks or unmasks `data` in place. No RSA block takes 256 digests, so only the counter's last byte counts. */
export function applyMask(hash: Hash, seed: Uint8Array, data: Uint8Array): void {
  for (let counter = 0, at = 0; at < data.length; counter++) {
    const mask = digestParts(hash, [seed, copyOf([0, 0, 0, counter])]);
    for (let i = 0; i < mask.length && at < data.length; i++) data[at++] ^= mask[i];
    wipe(mask);
  }
}
