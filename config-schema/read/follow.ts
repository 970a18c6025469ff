/** Follows the macros that name further config files, in the order of Mbed TLS's `build_info.h`. */
import { basename } from 'node:path';
import { includeHeader } from './header.js';
import { parseHeaderName, reportMissing, search } from './include.js';
import { spell } from './lexer.js';
import type { Macro } from './macro.js';
import type { Reading } from './reading.js';
import { type Place, folderOf, identityOf } from './source.js';

const ORDER = [
  'MBEDTLS_CONFIG_FILE',
  'MBEDTLS_USER_CONFIG_FILE',
  'MBEDTLS_PSA_CRYPTO_CONFIG_FILE',
  'MBEDTLS_PSA_CRYPTO_USER_CONFIG_FILE',
  'TF_PSA_CRYPTO_CONFIG_FILE',
  'TF_PSA_CRYPTO_USER_CONFIG_FILE',
];

/** The name that a macro gives, and its file. One that is not on the search path may be among the user's configs. */
function targetOf(reading: Reading, macro: Macro): { name: string; place?: Place } | undefined {
  const tokens = reading.expand(macro.body);
  const text = spell(tokens);
  if (text === '' || text === '""') return undefined;
  // A shell takes the quotes off -D NAME="file.h".
  const name = !macro.origin && /^[^"<].*\.\w+$/.test(text) ? text : parseHeaderName(tokens).name;
  const home = macro.origin ? folderOf(macro.origin) : reading.cwd;
  const place =
    search(reading, name, [home, ...reading.includeDirs, ...reading.configs.map(folderOf)]) ??
    reading.configs.find(({ path }) => basename(path) === basename(name));
  return { name, place };
}

/** Whether Mbed TLS would take its mechanisms from the legacy options, and never open the PSA config. */
function isLegacyConfig({ macros }: Reading): boolean {
  const names = [...macros.keys()];
  if (macros.has('MBEDTLS_PSA_CRYPTO_CONFIG') || names.some((name) => name.startsWith('PSA_WANT_'))) return false;
  return names.some((name) => /^MBEDTLS_(?:AES|ARIA|CAMELLIA|CHACHA20|DES|ECP|MD5|RSA|SHA\d+)_C$/.test(name));
}

/** A file that was read already, or that the user named, is not read again: it keeps its place in the order. */
function follow(reading: Reading, macro: Macro): void {
  const target = targetOf(reading, macro);
  if (!target || (target.place && reading.covered.has(identityOf(target.place)))) return;
  if (macro.name.startsWith('MBEDTLS_PSA_') && isLegacyConfig(reading)) {
    const message = `${macro.name} is not followed, since MBEDTLS_PSA_CRYPTO_CONFIG is off`;
    reading.warn('config-file-ignored', macro.at, message, 'add #define MBEDTLS_PSA_CRYPTO_CONFIG, or remove this');
  } else if (target.place) {
    includeHeader(reading, target.place);
  } else {
    reportMissing(reading, target.name, macro.at);
  }
}

/** Follows the first `count` macros of the order. Each file may define those after it. */
export function followConfigFiles(reading: Reading, count = ORDER.length): void {
  for (const name of ORDER.slice(0, count)) {
    const macro = reading.macros.get(name);
    if (macro) reading.attempt(macro.at, () => follow(reading, macro));
  }
}

/** Follows what Mbed TLS reads before a config that the user named: the main file, and more if a macro names it too. */
export function followFilesBefore(reading: Reading, config: Place): void {
  followConfigFiles(reading, 1);
  const position = ORDER.findIndex((name) => {
    const macro = reading.macros.get(name);
    const place = macro && reading.attempt(macro.at, () => targetOf(reading, macro))?.place;
    return place && identityOf(place) === identityOf(config);
  });
  if (position > 1) followConfigFiles(reading, position);
}
