/** Macro expansion (C17 6.10.3), with `__VA_OPT__` and GCC's `, ## __VA_ARGS__`. All of its work is metered. */
import { type Token, scanToken, spell } from './lexer.js';
import { Fault, LimitFault, checkNesting, excerpt } from './limits.js';
import type { Macro } from './macro.js';

/** What one expansion may still produce, in characters. */
export interface Budget {
  left: number;
  /** The limit, in words. */
  limit: string;
}

interface Expansion {
  macros: ReadonlyMap<string, Macro>;
  budget: Budget;
  /** The macros whose replacement is being read. */
  active: Set<string>;
  /** In a condition, the operand of `defined` stays as it is. */
  inCondition: boolean;
}

interface Call {
  macro: Macro;
  written: Token[][];
  expanded: (position: number) => Token[];
}

/** Stands for an empty operand of `##`. */
const PLACEMARKER: Token = { kind: 'other', text: '', offset: 0, spaced: false };

function charge({ budget }: Expansion, characters: number): void {
  budget.left -= characters || 1;
  if (budget.left < 0) {
    throw new LimitFault(`macro expansion passes the limit of ${budget.limit}`, 'simplify the macros that this uses');
  }
}

/** A stack of replacements, so that a long chain of macros needs no recursion. */
class Input {
  private readonly frames: { tokens: readonly Token[]; next: number; name: string }[] = [];
  private readonly active: Set<string>;

  constructor(active: Set<string>) {
    this.active = active;
  }

  push(tokens: readonly Token[], name = ''): void {
    this.frames.push({ tokens, next: 0, name });
    this.active.add(name);
  }

  peek(): Token | undefined {
    for (let top; (top = this.frames.at(-1)); this.frames.pop()) {
      if (top.next < top.tokens.length) return top.tokens[top.next];
      this.active.delete(top.name);
    }
    return undefined;
  }

  take(): Token | undefined {
    const token = this.peek();
    if (!token) return undefined;
    this.frames[this.frames.length - 1].next++;
    return token.kind === 'name' && this.active.has(token.text) ? { ...token, painted: true } : token;
  }
}

function takeArguments(expansion: Expansion, input: Input, macro: Macro): Token[][] {
  const count = macro.parameters?.size ?? 0;
  const written: Token[][] = [[]];
  input.take();
  for (let depth = 0; ; ) {
    const token = input.take();
    if (!token) throw new Fault('bad-macro-call', `the call of ${excerpt(macro.name)} never ends`, 'add the missing )');
    charge(expansion, token.text.length);
    if (token.text === '(') depth++;
    if (token.text === ')' && depth-- === 0) break;
    if (token.text === ',' && depth === 0 && !(macro.variadic && written.length === count)) written.push([]);
    else written[written.length - 1].push(token);
  }
  if (count === 0 && written.length === 1 && written[0].length === 0) return [];
  if (macro.variadic && written.length === count - 1) written.push([]);
  if (written.length === count) return written;
  const message = `${excerpt(macro.name)} takes ${count} argument${count === 1 ? '' : 's'}, not ${written.length}`;
  throw new Fault('bad-macro-call', message, 'pass one for each parameter');
}

function stringify(tokens: readonly Token[]): Token {
  const escaped = tokens.map((token) =>
    token.kind === 'string' || token.kind === 'character'
      ? { ...token, text: token.text.replace(/["\\]/g, '\\$&') }
      : token,
  );
  return { kind: 'string', text: `"${spell(escaped)}"`, offset: 0, spaced: false };
}

function paste(left: Token, right: Token): Token {
  if (!left.text) return { ...right, spaced: left.spaced };
  if (!right.text) return left;
  const text = left.text + right.text;
  const [kind, end] = scanToken(text, 0);
  if (end === text.length) return { kind, text, offset: left.offset, spaced: left.spaced };
  const message = `joining ${excerpt(left.text)} and ${excerpt(right.text)} with ## does not give one token`;
  throw new Fault('bad-paste', message, 'remove the ##');
}

/** The index of the `)` that closes the `(` at `open`, or -1. */
export function closingIndex(tokens: readonly Token[], open: number): number {
  if (tokens[open]?.text !== '(') return -1;
  for (let index = open, depth = 0; index < tokens.length; index++) {
    if (tokens[index].text === '(') depth++;
    if (tokens[index].text === ')' && --depth === 0) return index;
  }
  return -1;
}

/** Puts a call's arguments into `body`, and applies `#` and `##`. */
function substitute(expansion: Expansion, call: Call, body: readonly Token[]): Token[] {
  const { macro, written } = call;
  const rest = macro.variadic ? written.length - 1 : -1;
  const result: Token[] = [];
  let index = 0;

  const takeOperand = (asWritten: boolean): Token[] => {
    const token = body[index++];
    if (token.text === '__VA_OPT__' && macro.variadic) {
      const close = closingIndex(body, index);
      const inner = body.slice(index + 1, close);
      if (close < 0 || inner.some(({ text }) => text === token.text) || inner.at(-1)?.text === '#') {
        throw new Fault('bad-macro', `${excerpt(macro.name)} has a malformed __VA_OPT__`, 'write __VA_OPT__(text)');
      }
      charge(expansion, inner.length);
      index = close + 1;
      return call.expanded(rest).length ? substitute(expansion, call, inner) : [];
    }
    const position = macro.parameters?.get(token.text);
    if (position === undefined) return [token];
    return asWritten || body[index]?.text === '##' ? written[position] : call.expanded(position);
  };

  for (let pasting = false; index < body.length; ) {
    const { text, spaced } = body[index];
    if (text === '##') {
      charge(expansion, text.length);
      pasting = result.length > 0;
      index++;
      continue;
    }
    const quoting = text === '#' && macro.parameters !== undefined;
    if (quoting) index++;
    let operand = takeOperand(pasting || quoting);
    if (quoting) operand = [stringify(operand)];
    if (pasting && result.at(-1)?.text === ',' && macro.parameters?.get(text) === rest) {
      if (!operand.length) result.pop();
      pasting = false;
    }
    const first = { ...(operand[0] ?? PLACEMARKER), spaced };
    const head = pasting ? paste(result.pop() ?? PLACEMARKER, first) : first;
    for (const token of [head, ...operand.slice(1)]) {
      charge(expansion, token.text.length);
      result.push(token);
    }
    pasting = false;
  }
  return result.filter(({ text }) => text);
}

/** Moves the operand of `defined`, or a `<header>` operand of `__has_include`, to the output unexpanded. */
function passOperand(operator: string, input: Input, output: Token[]): void {
  const pass = (): void => {
    const token = input.take();
    if (token) output.push(token);
  };
  if (input.peek()?.text === '(') pass();
  if (operator === 'defined') pass();
  else if (input.peek()?.text === '<') while (input.peek() && output.at(-1)?.text !== '>') pass();
}

function expandAt(expansion: Expansion, tokens: readonly Token[], depth: number): Token[] {
  checkNesting(depth, 'macro calls are');
  const input = new Input(expansion.active);
  const output: Token[] = [];
  input.push(tokens);
  for (let token; (token = input.take()); ) {
    const macro = token.kind === 'name' && !token.painted ? expansion.macros.get(token.text) : undefined;
    if (!macro || (macro.parameters && input.peek()?.text !== '(')) {
      output.push(token);
      if (expansion.inCondition && depth === 0 && (token.text === 'defined' || isIncludeTest(token.text))) {
        passOperand(token.text, input, output);
      }
      continue;
    }
    const written = macro.parameters ? takeArguments(expansion, input, macro) : [];
    const cache: Token[][] = [];
    const expanded = (position: number): Token[] =>
      (cache[position] ??= expandAt(expansion, written[position], depth + 1));
    const replacement = substitute(expansion, { macro, written, expanded }, macro.body);
    if (replacement.length) replacement[0] = { ...replacement[0], spaced: token.spaced };
    input.push(replacement, macro.name);
  }
  return output;
}

export function isIncludeTest(name: string): boolean {
  return name === '__has_include' || name === '__has_include_next';
}

export function expand(
  tokens: readonly Token[],
  macros: ReadonlyMap<string, Macro>,
  budget: Budget,
  inCondition = false,
): Token[] {
  return expandAt({ macros, budget, active: new Set(), inCondition }, tokens, 0);
}
