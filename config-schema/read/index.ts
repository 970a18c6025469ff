/** Reads configs of any format, in order and as one, into the macros that are defined at the end. */
import { resolve } from 'node:path';
import type { Location } from '../diagnostics.js';
import type { ConfigInput, Define, ReadResult } from '../types.js';
import { followConfigFiles, followFilesBefore } from './follow.js';
import { detectFormat } from './format.js';
import { readHeader } from './header.js';
import { parseJsonConfig } from './json.js';
import { KconfigReader } from './kconfig.js';
import { lexFragment } from './lexer.js';
import { Fault, excerpt } from './limits.js';
import { locateConfig } from './locate-config.js';
import { parseMacro } from './macro.js';
import { Reading, Stopped } from './reading.js';
import { type Place, type Source, folderOf, identityOf } from './source.js';
import { finalDefines } from './values.js';

/** `build_info.h` defines these before it reads a config. */
const PREDEFINED = {
  MBEDTLS_VERSION_MAJOR: '3',
  MBEDTLS_VERSION_MINOR: '6',
  MBEDTLS_VERSION_PATCH: '6',
  MBEDTLS_VERSION_NUMBER: '0x03060600',
};
const FLAG_NAME = /^[A-Za-z_$][\w$]*$/;

/** The line is the flag's position among those of its kind. */
function flagLocation(index: number): Location {
  return { file: '<command line>', line: index + 1, column: 1 };
}

function applyDefine(reading: Reading, flag: string, at: Location): void {
  const equals = flag.indexOf('=');
  const [head, value] = equals < 0 ? [flag, '1'] : [flag.slice(0, equals), flag.slice(equals + 1)];
  if (!FLAG_NAME.test(head.split('(', 1)[0].trim())) {
    throw new Fault('bad-macro-name', `-D ${excerpt(flag)} does not name a macro`, 'write -D NAME or -D NAME=VALUE');
  }
  reading.define(parseMacro(lexFragment(`${head} ${value}`), at));
}

function applyUndefine(reading: Reading, name: string): void {
  if (!FLAG_NAME.test(name)) {
    throw new Fault('bad-macro-name', `-U ${excerpt(name)} does not name a macro`, 'write -U NAME, with no value');
  }
  reading.macros.delete(name);
}

function readJson(reading: Reading, kconfig: KconfigReader, source: Source): void {
  const { bases, options } = parseJsonConfig(reading, source);
  for (const { name, at } of bases) {
    reading.attempt(at, () => {
      const base = locateConfig(reading, name, folderOf(source));
      const identity = identityOf(base);
      const start = reading.stack.findIndex((open) => open.identity === identity);
      if (start >= 0) {
        const cycle = [...reading.stack.slice(start), base].map(({ shown }) => shown).join(' -> ');
        throw new Fault('extends-cycle', `"extends" goes round in a cycle: ${cycle}`, 'remove one of these links');
      }
      readAnyFormat(reading, kconfig, base);
    });
  }
  // The files that a base names are a part of it, so this file's keys must come after them.
  if (bases.length) followConfigFiles(reading);
  for (const { name, value, at } of options) {
    if (value === false) reading.macros.delete(name);
    else reading.set(name, String(Number(value)), at, source);
  }
}

function readAnyFormat(reading: Reading, kconfig: KconfigReader, place: Place): void {
  reading.read(place, (source) => {
    const format = detectFormat(source.path, source.text);
    if (format === 'json') readJson(reading, kconfig, source);
    else if (format === 'kconfig') kconfig.read(source);
    else readHeader(reading, source);
  });
}

function readAll(reading: Reading, { configs, defines = [], undefines = [] }: ConfigInput): Map<string, Define> {
  for (const [name, value] of Object.entries(PREDEFINED)) {
    reading.define({ name, body: lexFragment(value), at: flagLocation(0), predefined: true });
  }
  defines.forEach((flag, index) => {
    const at = flagLocation(index);
    reading.attempt(at, () => applyDefine(reading, flag, at));
  });
  for (const name of configs) {
    const place = reading.attempt(undefined, () => locateConfig(reading, name, reading.cwd));
    if (!place) continue;
    reading.configs.push(place);
    reading.covered.add(identityOf(place));
  }
  const kconfig = new KconfigReader(reading);
  for (const place of reading.configs) {
    followFilesBefore(reading, place);
    reading.attempt(undefined, () => readAnyFormat(reading, kconfig, place));
  }
  reading.attempt(undefined, () => kconfig.adoptGeneratedHeader());
  followConfigFiles(reading);
  undefines.forEach((name, index) => reading.attempt(flagLocation(index), () => applyUndefine(reading, name)));
  return finalDefines(reading);
}

/** Bad input never throws: it gives diagnostics. Past a limit, reading stops and there are no defines. */
export function readConfig(input: ConfigInput): ReadResult {
  const reading = new Reading(resolve(input.cwd ?? '.'), input.includeDirs ?? []);
  let defines = new Map<string, Define>();
  try {
    defines = readAll(reading, input);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
  return { defines, files: [...reading.files], absent: [...reading.absent], diagnostics: reading.diagnostics };
}
