/** Finds the known name that a misspelt one most likely meant. */

/** Longer text is not a slip of the finger, and comparing all of it would take quadratic time. */
const LONGEST_NAME = 80;

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const current = [i + 1];
    for (let j = 0; j < b.length; j++) {
      current.push(Math.min(previous[j] + (a[i] === b[j] ? 0 : 1), previous[j + 1] + 1, current[j] + 1));
    }
    previous = current;
  }
  return previous[b.length];
}

/** Case and punctuation do not count. */
const plain = (name: string): string => name.slice(0, LONGEST_NAME).toUpperCase().replace(/[^A-Z0-9]/g, '');

/** A wrong or missing category, as in `PSA_WANT_ALG_AES`, counts as one slip. */
const core = (name: string): string => plain(name.replace(/^(PSA_WANT_|MBEDTLS_PSA_ACCEL_)?(ALG_|KEY_TYPE_|ECC_)?/, ''));

export function nearest(name: string, known: readonly string[]): string {
  const distances = known.map((candidate) =>
    Math.min(editDistance(plain(name), plain(candidate)), 0.5 + editDistance(core(name), core(candidate))),
  );
  return known[distances.indexOf(Math.min(...distances))];
}
