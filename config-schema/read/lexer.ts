/** Splits C text into lines of preprocessing tokens (C17 5.1.1.2, phases 2 and 3), in one pass. */
import { LIMITS, LimitFault } from './limits.js';
import { lineStartsOf } from './source.js';

export interface Token {
  kind: 'name' | 'number' | 'string' | 'character' | 'header' | 'punctuator' | 'other';
  text: string;
  /** In the text with continued lines joined. */
  offset: number;
  /** Whether white space or a comment comes before it. */
  spaced: boolean;
  /** A macro's name that was met inside its own expansion, and so is never expanded. */
  painted?: boolean;
}

export interface Line {
  tokens: Token[];
  /** Where a comment starts that the file never closes. */
  openComment?: number;
}

const SPACE = /[^\S\n]+/y;
const NAME = /[A-Za-z_$][\w$]*/y;
const LITERAL_PREFIX = /(?:u8|[uUL])?["']/y;
const HEADER_NAME = /<[^>\n]*>|"[^"\n]*"/y;
const NUMBER_START = /\.?\d/y;
const NUMBER_PART = /[eEpP][+-]|'?\w|\./y;
const PUNCTUATOR = /\.\.\.|<<=?|>>=?|&&|\|\||\+\+|--|->|##|[-+*/%&|^<>=!]=?|[#()[\]{},;:?~.]/y;
const CONTINUATION = /\\[ \t]*\n/g;
const INCLUDES = new Set(['include', 'include_next', 'import']);

/** Joins continued lines. `lineStarts` says where each line of the file begins in the result. */
export function joinLines(original: string): { text: string; lineStarts: number[] } {
  const lineStarts = lineStartsOf(original);
  let line = 0;
  let removed = 0;
  const text = original.replace(CONTINUATION, (match: string, offset: number) => {
    while (lineStarts[line] <= offset) lineStarts[line++] -= removed;
    removed += match.length;
    return '';
  });
  while (line < lineStarts.length) lineStarts[line++] -= removed;
  return { text, lineStarts };
}

/** The end of the match at `start`, or 0. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** As in GCC, a quote that is never closed takes the rest of its line, and is no error until it is used. */
function scanLiteral(text: string, afterQuote: number): [Token['kind'], number] {
  const quote = text[afterQuote - 1];
  let end = afterQuote;
  for (; end < text.length && text[end] !== '\n'; end++) {
    if (text[end] === quote) return [quote === '"' ? 'string' : 'character', end + 1];
    if (text[end] === '\\' && text[end + 1] !== '\n') end++;
  }
  return ['other', Math.min(end, text.length)];
}

/** The kind and the end of the token at `start`. */
export function scanToken(text: string, start: number): [Token['kind'], number] {
  let end: number;
  if ((end = matchEnd(LITERAL_PREFIX, text, start))) return scanLiteral(text, end);
  if ((end = matchEnd(NAME, text, start))) return ['name', end];
  if ((end = matchEnd(NUMBER_START, text, start))) {
    for (let next: number; (next = matchEnd(NUMBER_PART, text, end)); ) end = next;
    return ['number', end];
  }
  if ((end = matchEnd(PUNCTUATOR, text, start))) return ['punctuator', end];
  return ['other', start + 1];
}

function expectsHeaderName(tokens: readonly Token[]): boolean {
  return tokens.length === 2 && tokens[0].text === '#' && INCLUDES.has(tokens[1].text);
}

/** The lexer keeps one token more than a line may have, which is how this can tell. */
export function checkLineLength(tokens: readonly Token[]): void {
  if (tokens.length > LIMITS.lineTokens) {
    throw new LimitFault(`this line has more tokens than the limit of ${LIMITS.lineTokens}`, 'shorten it');
  }
}

/** Yields each line that has tokens. Of a line that is no directive, only the first `keep` tokens are kept. */
export function* lexLines(text: string, keep = LIMITS.lineTokens + 1): Generator<Line> {
  let tokens: Token[] = [];
  let spaced = false;
  for (let offset = 0, end: number; offset < text.length; offset = end) {
    if (text[offset] === '\n') {
      if (tokens.length) {
        yield { tokens };
        tokens = [];
      }
      end = offset + 1;
    } else if (text.startsWith('/*', offset)) {
      const close = text.indexOf('*/', offset + 2);
      if (close < 0) return yield { tokens, openComment: offset };
      end = close + 2;
    } else if (text.startsWith('//', offset)) {
      end = text.indexOf('\n', offset);
      if (end < 0) break;
    } else if (!(end = matchEnd(SPACE, text, offset))) {
      let kind: Token['kind'] = 'header';
      if (expectsHeaderName(tokens)) end = matchEnd(HEADER_NAME, text, offset);
      if (!end) [kind, end] = scanToken(text, offset);
      if (tokens.length < keep || (tokens[0].text === '#' && tokens.length <= LIMITS.lineTokens)) {
        tokens.push({ kind, text: text.slice(offset, end), offset, spaced });
      }
      spaced = false;
      continue;
    }
    spaced = true;
  }
  if (tokens.length) yield { tokens };
}

/** The tokens of a piece of text that stands outside any file, such as a `-D` flag. */
export function lexFragment(text: string): Token[] {
  const [line] = lexLines(text);
  const tokens = line?.tokens ?? [];
  checkLineLength(tokens);
  return tokens;
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map(({ text, spaced }, index) => (spaced && index ? ` ${text}` : text)).join('');
}
