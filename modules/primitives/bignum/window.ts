/** Powers in any group, in a sequence of operations that does not depend on the exponent. */

/** Picks by a secret bit, with no branch. */
export function select<Value>(bit: number, ifZero: Value, ifOne: Value): Value {
  return [ifZero, ifOne][bit];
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
    const digit = (secret[i >> 1] >> (i & 1 ? 0 : 4)) & 15;
    for (let j = 0; j < 4; j++) result = combine(result, result);
    result = combine(result, table.reduce((picked, entry, at) => select(((at ^ digit) - 1) >>> 31, picked, entry)));
  }
  return result;
}
