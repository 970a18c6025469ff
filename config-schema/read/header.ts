/** Reads a C header: obeys its directives, and passes over the C between them. */
import { type Location, formatLocation } from '../diagnostics.js';
import { conditionHolds, isDefined } from './condition.js';
import { findInclude, parseHeaderName, reportMissing } from './include.js';
import { isNeverRead } from './known-headers.js';
import { type Token, checkLineLength, joinLines, lexLines, spell } from './lexer.js';
import { Fault, checkNesting, excerpt } from './limits.js';
import { type Macro, isOptionName, macroName, parseMacro } from './macro.js';
import type { Reading } from './reading.js';
import { type Place, type Source, identityOf, locator } from './source.js';

interface Directive {
  name: string;
  operands: Token[];
  at: Location;
  /** Where the first operand is. */
  operandAt: Location;
}

/** An `#if` that has not met its `#endif`. */
interface Block {
  at: Location;
  active: boolean;
  /** No later branch may be taken. */
  settled: boolean;
  hadElse: boolean;
}

const OPENERS = new Set(['if', 'ifdef', 'ifndef']);
const BRANCHES = new Set(['elif', 'elifdef', 'elifndef', 'else']);
const IGNORED = new Set(['line', 'ident', 'sccs', 'assert', 'unassert']);
const LONGEST_MESSAGE = 1000;
/** Enough of a line of C to see that it was meant to set an option. */
const STRAY_TOKENS = 2;

function branchHolds(reading: Reading, source: Source, { name, operands, operandAt }: Directive): boolean {
  if (name === 'else') return true;
  const holds = reading.attempt(operandAt, () =>
    name.endsWith('def')
      ? isDefined(reading, macroName(operands[0])) !== name.endsWith('ndef')
      : conditionHolds(reading, operands, source, operandAt),
  );
  return holds ?? false;
}

function obeyConditional(reading: Reading, source: Source, blocks: Block[], directive: Directive): void {
  const { name, at } = directive;
  if (OPENERS.has(name)) {
    blocks.push({ at, active: false, settled: blocks.at(-1)?.active === false, hadElse: false });
    checkNesting(blocks.length, '#if blocks are');
  }
  const block = blocks.at(-1);
  if (!block) throw new Fault('unbalanced-conditional', `#${name} has no #if`, 'remove it, or add the #if');
  if (name === 'endif') {
    blocks.pop();
    return;
  }
  block.active = !block.settled && branchHolds(reading, source, directive);
  block.settled ||= block.active;
  if (block.hadElse) {
    const fix = `put #else last in the block that opens on line ${block.at.line}, or add a missing #endif`;
    throw new Fault('unbalanced-conditional', `#${name} comes after #else`, fix);
  }
  block.hadElse = name === 'else';
}

/** A header wins over an earlier value, as in C, even over one from `-D`. That surprises where it shapes a bundle. */
function warnIfReplaced(reading: Reading, { name, body, at }: Macro): void {
  const earlier = reading.macros.get(name);
  if (!earlier?.body.length || !body.length || !/^(?:MBEDTLS_)?PSA_/.test(name)) return;
  if (earlier.body.length === body.length && body.every(({ text }, index) => text === earlier.body[index].text)) return;
  const message = `${excerpt(name)} had another value at ${formatLocation(earlier.at)}; this one replaces it`;
  reading.warn('macro-redefined', at, message, 'put #undef before this line, or #ifndef around it');
}

function obeyPragma(reading: Reading, source: Source, [pragma, , operand]: Token[]): void {
  if (pragma?.text === 'once') reading.once.add(source.identity);
  if (operand?.kind !== 'string') return;
  const name = operand.text.slice(1, -1);
  const saved = reading.savedMacros.get(name) ?? [];
  if (pragma.text === 'push_macro') {
    saved.push(reading.macros.get(name));
    reading.savedMacros.set(name, saved);
  } else if (pragma.text === 'pop_macro' && saved.length) {
    const macro = saved.pop();
    if (macro) reading.define(macro);
    else reading.macros.delete(name);
  }
}

function obeyInclude(reading: Reading, source: Source, { name, operands, operandAt }: Directive): void {
  const header = parseHeaderName(reading.expand(operands));
  if (isNeverRead(header.name, header.angled)) return;
  const place = findInclude(reading, header, source, name === 'include_next');
  if (place) includeHeader(reading, place);
  else reportMissing(reading, header.name, operandAt);
}

function obey(reading: Reading, source: Source, directive: Directive): void {
  const { name, operands, at, operandAt } = directive;
  if (name === 'define') {
    const macro = parseMacro(operands, operandAt, source);
    warnIfReplaced(reading, macro);
    reading.define(macro);
  } else if (name === 'undef') {
    reading.macros.delete(macroName(operands[0]));
  } else if (name === 'include' || name === 'include_next' || name === 'import') {
    obeyInclude(reading, source, directive);
  } else if (name === 'error' || name === 'warning') {
    const message = `#${name} ${excerpt(spell(operands), LONGEST_MESSAGE)}`.trimEnd();
    const fix = 'the config itself says this; if it expects a macro from your build, pass that with -D';
    reading.report({ severity: name, code: `${name}-directive`, message, at, fix });
  } else if (name === 'pragma') {
    obeyPragma(reading, source, operands);
  } else if (!IGNORED.has(name) && !/^\d/.test(name)) {
    const fix = 'check its spelling; in a C header, a comment starts with // or /*';
    throw new Fault('unknown-directive', `#${excerpt(name)} is not a directive`, fix);
  }
}

/** The option that a line of stray C seems meant to set, as in `define PSA_WANT_X` or `CONFIG_PSA_WANT_X=y`. */
function strayOption([first, second]: Token[]): string | undefined {
  if (first.text === 'define') return second && isOptionName(second.text) ? second.text : undefined;
  const name = first.text.replace(/^CONFIG_/, '');
  return name.startsWith('PSA_WANT_') && second?.text !== ',' ? name : undefined;
}

/** The macro that a first directive tests, if it could open an include guard. */
function guardOf({ name, operands }: Directive): string | undefined {
  if (name === 'ifndef') return operands[0]?.text;
  if (name !== 'if') return undefined;
  return /^! ?defined\b ?\(? ?(\w+) ?\)?$/.exec(spell(operands))?.[1];
}

export function readHeader(reading: Reading, source: Source): void {
  if (reading.once.has(source.identity)) return;
  const { text, lineStarts } = joinLines(source.text);
  const locate = locator(source.shown, lineStarts);
  const blocks: Block[] = [];
  let guard: string | undefined;
  let first = true;
  for (const { tokens, openComment } of lexLines(text, STRAY_TOKENS)) {
    const active = blocks.at(-1)?.active ?? true;
    if (openComment !== undefined) {
      reading.error('unclosed-comment', locate(openComment), 'this comment never ends', 'close it with */');
      return;
    }
    if (tokens[0].text !== '#') {
      const option = active && strayOption(tokens);
      if (!option) continue;
      const message = `this line is no directive, so it does not set ${excerpt(option)}`;
      reading.warn('stray-option', locate(tokens[0].offset), message, `write #define ${excerpt(option)} 1`);
    } else if (tokens.length > 1) {
      const name = tokens[1].text;
      const at = locate(tokens[0].offset);
      reading.attempt(at, () => checkLineLength(tokens));
      const directive = { name, operands: tokens.slice(2), at, operandAt: locate((tokens[2] ?? tokens[0]).offset) };
      if (!blocks.length) guard = first ? guardOf(directive) : undefined;
      if (blocks.length === 1 && BRANCHES.has(name)) guard = undefined;
      first = false;
      if (OPENERS.has(name) || BRANCHES.has(name) || name === 'endif') {
        reading.attempt(at, () => obeyConditional(reading, source, blocks, directive));
      } else if (active) {
        reading.attempt(name.startsWith('include') ? directive.operandAt : at, () => obey(reading, source, directive));
      }
    }
  }
  for (const { at } of blocks) reading.error('unbalanced-conditional', at, 'this #if has no #endif', 'add the #endif');
  if (guard) reading.guards.set(source.identity, guard);
}

export function includeHeader(reading: Reading, place: Place): void {
  const identity = identityOf(place);
  if (reading.once.has(identity) || reading.macros.has(reading.guards.get(identity) ?? '')) return;
  reading.read(place, (source) => readHeader(reading, source));
}
