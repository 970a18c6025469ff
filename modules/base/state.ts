/**
 * Flat state: bytes that start at a multiple of 8. Make, divide and clear state with these functions alone, so that
 * a driver's handles can follow it.
 */
import { BUILD, DRIVER } from '../config.js';
import { HAS_GCM_TABLES, QUICK_KECCAK } from '../features.js';
import { newBytes, range, wipe } from './bytes.js';

export type State = Uint8Array;

/** What a driver holds for a part of some state, outside of its bytes. */
export interface Handle {
  /** The `byteOffset` of that part. */
  readonly $handleAt: number;
  readonly $release: () => void;
}

/** With a multipart driver, a state and all of its parts share one list. */
type Tracked = State & { handles: Handle[] };

function tracked(state: State, handles: Handle[]): State {
  (state as Tracked).handles = handles;
  return state;
}

export function attachHandle(state: State, handle: Handle): void {
  (state as Tracked).handles.push(handle);
}

export function handleAt(state: State): Handle | undefined {
  for (const handle of (state as Tracked).handles) if (handle.$handleAt === state.byteOffset) return handle;
  return undefined;
}

/** Ends what drivers hold for this state and its inner parts. */
export function releaseHandles(state: State): void {
  const { handles } = state as Tracked;
  for (let i = handles.length; i--; ) {
    if (handles[i]?.$handleAt >= state.byteOffset) handles.splice(i, 1)[0].$release();
  }
}

/** Rounds a layout's size up, so that another can follow it. */
export function aligned(size: number): number {
  return (size + 7) & ~7;
}

/** Zeroed state: new, or at the start of a caller's memory. */
export function newState(size: number, memory?: Uint8Array): State {
  if (!memory) return DRIVER.multipart ? tracked(newBytes(size), []) : newBytes(size);
  // A view of our own, since noble refuses a subclass from another realm, such as a Buffer in a sandbox.
  const state = new Uint8Array(memory.buffer, memory.byteOffset, size);
  wipe(state);
  return DRIVER.multipart ? tracked(state, []) : state;
}

/** The part from `offset` on, for the mechanism that this one is built on. Put that part last in a layout. */
export function innerState(state: State, offset: number): State {
  return DRIVER.multipart ? tracked(range(state, offset), (state as Tracked).handles) : range(state, offset);
}

export function clearState(state: State): void {
  if (DRIVER.multipart) releaseHandles(state);
  wipe(state);
}

/** Cleared states that no call is using, by size. A new buffer takes as long to make as a short message to encrypt. */
const spareStates: (State | undefined)[] = [];

/** `--optimize size` saves the bytes for that, unless it has a primitive that spends bytes on speed. */
const KEEPS_STATES = !BUILD.size || QUICK_KECCAK || HAS_GCM_TABLES;

/** Runs a one-shot call on state that is cleared afterwards, even if it throws. Keep no view of it. */
export function withState<Result>(size: number, use: (state: State) => Result): Result {
  const state = (KEEPS_STATES && spareStates[size]) || newState(size);
  if (KEEPS_STATES) spareStates[size] = undefined;
  try {
    return use(state);
  } finally {
    clearState(state);
    if (KEEPS_STATES) spareStates[size] = state;
  }
}
