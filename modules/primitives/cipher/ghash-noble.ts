/**
 * GHASH from noble, which builds its tables in scratch memory at each call.
 * @primitive GHASH
 */
import {
  _ghashScratchDigest,
  _ghashScratchInit,
  _ghashScratchState,
  _ghashScratchUpdate,
  _ghashScratchWipe,
} from '@noble/ciphers/_polyval.js';
import type { State } from '../../base/state.js';
import { bigWordAt } from './words.js';

/** Absorbs each part, padded with zeros. The state is the running value, then the hash key. */
export function nobleGhash(state: State, parts: readonly Uint8Array[]): void {
  const word = (at: number): number => bigWordAt(state, at);
  let length = 0;
  for (const part of parts) length += part.length;
  const tableLength = _ghashScratchInit(word(16), word(20), word(24), word(28), length);
  const running = _ghashScratchState();
  for (let i = 0; i < 4; i++) running[i] = word(4 * i);
  for (const part of parts) _ghashScratchUpdate(tableLength, part, false);
  _ghashScratchDigest(state, 0, 0, 0, 0, 0, false);
  _ghashScratchWipe(tableLength);
}
