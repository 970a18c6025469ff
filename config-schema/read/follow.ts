/** Follows the macros that name further config files, in the order of Mbed TLS's `build_info.h`. */
import { basename } from 'node:path';
import { includeHeader } from './header.js';
import { parseHeaderName, reportMissing, search } from './include.js';
import { spell } from './lexer.js';
import type { Macro } from './macro.js';
import type { Reading } from './reading.js';
import { folderOf, identityOf } from './source.js';

function follow(reading: Reading, macro: Macro | undefined): void {
  if (!macro) return;
  reading.attempt(macro.at, () => {
    const tokens = reading.expand(macro.body);
    const text = spell(tokens);
    if (text === '' || text === '""') return;
    // A shell takes the quotes off -D NAME="file.h".
    const name = !macro.origin && /^[^"<].*\.\w+$/.test(text) ? text : parseHeaderName(tokens).name;
    const home = macro.origin ? folderOf(macro.origin) : reading.cwd;
    const place = search(reading, name, [home, ...reading.includeDirs, ...reading.configs.map(folderOf)]);
    if (place) {
      if (!reading.covered.has(identityOf(place))) includeHeader(reading, place);
    } else if (!reading.configs.some(({ path }) => basename(path) === basename(name))) {
      reportMissing(reading, name, macro.at);
    }
  });
}

/** Whether Mbed TLS would take its mechanisms from the legacy options, and never open the PSA config. */
function isLegacyConfig({ macros }: Reading): boolean {
  const names = [...macros.keys()];
  if (macros.has('MBEDTLS_PSA_CRYPTO_CONFIG') || names.some((name) => name.startsWith('PSA_WANT_'))) return false;
  return names.some((name) => /^MBEDTLS_(?:AES|ARIA|CAMELLIA|CHACHA20|DES|ECP|MD5|RSA|SHA\d+)_C$/.test(name));
}

/** The main config comes before everything else. */
export function followMainConfig(reading: Reading): void {
  follow(reading, reading.macros.get('MBEDTLS_CONFIG_FILE'));
}

/** A file that was read already, or that the user named, is not read again: it keeps its place in the order. */
export function followConfigFiles(reading: Reading): void {
  const { macros } = reading;
  followMainConfig(reading);
  follow(reading, macros.get('MBEDTLS_USER_CONFIG_FILE'));
  for (const name of ['MBEDTLS_PSA_CRYPTO_CONFIG_FILE', 'MBEDTLS_PSA_CRYPTO_USER_CONFIG_FILE']) {
    const macro = macros.get(name);
    if (macro && isLegacyConfig(reading)) {
      const message = `${name} is not followed, since MBEDTLS_PSA_CRYPTO_CONFIG is off`;
      reading.warn('config-file-ignored', macro.at, message, 'add #define MBEDTLS_PSA_CRYPTO_CONFIG, or remove this');
    } else {
      follow(reading, macro);
    }
  }
  follow(reading, macros.get('TF_PSA_CRYPTO_CONFIG_FILE'));
  follow(reading, macros.get('TF_PSA_CRYPTO_USER_CONFIG_FILE'));
}
