/** A thin client's operations. The state is the service's handle, or 0 while the operation is inactive. */
import { PSA_ERROR_COMMUNICATION_FAILURE } from '../api/status.js';
import { dataView, wipe } from '../base/bytes.js';
import { newOperation, stateOf, type Operation } from '../core/operation.js';
import { readUint32, uint32, type Part, type Reply } from './fields.js';
import { FAMILY_MASK, HANDLE_SIZE } from './protocol.js';
import { call, isConnected, type Reader } from './transport.js';

export function newHandle(family: number, memory?: Uint8Array): Operation {
  return newOperation(family, HANDLE_SIZE, memory);
}

/** Checks that a caller's argument is an operation that this call takes. */
function memoryOf(number: number, operation: Operation): DataView {
  return dataView(stateOf(operation, number & FAMILY_MASK));
}

export function handle(number: number, operation: Operation): Part {
  return uint32(memoryOf(number, operation).getUint32(0, true));
}

/** The operation is inactive afterwards, even if the service cannot be told. */
export function abort(family: number, operation: Operation): void {
  const held = memoryOf(family, operation).getUint32(0, true);
  wipe(operation.$state);
  if (held && isConnected()) call(family, [uint32(held)], readUint32);
}

function abandon(number: number, operation: Operation): void {
  try {
    abort(number & FAMILY_MASK, operation);
  } catch {
    // The caller is about to get the error that came first.
  }
}

/**
 * Runs one call of an operation. Without a sound answer there is no knowing whether the service took the input, so the
 * operation is aborted: to go on might give a wrong result.
 */
export function callOn<Result>(number: number, operation: Operation, parts: Part[], read?: Reader<Result>): Result {
  const memory = memoryOf(number, operation);
  let next: number | undefined;
  const readHandle = (reply: Reply, status: number): void => {
    if (!status || reply.$read < reply.$message.length) next = readUint32(reply);
  };
  try {
    return call(number, parts, read, readHandle);
  } catch (error) {
    if ((error as { status: number }).status === PSA_ERROR_COMMUNICATION_FAILURE) next = undefined;
    throw error;
  } finally {
    if (next === undefined) abandon(number, operation);
    else memory.setUint32(0, next, true);
  }
}

/** The same for a call that also aborts its operation when an argument is refused. */
export function step<Result>(number: number, operation: Operation, write: () => Part[], read?: Reader<Result>): Result {
  let parts;
  try {
    parts = write();
  } finally {
    if (!parts) abandon(number, operation);
  }
  return callOn(number, operation, parts, read);
}
