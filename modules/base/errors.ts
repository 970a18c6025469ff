/** The one error type. Its message holds the status alone, so no secret can reach a log. */
import { PSA_ERROR_INVALID_ARGUMENT } from '../api/status.js';

export function fail(status: number): never {
  throw Object.assign(Error('PSA error ' + status), { status });
}

export function ensure(condition: unknown, status: number = PSA_ERROR_INVALID_ARGUMENT): asserts condition {
  if (!condition) fail(status);
}
