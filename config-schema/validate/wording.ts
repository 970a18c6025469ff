/** Phrases that the diagnostics share. */
import { WANT } from '../catalogue/names.js';
import type { Location } from '../diagnostics.js';
import { type Facts, origin } from '../resolve/facts.js';

/** Judged by the name alone, which is enough to word a fix. */
export function isKconfig(at?: Location): boolean {
  return /(\.conf|\.config|defconfig|(^|[\\/])sdkconfig[\w.]*)$/.test(at?.file ?? '');
}

/** What turns an option on, in the syntax of the file that `at` is in. */
export function lineFor(name: string, at?: Location): string {
  if (at?.file.startsWith('<')) return `-D ${name}`;
  if (at?.file.endsWith('.json')) return `"${name}": true`;
  if (isKconfig(at)) return `CONFIG_${name}=y`;
  return name.startsWith(WANT) ? `#define ${name} 1` : `#define ${name}`;
}

/** `A, B or C`, cut short after `most` names. */
export function inWords(names: readonly string[], word: 'and' | 'or', most = 4): string {
  const shown = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} others`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${word} ${shown.at(-1)}` : shown.join('');
}

/** A name as the subject of a sentence, with the user's own option if that is another, and the user's line. */
export function subject(name: string, facts: Facts): { text: string; at?: Location } {
  const { name: own, at } = origin(name, facts);
  return { text: own === name ? name : `${name}, which ${own} turns on,`, at };
}

/** Suggests the first choice, and names the others. */
export function addOneOf([first, ...others]: readonly string[], at?: Location): string {
  return `add \`${lineFor(first, at)}\`${others.length > 0 ? ` (or ${inWords(others, 'or', 3)})` : ''}`;
}
