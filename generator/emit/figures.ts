/** How a manifest's figures are named and written for people. */

/** With commas between the thousands, whatever the locale. */
export const count = (number: number): string => String(number).replace(/\B(?=(\d{3})+$)/g, ',');

/** `key derivation` for `PSA_KEY_DERIVATION_OPERATION_SIZE`; undefined for a name that is no context's size. */
export function contextFamily(name: string): string | undefined {
  return /^PSA_(\w+)_OPERATION_SIZE$/.exec(name)?.[1].toLowerCase().replaceAll('_', ' ');
}
