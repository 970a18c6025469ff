/** Runs one connection's calls on the bundle, within its limits. */
import { PSA_KEY_DERIVATION_INPUT_COST } from '../../../modules/api/derivation-steps.js';
import { persistenceOf } from '../../../modules/api/key-attributes.js';
import {
  PSA_ERROR_BAD_STATE,
  PSA_ERROR_INSUFFICIENT_MEMORY,
  PSA_ERROR_NOT_PERMITTED,
  PSA_ERROR_NOT_SUPPORTED,
  PSA_SUCCESS,
} from '../../../modules/api/status.js';
import { ensure } from '../../../modules/base/errors.js';
import { FREE_CALL, INIT_CALL, WIRE_VERSION } from '../../../modules/client/protocol.js';
import { attempt, type Bundle, functionOf, statusOf } from './bundle.js';
import { type Call, type Family, familyOf } from './calls.js';
import type { Holder, KeyDirectory } from './keys.js';
import type { Limits } from './limits.js';
import { type Held, OperationTable } from './operations.js';
import type { Outcome } from './wire.js';

export interface KeyAttributes {
  type: number;
  bits: number;
  usage: number;
  alg: number;
  alg2: number;
  lifetime: number;
  id: number;
}

/** What all connections share. */
export interface Shared {
  bundle: Bundle;
  keys: KeyDirectory;
  limits: Limits;
  keepsApart: boolean;
  mayAttach?: (owner: number, attributes: KeyAttributes, label: Uint8Array) => boolean;
}

const MAX_OPS_UNLIMITED = 0xffffffff;
const BYTES_PER_ITERATION = 32;
const READS_MAX_OPS = /_hash_(start|complete)$|_get_max_ops$/;
const OPENS_HANDLE = ['beta2.psa_create_key', 'beta2.psa_open_key'];

function isCostInput({ name }: Call, values: unknown[]): boolean {
  return name === 'psa_key_derivation_input_integer' && values[1] === PSA_KEY_DERIVATION_INPUT_COST;
}

export class Session implements Holder {
  readonly owner: number;
  readonly volatileKeys = new Set<number>();
  readonly operations: OperationTable;
  readonly #shared: Shared;
  #isInitialized = false;
  #maxOps = MAX_OPS_UNLIMITED;

  constructor(shared: Shared, owner: number) {
    this.#shared = shared;
    this.owner = owner;
    this.operations = new OperationTable(shared.bundle, shared.limits.operations);
  }

  free(): void {
    this.operations.abortAll();
    this.#shared.keys.release(this);
    this.#isInitialized = false;
  }

  /** Throws if the call is refused before its operation, if any, is looked at. */
  run(call: Call, sent: unknown[]): Outcome {
    if (call.number === INIT_CALL) {
      ensure(sent[0] === WIRE_VERSION, PSA_ERROR_NOT_SUPPORTED);
      this.#isInitialized = true;
      return { status: PSA_SUCCESS };
    }
    if (call.number === FREE_CALL) {
      this.free();
      return { status: PSA_SUCCESS };
    }
    ensure(this.#isInitialized, PSA_ERROR_BAD_STATE);
    ensure(functionOf(this.#shared.bundle, call.name), PSA_ERROR_NOT_SUPPORTED);

    let held: Held | undefined;
    const values = call.parameters.map((shape, index) => {
      if (shape !== 'operation' && shape !== 'source') return this.#inward(shape, sent[index]);
      const found = this.operations.find(familyOf(call) as Family, sent[index] as number);
      if (shape === 'operation') held = found;
      return found.object;
    });
    const outcome = this.#invoke(call, values, held);
    if (!held) return outcome;
    const hadRoom = this.operations.settle(held, call, outcome.status);
    return { ...(hadRoom ? outcome : { status: PSA_ERROR_INSUFFICIENT_MEMORY }), handle: held.handle };
  }

  #inward(shape: Call['parameters'][number], value: unknown): unknown {
    const { keys } = this.#shared;
    if (shape === 'key') return keys.inward(this, value as number);
    if (shape === 'id') return keys.inwardForNew(this, value as number);
    if (shape !== 'attributes') return value;
    return { ...(value as KeyAttributes), id: keys.inwardForNew(this, (value as KeyAttributes).id) };
  }

  #invoke(call: Call, values: unknown[], held?: Held): Outcome {
    const { bundle, keys } = this.#shared;
    const { name, traits } = call;
    try {
      this.#checkLimits(call, values, held);
    } catch (error) {
      if (held && !traits.includes('keeps')) this.operations.abort(held);
      return { status: statusOf(error) };
    }

    let returned;
    try {
      // The bundle has one such setting, and each client its own.
      if (READS_MAX_OPS.test(name)) attempt(bundle, 'psa_interruptible_set_max_ops', this.#maxOps);
      returned = functionOf(bundle, name)?.(...values);
    } catch (error) {
      if (traits.includes('drops')) keys.noteDropped(values[0] as number, false);
      return { status: statusOf(error) };
    }

    if (name === 'psa_interruptible_set_max_ops') this.#maxOps = values[0] as number;
    else if (held && isCostInput(call, values)) held.iterations = values[2] as number;
    else if (OPENS_HANDLE.includes(name)) keys.noteOpened(this, returned as number);
    else if (name === 'beta2.psa_close_key') keys.noteClosed(this, values[0] as number);
    else if (traits.includes('drops')) keys.noteDropped(values[0] as number, true);

    const results = call.results.map(({ shape, name: field }) => {
      const value = field ? (returned as Record<string, unknown>)[field] : returned;
      if (shape === 'key' && traits.includes('creates')) keys.noteCreated(this, value as number);
      return { shape, value: this.#outward(shape, value) };
    });
    return { status: PSA_SUCCESS, results };
  }

  #outward(shape: Call['results'][number]['shape'], value: unknown): unknown {
    const { keys, keepsApart } = this.#shared;
    if (shape === 'key') return keys.outward(value as number);
    if (shape === 'attributes') return { ...(value as KeyAttributes), id: keys.outward((value as KeyAttributes).id) };
    if (shape !== 'stats' || !keepsApart) return value;
    // The other counts would tell of other owners' keys. A field that is left out is sent as 0.
    return { volatile_slots: keys.volatileCountOf(this.owner), empty_slots: Object(value).empty_slots };
  }

  #checkLimits(call: Call, values: unknown[], held?: Held): void {
    const { keys, limits, keepsApart, mayAttach } = this.#shared;
    const { name, parameters, traits } = call;
    const attributes = values[parameters.indexOf('attributes')] as KeyAttributes | undefined;
    const length = values[parameters.indexOf('length')] as number | undefined;
    ensure((length ?? 0) <= limits.outputBytes, PSA_ERROR_INSUFFICIENT_MEMORY);

    const makesVolatileKey = traits.includes('creates') && !persistenceOf(attributes?.lifetime ?? 0);
    const takesSlot = makesVolatileKey || OPENS_HANDLE.includes(name);
    ensure(!takesSlot || keys.countOf(this) < limits.keys, PSA_ERROR_INSUFFICIENT_MEMORY);

    if (isCostInput(call, values)) ensure((values[2] as number) <= limits.iterations, PSA_ERROR_NOT_SUPPORTED);
    if (held?.iterations) {
      const blocks = Math.ceil(this.#derivedLength(call, values, length, attributes) / BYTES_PER_ITERATION);
      ensure(held.iterations * blocks <= limits.iterations, PSA_ERROR_NOT_SUPPORTED);
    }

    // A label names a key outside the store, and nothing says whose that is.
    if (name === 'psa_attach_key' && (keepsApart || mayAttach)) {
      const isAllowed = mayAttach?.(this.owner, { ...(attributes as KeyAttributes) }, values[1] as Uint8Array);
      ensure(isAllowed === true, PSA_ERROR_NOT_PERMITTED);
    }
  }

  /** How many bytes a call reads from a derivation. */
  #derivedLength({ name }: Call, values: unknown[], length?: number, attributes?: KeyAttributes): number {
    if (name === 'psa_key_derivation_verify_bytes') return (values[1] as Uint8Array).length;
    if (name !== 'psa_key_derivation_verify_key') return length ?? (attributes?.bits ?? 0) / 8;
    return (functionOf(this.#shared.bundle, 'psa_get_key_attributes')?.(values[1]) as KeyAttributes).bits / 8;
  }
}
