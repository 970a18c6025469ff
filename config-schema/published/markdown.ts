/** What the generated pages share: a heading for each kind of mechanism, and tables. */
import type { Kind } from '../catalogue/row.js';

export const HEADINGS: Record<Kind, string> = {
  hash: 'Hashes',
  xof: 'Extendable-output functions',
  mac: 'MACs',
  cipher: 'Ciphers',
  aead: 'AEAD',
  'key-wrap': 'Key wrapping',
  'key-derivation': 'Key derivation',
  signature: 'Signatures',
  'asymmetric-encryption': 'Asymmetric encryption',
  'key-agreement': 'Key agreement',
  'key-encapsulation': 'Key encapsulation',
  pake: 'PAKE',
  'key-type': 'Key types',
  curve: 'Curves',
  group: 'Diffie-Hellman groups',
  'parameter-set': 'Parameter sets',
  random: 'Randomness',
};

export const code = (text: string): string => `\`${text}\``;

/** A column that is empty in every row is left out. */
export function table(heading: string, titles: readonly string[], rows: readonly string[][]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.filter((_, column) => rows.some((row) => row[column])).join(' | ')} |\n`;
  return `\n### ${heading}\n\n${[titles, titles.map(() => '---'), ...rows].map(line).join('')}`;
}
