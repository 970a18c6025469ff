/** The bounds and defaults of a matrix's numbers. */
import { fail } from '../checked.js';

export const MAX_RANDOM = 100_000;
export const MAX_SEED = 2 ** 32 - 1;
/** The most jobs that GitLab CI makes of one; GitHub Actions allows a few more. */
export const MAX_SHARDS = 200;
export const MAX_JOBS = 256;
/** In seconds: a day. */
export const MAX_TIMEOUT = 86_400;

export const DEFAULT_SEED = 1;
export const DEFAULT_SHARDS = 4;
export const DEFAULT_TIMEOUT = 300;
/** Each job holds a compiler in memory. */
export const DEFAULT_MAX_JOBS = 8;
export const DEFAULT_CACHE = '.psa-tailor-cache';

/** Checks a number that the library's caller may have given. */
export function checkCount(what: string, value: number | undefined, min: number, max: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= min && value <= max)) return;
  fail({ code: 'bad-option', message: `${what} cannot be ${value}`, fix: `give a whole number from ${min} to ${max}` });
}
