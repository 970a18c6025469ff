/** Decides an `#if`: expands its macros, replaces `defined`, `__has_include` and other names, and evaluates it. */
import type { Location } from '../diagnostics.js';
import { closingIndex, isIncludeTest } from './expand.js';
import { evaluate } from './expression.js';
import { findInclude, parseHeaderName } from './include.js';
import { isNeverRead } from './known-headers.js';
import type { Token } from './lexer.js';
import { Fault, excerpt } from './limits.js';
import { macroName } from './macro.js';
import type { Reading } from './reading.js';
import type { Place } from './source.js';

export function isDefined(reading: Reading, name: string): boolean {
  return reading.macros.has(name) || isIncludeTest(name);
}

function unclosed(name: string): Fault {
  return new Fault('bad-expression', `${excerpt(name)}( lacks its )`, 'add the missing )');
}

/** The value of `name(operand)`, where `name` is no macro. */
function callHolds(reading: Reading, name: string, operand: Token[], file: Place, at: Location): boolean {
  if (isIncludeTest(name)) {
    const header = parseHeaderName(operand);
    return isNeverRead(header.name, header.angled) || !!findInclude(reading, header, file, name.endsWith('_next'));
  }
  // `__has_attribute`, `__has_builtin` and their like ask about a compiler, and there is none.
  if (name.startsWith('__has_')) return false;
  const message = `${excerpt(name)}() is not a function-like macro`;
  const fix = 'give the directory of the header that defines it with -I, or define it with -D';
  if (!reading.lacksInclude) throw new Fault('undefined-macro', message, fix);
  reading.warn('undefined-macro', at, `${message}, so it counts as 0; a missing include may define it`, fix);
  return false;
}

export function conditionHolds(reading: Reading, written: readonly Token[], file: Place, at: Location): boolean {
  const tokens = reading.expand(written, true);
  const plain: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (token.kind !== 'name') {
      plain.push(token);
      continue;
    }
    const called = tokens[index + 1]?.text === '(';
    let holds = token.text === 'true';
    if (token.text === 'defined') {
      index += called ? 2 : 1;
      holds = isDefined(reading, macroName(tokens[index]));
      if (called && tokens[++index]?.text !== ')') throw unclosed(token.text);
    } else if (called) {
      const close = closingIndex(tokens, index + 1);
      if (close < 0) throw unclosed(token.text);
      holds = callHolds(reading, token.text, tokens.slice(index + 2, close), file, at);
      index = close;
    }
    plain.push({ ...token, kind: 'number', text: holds ? '1' : '0' });
  }
  return evaluate(plain) !== 0n;
}
