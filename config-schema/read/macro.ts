/** A macro's definition, and the parsing of what follows `#define`. */
import type { Location } from '../diagnostics.js';
import type { Token } from './lexer.js';
import { Fault, excerpt } from './limits.js';
import type { Place } from './source.js';

export interface Macro {
  name: string;
  /** Each parameter's position. An object-like macro has no such map. */
  parameters?: Map<string, number>;
  variadic?: boolean;
  body: Token[];
  at: Location;
  /** The file that defines it, unless the command line does. */
  origin?: Place;
  predefined?: boolean;
}

/** Whether a name is among those that Mbed TLS, or a vendor's PSA layer, is configured by. */
export function isOptionName(name: string): boolean {
  return /^(?:PSA|MBEDTLS|TF_PSA_CRYPTO)_\w+$/.test(name);
}

export function macroName(token: Token | undefined): string {
  if (token?.kind === 'name' && token.text !== 'defined') return token.text;
  const message = token ? `${excerpt(token.text)} cannot be a macro's name` : "a macro's name is missing";
  throw new Fault('bad-macro-name', message, 'write a name of letters, digits and underscores');
}

function badDefinition(name: string, what: string, fix: string): Fault {
  return new Fault('bad-macro', `the definition of ${excerpt(name)} ${what}`, fix);
}

/** Reads the list that opens at `tokens[1]`, and gives the index of what follows it. */
function parseParameters(macro: Macro, tokens: readonly Token[]): number {
  const parameters = (macro.parameters = new Map<string, number>());
  if (tokens[2]?.text === ')') return 3;
  for (let index = 2; index < tokens.length; ) {
    const name = tokens[index].kind === 'name' ? tokens[index++].text : undefined;
    macro.variadic = tokens[index]?.text === '...';
    if (macro.variadic) index++;
    else if (!name) break;
    if (parameters.has(name ?? '__VA_ARGS__')) break;
    parameters.set(name ?? '__VA_ARGS__', parameters.size);
    const separator = tokens[index++]?.text;
    if (separator === ')') return index;
    if (separator !== ',' || macro.variadic) break;
  }
  const fix = 'list distinct names, as in (a, b); if the parenthesis starts a value, put a space before it';
  throw badDefinition(macro.name, 'has a malformed parameter list', fix);
}

/** `tokens` starts with the macro's name. */
export function parseMacro(tokens: readonly Token[], at: Location, origin?: Place): Macro {
  const name = macroName(tokens[0]);
  const macro: Macro = { name, body: [], at, origin };
  const next: Token | undefined = tokens[1];
  const touches = next !== undefined && !next.spaced;
  if (touches && next.text !== '(' && isOptionName(name)) {
    // C would define a shorter name than was meant, as with PSA_WANT_ALG_SHA-256.
    const fix = 'names hold only letters, digits and underscores, and a space comes before the value';
    throw badDefinition(name, `has ${excerpt(next.text)} right after the name`, fix);
  }
  const body = (macro.body = tokens.slice(touches && next.text === '(' ? parseParameters(macro, tokens) : 1));
  if (body[0]?.text === '##' || body.at(-1)?.text === '##') {
    throw badDefinition(name, 'starts or ends with ##', 'put ## between the two things that it joins');
  }
  const { parameters } = macro;
  const isOperand = (token?: Token): boolean => !!token && (parameters?.has(token.text) || token.text === '__VA_OPT__');
  if (parameters && body.some((token, index) => token.text === '#' && !isOperand(body[index + 1]))) {
    throw badDefinition(name, 'has a # that no parameter follows', "put a parameter's name after it");
  }
  return macro;
}
