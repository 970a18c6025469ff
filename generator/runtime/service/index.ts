/** `psa-tailor/service`: answers thin clients with an ordinary bundle. It needs nothing of its host. */
import {
  PSA_ERROR_BAD_STATE,
  PSA_ERROR_COMMUNICATION_FAILURE,
  PSA_ERROR_INSUFFICIENT_MEMORY,
  PSA_ERROR_NOT_SUPPORTED,
} from '../../../modules/api/status.js';
import { isBytes } from '../../../modules/base/arguments.js';
import { copyOf, withSecret } from '../../../modules/base/bytes.js';
import { ensure } from '../../../modules/base/errors.js';
import { attempt, type Bundle, functionOf, statusOf } from './bundle.js';
import { CALLS } from './calls.js';
import { KeyDirectory, type ServiceStorage } from './keys.js';
import { type Limits, limitsFrom } from './limits.js';
import { type KeyAttributes, Session, type Shared } from './session.js';
import { callNumberOf, type Outcome, readArguments, writeResponse } from './wire.js';

export type { KeyAttributes, Limits, ServiceStorage };

export interface ServiceOptions {
  /** The bundle's `platform.random`. */
  random?(length: number): Uint8Array;
  /** The bundle's `platform.storage`. */
  storage?: ServiceStorage;
  limits?: Partial<Limits>;
  /** Whether an owner may have the key that a label names. By default none may, if owners are kept apart. */
  mayAttach?(owner: number, attributes: KeyAttributes, label: Uint8Array): boolean;
}

/** One client's link to the service. A client in the same thread can pass it to `psa_crypto_init` as it is. */
export interface Connection {
  /** Answers a request. It never throws, and neither changes the request nor keeps it. */
  call(request: Uint8Array): Uint8Array;
  /** Frees the client's operations and volatile keys. Later calls are `PSA_ERROR_COMMUNICATION_FAILURE`. */
  close(): void;
}

export interface Service {
  /**
   * `owner` is a 32-bit integer, signed or not. It is required if the bundle has
   * `MBEDTLS_PSA_CRYPTO_KEY_ID_ENCODES_OWNER`, and refused otherwise, since all clients then share their keys.
   */
  connect(options?: { owner?: number }): Connection;
  /** What the clients hold now. */
  stats(): { connections: number; operations: number; keys: number };
  /** Closes every connection, and frees the bundle. */
  close(): void;
}

const OWNERS_OPTION = 'MBEDTLS_PSA_CRYPTO_KEY_ID_ENCODES_OWNER';
const BY_NUMBER = new Map(CALLS.map((call) => [call.number, call]));

/** Without these, what a client holds could not be freed, or its storage could be set up behind the service's back. */
function checkBundle(bundle: Bundle): void {
  const has = (name: string): boolean => !!functionOf(bundle, name);
  const needed = ['psa_crypto_init', 'mbedtls_psa_crypto_free', 'psa_generate_random'];
  if (CALLS.some(({ name, traits }) => traits.includes('creates') && has(name))) {
    needed.push('psa_destroy_key', 'psa_purge_key', 'psa_get_key_attributes');
  }
  const missing = needed.find((name) => !has(name));
  if (missing) throw new TypeError(`the bundle lacks ${missing}: pass the whole of a bundle built without --app`);
  try {
    functionOf(bundle, 'psa_generate_random')?.(0);
  } catch (error) {
    if (statusOf(error) === PSA_ERROR_BAD_STATE) return;
  }
  throw new Error('the bundle is initialized already: leave psa_crypto_init to the service, and use a connection');
}

function ownerFrom(owner: number | undefined, keepsApart: boolean): number {
  if (!keepsApart) {
    if (owner === undefined) return 0;
    throw new TypeError(`owners are not kept apart: build the service's bundle with ${OWNERS_OPTION}`);
  }
  if (typeof owner !== 'number' || (owner !== (owner | 0) && owner !== owner >>> 0)) {
    throw new TypeError(`a connection needs an owner, a 32-bit integer, since the bundle has ${OWNERS_OPTION}`);
  }
  return owner >>> 0;
}

/** Initializes the bundle, and has it to itself from then on. */
export function createService(psa: object, options: ServiceOptions = {}): Service {
  const bundle = Object(psa) as Bundle;
  const limits = limitsFrom(options.limits);
  checkBundle(bundle);
  const keepsApart = !!bundle[OWNERS_OPTION];
  const keys = new KeyDirectory(bundle, keepsApart);
  const shared: Shared = { bundle, keys, limits, keepsApart, mayAttach: options.mayAttach?.bind(options) };
  functionOf(bundle, 'psa_crypto_init')?.({
    random: options.random?.bind(options),
    storage: options.storage && keys.storageOver(options.storage, limits.storedKeys),
  });

  const sessions = new Set<Session>();
  let isClosed = false;
  /** Set during a call. The host's callbacks may close connections, which then has to wait for its end. */
  let deferred: (() => void)[] | undefined;

  function exclusively<Result>(work: () => Result): Result {
    const waiting: (() => void)[] = (deferred = []);
    try {
      return work();
    } finally {
      for (const next of waiting) next();
      keys.trim();
      deferred = undefined;
    }
  }

  function whenIdle(work: () => void): void {
    if (deferred) deferred.push(work);
    else exclusively(work);
  }

  function answer(session: Session, request: Uint8Array, number: number): Outcome {
    ensure(number && sessions.has(session), PSA_ERROR_COMMUNICATION_FAILURE);
    ensure(!deferred, PSA_ERROR_BAD_STATE);
    ensure(request.length <= limits.requestBytes, PSA_ERROR_INSUFFICIENT_MEMORY);
    const call = BY_NUMBER.get(number);
    ensure(call, PSA_ERROR_NOT_SUPPORTED);
    // A copy, since a client that shares the memory could change an input between its check and its use.
    return withSecret(copyOf(request), (copy) => exclusively(() => session.run(call, readArguments(call, copy))));
  }

  function respond(session: Session, request: Uint8Array): Uint8Array {
    let number = 0;
    try {
      if (isBytes(request)) number = callNumberOf(request);
      return writeResponse(number, answer(session, request, number));
    } catch (error) {
      return writeResponse(number, { status: statusOf(error) });
    }
  }

  function disconnect(session: Session): void {
    if (sessions.delete(session)) whenIdle(() => session.free());
  }

  return {
    connect({ owner } = {}) {
      if (isClosed) throw new Error('the service is closed');
      const session = new Session(shared, ownerFrom(owner, keepsApart));
      sessions.add(session);
      return { call: (request) => respond(session, request), close: () => disconnect(session) };
    },
    stats: () => ({
      connections: sessions.size,
      operations: [...sessions].reduce((sum, session) => sum + session.operations.size, 0),
      keys: [...sessions].reduce((sum, session) => sum + keys.countOf(session), 0),
    }),
    close() {
      if (isClosed) return;
      isClosed = true;
      sessions.forEach(disconnect);
      whenIdle(() => attempt(bundle, 'mbedtls_psa_crypto_free'));
    },
  };
}
