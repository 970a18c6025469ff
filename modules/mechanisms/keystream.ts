/** Resumes a keystream inside a block. That block is made again, so no state has to keep it. */
import { newBytes, range, wipe } from '../base/bytes.js';

/** @param xor XORs a run with the keystream from a block on */
export function xorFromPosition(
  position: number,
  blockLength: number,
  data: Uint8Array,
  xor: (index: number, run: Uint8Array) => void,
): void {
  const used = position % blockLength;
  const run = used ? newBytes(used + data.length) : data;
  if (used) run.set(data, used);
  xor((position - used) / blockLength, run);
  if (used) {
    data.set(range(run, used));
    wipe(run);
  }
}
