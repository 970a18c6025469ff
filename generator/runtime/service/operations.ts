/** The operations of one connection, by their handles. */
import { PSA_ERROR_NOT_SUPPORTED, PSA_OPERATION_INCOMPLETE } from '../../../modules/api/status.js';
import { ensure } from '../../../modules/base/errors.js';
import { attempt, type Bundle, functionOf } from './bundle.js';
import { type Call, CALLS, type Family } from './calls.js';

export interface Held {
  readonly family: Family;
  /** The bundle's operation. */
  readonly object: unknown;
  /** Its state, for the kinds that keep that in the caller's memory. */
  readonly memory?: Uint8Array;
  /** 0 until it is given one. */
  handle: number;
  /** `spent` is finished or failed, but not aborted: it may still have a count or an error to report. */
  stage: 'inactive' | 'active' | 'spent';
  /** PBKDF2's iteration count, once that is given. */
  iterations: number;
}

const ABORTS = new Map(CALLS.map(({ number, name }) => [number, name]));
const MAX_HANDLE = 0xffffffff;

/** All connections count together, so that a handle that a client keeps from an earlier one names nothing. */
let lastHandle = 0;

export class OperationTable {
  readonly #bundle: Bundle;
  readonly #limit: number;
  readonly #byHandle = new Map<number, Held>();

  constructor(bundle: Bundle, limit: number) {
    this.#bundle = bundle;
    this.#limit = limit;
  }

  get size(): number {
    return this.#byHandle.size;
  }

  /** A handle that is not this connection's, or not of this family, is an inactive operation, as 0 is. */
  find(family: Family, handle: number): Held {
    const known = this.#byHandle.get(handle);
    if (known?.family === family) return known;
    const init = functionOf(this.#bundle, family.init);
    ensure(init, PSA_ERROR_NOT_SUPPORTED);
    const size = family.size && this.#bundle[family.size];
    const memory = typeof size === 'number' ? new Uint8Array(size) : undefined;
    return { family, object: init(memory), memory, handle: 0, stage: 'inactive', iterations: 0 };
  }

  #stageAfter(held: Held, { number, traits }: Call, status: number): Held['stage'] {
    // A bundle zeroes the memory whenever the operation ends, however that comes about.
    if (held.memory) return held.memory.some(Boolean) ? 'active' : 'inactive';
    if (held.family.init === 'mbedtls_pk_init') {
      return functionOf(this.#bundle, 'mbedtls_pk_get_type')?.(held.object) ? 'active' : 'inactive';
    }
    if (number === held.family.number) return 'inactive';
    if (traits.includes('keeps')) return held.stage;
    if (status === PSA_OPERATION_INCOMPLETE) return 'active';
    return status || traits.includes('ends') ? 'spent' : 'active';
  }

  /** Gives or takes the handle after a call. Returns false if there was no room for an operation that it began. */
  settle(held: Held, call: Call, status: number): boolean {
    const stage = (held.stage = this.#stageAfter(held, call, status));
    if (stage !== 'inactive' && (held.handle || this.#admit(held))) return true;
    this.abort(held);
    return stage !== 'active';
  }

  #admit(held: Held): boolean {
    for (const other of this.#byHandle.values()) {
      if (this.size < this.#limit) break;
      if (other.stage === 'spent') this.abort(other);
    }
    if (this.size >= this.#limit) return false;
    do lastHandle = (lastHandle % MAX_HANDLE) + 1;
    while (this.#byHandle.has(lastHandle));
    this.#byHandle.set((held.handle = lastHandle), held);
    return true;
  }

  abort(held: Held): void {
    attempt(this.#bundle, ABORTS.get(held.family.number) as string, held.object);
    this.#byHandle.delete(held.handle);
    held.handle = 0;
    held.stage = 'inactive';
  }

  abortAll(): void {
    for (const held of this.#byHandle.values()) this.abort(held);
  }
}
