/** A thin client's link to its service: starting it, ending it, and one exchange of messages. */
import {
  PSA_ERROR_BAD_STATE,
  PSA_ERROR_COMMUNICATION_FAILURE,
  PSA_ERROR_DATA_INVALID,
  PSA_ERROR_GENERIC_ERROR,
  PSA_OPERATION_INCOMPLETE,
} from '../api/status.js';
import { checkBytes } from '../base/arguments.js';
import { concat, wipe } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import { readUint32, uint32, type Part, type Reply } from './fields.js';
import { FREE_CALL, INIT_CALL, WIRE_VERSION } from './protocol.js';

/** What a thin client's `psa_crypto_init` takes from the host. */
export interface psa_transport_t {
  /**
   * Has the service answer a request, and returns its response. The client wipes both afterwards. If it throws, or
   * returns anything but a response to that request, the call is `PSA_ERROR_COMMUNICATION_FAILURE`.
   */
  call(request: Uint8Array): Uint8Array;
}

/** Reads the results of a call that succeeded. */
export type Reader<Result> = (reply: Reply) => Result;

/** Set while the client is initialized. */
let transport: psa_transport_t | undefined;

export function isConnected(): boolean {
  return !!transport;
}

function isStatus(status: number): boolean {
  return (status >= PSA_ERROR_DATA_INVALID && status <= PSA_ERROR_GENERIC_ERROR) || status === PSA_OPERATION_INCOMPLETE;
}

function exchange<Result>(
  link: psa_transport_t,
  number: number,
  parts: Part[],
  read?: Reader<Result>,
  readFirst?: (reply: Reply, status: number) => void,
): Result {
  const messages: Uint8Array[] = [];
  let status, result;
  try {
    messages[0] = concat([uint32(number)].concat(parts));
    const reply = { $message: (messages[1] = checkBytes(link.call(messages[0]))), $read: 0 };
    // No call has the number 0, so a buffer that nobody has written to is never taken for success.
    ensure(readUint32(reply) === number);
    status = readUint32(reply) | 0;
    if (readFirst) readFirst(reply, status);
    if (status) ensure(isStatus(status));
    else if (read) result = read(reply);
    ensure(reply.$read === reply.$message.length);
  } catch {
    status = PSA_ERROR_COMMUNICATION_FAILURE;
  }
  // One that the host has transferred is empty, and cannot be written to.
  for (const message of messages) if (message.length) wipe(message);
  ensure(!status, status);
  return result as Result;
}

/** Has the service run one call. `readFirst` reads what comes before the results, whatever the status. */
export function call<Result>(
  number: number,
  parts: Part[],
  read?: Reader<Result>,
  readFirst?: (reply: Reply, status: number) => void,
): Result {
  ensure(transport, PSA_ERROR_BAD_STATE);
  return exchange(transport, number, parts, read, readFirst);
}

/**
 * Connects to the service. Call this first, even for hashes. Calling it again changes nothing.
 * @when OPTION.MBEDTLS_PSA_CRYPTO_CLIENT
 */
export function psa_crypto_init(platform?: psa_transport_t): void {
  if (!transport) {
    exchange(platform as psa_transport_t, INIT_CALL, [uint32(WIRE_VERSION)]);
    transport = platform;
  }
}

/**
 * Has the service wipe this client's volatile keys and operations, and undoes `psa_crypto_init`.
 * @when OPTION.MBEDTLS_PSA_CRYPTO_CLIENT
 */
export function mbedtls_psa_crypto_free(): void {
  try {
    call(FREE_CALL, []);
  } catch {
    // As in C, it cannot fail. A service that is out of reach frees all this when it sees that the client has gone.
  }
  transport = undefined;
}
