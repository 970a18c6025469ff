/** Finds the file that an `#include` or a `__has_include` names, in a C compiler's order. */
import { sep } from 'node:path';
import type { Location } from '../diagnostics.js';
import { isSystemHeader } from './known-headers.js';
import { type Token, spell } from './lexer.js';
import { Fault, excerpt } from './limits.js';
import type { Reading } from './reading.js';
import { type Place, folderOf, within } from './source.js';

export interface HeaderName {
  name: string;
  angled: boolean;
}

/** Reads `"name"` or `<name>` from tokens whose macros are expanded. */
export function parseHeaderName(tokens: readonly Token[]): HeaderName {
  const text = spell(tokens);
  const match = /^(?:"([^"]+)"|<([^>]+)>)/.exec(text);
  // Projects that are built on Windows write paths with backslashes.
  if (match) return { name: (match[1] ?? match[2]).replaceAll('\\', '/'), angled: text[0] === '<' };
  const fix =
    tokens.length === 1 && tokens[0].kind === 'name'
      ? `define it, as in -D '${excerpt(text)}="file.h"'`
      : 'write "file.h" or <file.h>; on the command line, keep the shell from taking the quotes';
  throw new Fault('bad-include', text ? `${excerpt(text)} does not name a file` : "a file's name is missing", fix);
}

export function search(reading: Reading, name: string, folders: readonly Place[]): Place | undefined {
  reading.countInclude();
  return folders.map((folder) => within(folder, name)).find((place) => reading.exists(place));
}

/** With `next`, the search goes on from the `-I` directory that holds the including file. */
export function findInclude(reading: Reading, header: HeaderName, from: Place, next: boolean): Place | undefined {
  const { includeDirs } = reading;
  const { name, angled } = header;
  if (!next) return search(reading, name, angled ? includeDirs : [folderOf(from), ...includeDirs]);
  let holder = includeDirs.findIndex((folder) => within(folder, name).path === from.path);
  if (holder < 0) holder = includeDirs.findIndex((folder) => from.path.startsWith(folder.path + sep));
  return search(reading, name, includeDirs.slice(holder + 1));
}

export function reportMissing(reading: Reading, name: string, at: Location): void {
  if (isSystemHeader(name)) return;
  reading.lacksInclude = true;
  const message = `cannot find ${excerpt(name)}, so it counts as empty`;
  reading.warn('missing-include', at, message, 'if it sets options, give its directory with -I');
}
