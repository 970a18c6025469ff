/** Gives PKCS#11's return values a PSA status. No message here holds a setting. */
import * as statuses from '../../api/status.js';

/** The application finds the reason in the `cause` of the PSA error. */
export function refuse(status: number, reason: string): never {
  throw Object.assign(Error('pkcs11: ' + reason), { status });
}

/** The name of the return value behind an error of pkcs11js, less `CKR_`. Empty for any other error. */
export function returnValueOf(error: unknown): string {
  return /^CKR_(\w+)/.exec((error as Error).message)?.[1] ?? '';
}

function statusFor(name: string): number {
  const meanings: [RegExp, number][] = [
    [/_MEMORY$|^SESSION_COUNT$/, statuses.PSA_ERROR_INSUFFICIENT_MEMORY],
    [/^(PIN|USER)_|^(ACTION_PROHIBITED|FUNCTION_REJECTED)$/, statuses.PSA_ERROR_NOT_PERMITTED],
    [/_(NOT_PERMITTED|UNEXTRACTABLE|SENSITIVE|READ_ONLY|WRITE_PROTECTED)$/, statuses.PSA_ERROR_NOT_PERMITTED],
    [/^(MECHANISM|TEMPLATE|ATTRIBUTE|DOMAIN_PARAMS)_|_NOT_SUPPORTED$/, statuses.PSA_ERROR_NOT_SUPPORTED],
    [/^KEY_SIZE_RANGE$/, statuses.PSA_ERROR_NOT_SUPPORTED],
    [/^(SESSION|TOKEN|SLOT|CRYPTOKI)_|^DEVICE_REMOVED$/, statuses.PSA_ERROR_COMMUNICATION_FAILURE],
    [/^(KEY|OBJECT)_HANDLE_INVALID$/, statuses.PSA_ERROR_DOES_NOT_EXIST],
    [/^(ENCRYPTED_)?DATA_|^(ARGUMENTS_BAD|KEY_TYPE_INCONSISTENT)$/, statuses.PSA_ERROR_INVALID_ARGUMENT],
    [/^RANDOM_NO_RNG$/, statuses.PSA_ERROR_INSUFFICIENT_ENTROPY],
    [/^(DEVICE_ERROR|GENERAL_ERROR|FUNCTION_FAILED|FIPS_SELF_TEST_FAILED)$/, statuses.PSA_ERROR_HARDWARE_FAILURE],
  ];
  return meanings.find(([names]) => names.test(name))?.[1] ?? statuses.PSA_ERROR_GENERIC_ERROR;
}

/** Return values that mean something else for one call, and the status that they then get. */
export type Exception = [names: RegExp, status: number];

/** Runs calls of pkcs11js. */
export function translated<Result>(call: () => Result, exception?: Exception): Result {
  try {
    return call();
  } catch (error) {
    const name = returnValueOf(error);
    if (!name) throw error;
    return refuse(exception && exception[0].test(name) ? exception[1] : statusFor(name), 'CKR_' + name);
  }
}

/** Runs a call that has nothing more to do if it ends with one of these return values. */
export function tolerating<Result>(names: RegExp, call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (!names.test(returnValueOf(error))) throw error;
    return undefined;
  }
}
