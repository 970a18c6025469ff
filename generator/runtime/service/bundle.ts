/** An ordinary bundle, as a service sees it. */
import { PSA_ERROR_GENERIC_ERROR } from '../../../modules/api/status.js';

export type Bundle = Readonly<Record<string, unknown>>;
export type BundleFunction = (...values: unknown[]) => unknown;

/** Takes a name from the table of calls. A function that the config leaves out is `undefined`. */
export function functionOf(bundle: Bundle, name: string): BundleFunction | undefined {
  const found = name.split('.').reduce<unknown>((holder, key) => (holder as Bundle | undefined)?.[key], bundle);
  return typeof found === 'function' ? (found as BundleFunction) : undefined;
}

export function statusOf(error: unknown): number {
  const status = (error as { status?: unknown } | undefined)?.status;
  return typeof status === 'number' && status !== 0 ? status : PSA_ERROR_GENERIC_ERROR;
}

/** Runs a call whose failure is no fault, such as cleaning up what may be gone already. Says whether it succeeded. */
export function attempt(bundle: Bundle, name: string, ...values: unknown[]): boolean {
  const run = functionOf(bundle, name);
  try {
    run?.(...values);
    return run !== undefined;
  } catch {
    return false;
  }
}
