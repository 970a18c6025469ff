/** Powers in any group, in a sequence of operations that does not depend on the exponent. */

/** Picks by a secret bit, with no branch. */
export function select<Value>(bit: number, ifZero: Value, ifOne: Value): Value {
  return [ifZero, ifOne][bit];
}

/** A half-byte of a big-endian number, counted from the top. */
export function digitAt(secret: Uint8Array, index: number): number {
  return (secret[index >> 1] >> (index & 1 ? 0 : 4)) & 15;
}

/** Picks by a secret index, and reads every entry to do so. */
export function entryAt<Value>(table: Value[], index: number): Value {
  return table.reduce((picked, entry, at) => select(((at ^ index) - 1) >>> 31, picked, entry));
}

/**
 * For each half-byte `d` of a big-endian secret: raises `start` to the 16th power, and combines it with
 * `start * step^d`. Every entry of the table is read for every digit.
 */
export function fixedWindows<Element>(
  combine: (a: Element, b: Element) => Element,
  start: Element,
  step: Element,
  secret: Uint8Array,
): Element {
  const table = [start];
  for (let i = 0; i < 15; i++) table.push(combine(table[i], step));
  let result = start;
  for (let i = 0; i < 2 * secret.length; i++) {
    const digit = digitAt(secret, i);
    for (let j = 0; j < 4; j++) result = combine(result, result);
    result = combine(result, entryAt(table, digit));
  }
  return result;
}
