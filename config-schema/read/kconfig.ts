/** Reads Kconfig fragments. Each symbol becomes the `CONFIG_` macro that Kconfig makes, and the options behind it. */
import type { Location } from '../diagnostics.js';
import { ESP_IDF_FIXED, companionsOf, espIdfCompanionsOf, optionOf } from './kconfig-names.js';
import { spell } from './lexer.js';
import { Fault, excerpt } from './limits.js';
import { isOptionName } from './macro.js';
import type { Reading } from './reading.js';
import type { Place, Source } from './source.js';

interface Setting {
  /** As C text; `undefined` is off. */
  value?: string;
  at: Location;
  origin?: Place;
}

/** By symbol, without `CONFIG_`. */
type Settings = Map<string, Setting>;

const PREFIX = 'CONFIG_';
const ASSIGNMENT = /^(\w+)\s*=(.*)$/s;
const NOT_SET = /^#\s*CONFIG_(\w+) is not set\b/;
const NUMBER = /^(?:0x[\da-f]+|-?\d+)$/i;

/** Gives the value as C text, or `undefined` for off. */
function parseValue(symbol: string, text: string): string | undefined {
  if (text[0] === '"') {
    for (let end = 1; end < text.length; end += text[end] === '\\' ? 2 : 1) {
      if (text[end] === '"') return text.slice(0, end + 1);
    }
  }
  const word = text.split('#', 1)[0].trim();
  if (word === 'n' || word === '') return undefined;
  if (word === 'y' || word === 'm') return '1';
  // Kconfig's numbers are never octal.
  if (NUMBER.test(word)) return word.replace(/^(-?)0+(?=\d)/, '$1');
  if (!optionOf(symbol)) return word;
  const message = `${excerpt(word)} is not a value for ${PREFIX}${excerpt(symbol)}`;
  throw new Fault('bad-kconfig-value', message, 'write y, n, a number or a string in double quotes');
}

function parseLine(line: string): [symbol: string, value?: string] | undefined {
  const notSet = NOT_SET.exec(line);
  if (notSet) return [notSet[1]];
  if (line[0] === '#') return undefined;
  const [, name, text] = ASSIGNMENT.exec(line) ?? [];
  if (!name) {
    const fix = 'write CONFIG_NAME=y or CONFIG_NAME=n, or start a comment with #';
    throw new Fault('bad-kconfig-line', `${excerpt(line, 80)} is not a Kconfig assignment`, fix);
  }
  if (name.startsWith(PREFIX)) {
    const symbol = name.slice(PREFIX.length);
    const value = parseValue(symbol, text.trim());
    if (symbol.startsWith('PSA_WANT_') && value?.[0] === '"') {
      throw new Fault('bad-kconfig-value', `${excerpt(name)} is a switch, not a string`, 'write y or n, unquoted');
    }
    return [symbol, value];
  }
  const meant = name.toUpperCase().replace(/^CONFIG_/, '');
  if (!isOptionName(meant)) return undefined; // Another tool's prefix, such as SB_CONFIG_.
  throw new Fault('bad-kconfig-line', `${excerpt(name)} is not a Kconfig symbol`, `write ${PREFIX}${excerpt(meant)}`);
}

/** The options that these symbols turn on, each with the line that does it. */
function translate(settings: Settings): Settings {
  const options: Settings = new Map();
  // Only a whole sdkconfig tells, by not having a symbol, that its release has no such switch.
  const espIdf = settings.has('MBEDTLS_AES_C') ? settings.get('IDF_TARGET') : undefined;
  const bring = (names: string[], setting: Setting): void => {
    for (const name of names) if (!options.has(name)) options.set(name, { ...setting, value: '1' });
  };
  const unswitched = (names: string[]): string[] => names.filter((name) => !settings.has(name));
  for (const [symbol, setting] of settings) {
    const option = optionOf(symbol);
    if (!option || setting.value === undefined) continue;
    options.set(option, setting);
    bring(companionsOf(symbol), setting);
    if (espIdf) bring(unswitched(espIdfCompanionsOf(symbol)), setting);
  }
  if (espIdf) bring(unswitched(ESP_IDF_FIXED), espIdf);
  return options;
}

/** Fragments are merged as Kconfig merges them: the last line for a symbol wins, in whichever file. */
export class KconfigReader {
  private readonly reading: Reading;
  /** Only the symbols that bear on an option. */
  private readonly settings: Settings = new Map();
  private options: Settings = new Map();

  constructor(reading: Reading) {
    this.reading = reading;
  }

  read(source: Source): void {
    const { reading } = this;
    const changes: Settings = new Map();
    source.text.split('\n').forEach((line, index) => {
      const column = line.search(/\S/) + 1;
      if (!column) return;
      const at = { file: source.shown, line: index + 1, column };
      reading.attempt(at, () => {
        const [symbol, value] = parseLine(line.trim()) ?? [];
        if (!symbol) return;
        if (value === undefined) reading.macros.delete(PREFIX + symbol);
        else reading.set(PREFIX + symbol, value, at, source);
        if (optionOf(symbol) || symbol === 'IDF_TARGET') changes.set(symbol, { value, at, origin: source });
      });
    });
    this.apply(changes);
  }

  /** Takes the symbols from a header that Kconfig generated, such as `autoconf.h`, if nothing else set an option. */
  adoptGeneratedHeader(): void {
    const macros = [...this.reading.macros.values()].filter(({ predefined }) => !predefined);
    if (this.settings.size || macros.some(({ name, origin }) => origin && isOptionName(name))) return;
    const changes: Settings = new Map();
    for (const { name, body, at, origin } of macros) {
      if (origin && name.startsWith(PREFIX)) changes.set(name.slice(PREFIX.length), { value: spell(body), at, origin });
    }
    // Such a header omits what is off, so it cannot tell which switches an ESP-IDF release lacks.
    changes.delete('IDF_TARGET');
    this.apply(changes);
  }

  private apply(changes: Settings): void {
    const { reading, settings, options: before } = this;
    for (const [symbol, setting] of changes) settings.set(symbol, setting);
    const after = (this.options = translate(settings));
    const named = new Set([...changes.keys()].flatMap((symbol) => optionOf(symbol) ?? []));
    for (const name of [...before.keys(), ...named]) if (!after.has(name)) reading.macros.delete(name);
    for (const [name, { value = '', at, origin }] of after) {
      if (named.has(name) || !before.has(name)) reading.set(name, value, at, origin);
    }
  }
}
