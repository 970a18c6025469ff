/** A mechanism has one id, such as `ALG_GCM`, and three macros that are made from it. */

export const WANT = 'PSA_WANT_';
export const ACCEL = 'MBEDTLS_PSA_ACCEL_';
export const BUILTIN = 'MBEDTLS_PSA_BUILTIN_';

export const want = (id: string): string => WANT + id;
export const accel = (id: string): string => ACCEL + id;
export const builtin = (id: string): string => BUILTIN + id;

/** The id in one of the three macros, or undefined for any other name. */
export function idOf(name: string): string | undefined {
  const prefix = [WANT, ACCEL, BUILTIN].find((candidate) => name.startsWith(candidate));
  return prefix && name.slice(prefix.length);
}
