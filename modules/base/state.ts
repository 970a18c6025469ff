/**
 * Flat state: bytes that start at a multiple of 8. Make, divide and clear state with these functions alone, so that
 * a driver's handles can follow it.
 */
import { newBytes, range, wipe } from './bytes.js';

export type State = Uint8Array;

/** Rounds a layout's size up, so that another can follow it. */
export function aligned(size: number): number {
  return (size + 7) & ~7;
}

/** Zeroed state: new, or at the start of a caller's memory. */
export function newState(size: number, memory?: Uint8Array): State {
  if (!memory) return newBytes(size);
  const state = range(memory, 0, size);
  wipe(state);
  return state;
}

/** The part from `offset` on, for the mechanism that this one is built on. Put that part last in a layout. */
export function innerState(state: State, offset: number): State {
  return range(state, offset);
}

export function clearState(state: State): void {
  wipe(state);
}

/** Runs a one-shot call on state that is cleared afterwards, even if it throws. */
export function withState<Result>(size: number, use: (state: State) => Result): Result {
  const state = newState(size);
  try {
    return use(state);
  } finally {
    clearState(state);
  }
}
