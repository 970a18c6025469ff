/** Finds the known name that a misspelt one most likely meant. */

/** Longer text is not a slip of the finger, and comparing all of it would take quadratic time. */
const LONGEST_NAME = 80;

/** How many characters must be added, dropped, changed or swapped with a neighbour. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? rows[i - 1][j - 1] + 1 : Infinity;
      row.push(Math.min(rows[i][j] + (a[i] === b[j] ? 0 : 1), rows[i][j + 1] + 1, row[j] + 1, swap));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Case and punctuation do not count. */
const plain = (name: string): string => name.slice(0, LONGEST_NAME).toUpperCase().replace(/[^A-Z0-9]/g, '');

/** A wrong or missing category, as in `PSA_WANT_ALG_AES`, counts as half a slip. */
const CATEGORY = /^(PSA_WANT_)?(ALG_|KEY_TYPE_|ECC_)?/;
const core = (name: string): string => plain(name.replace(CATEGORY, ''));

export function nearest(name: string, known: readonly string[]): string {
  const distances = known.map((candidate) =>
    Math.min(editDistance(plain(name), plain(candidate)), 0.5 + editDistance(core(name), core(candidate))),
  );
  return known[distances.indexOf(Math.min(...distances))];
}
