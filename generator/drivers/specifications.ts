/** Parses the algorithm and key type specifications of a manifest into predicates. No text is run as code. */
import { MECHANISMS } from '../../config-schema/index.js';
import { nearest } from '../../config-schema/validate/nearest.js';
import * as kinds from '../../modules/api/algorithm-kinds.js';
import * as algorithmMacros from '../../modules/api/algorithm-macros.js';
import * as algorithms from '../../modules/api/algorithms.js';
import * as keyMacros from '../../modules/api/key-macros.js';
import * as keyTypes from '../../modules/api/key-types.js';

export type Matcher = (value: number) => boolean;

/** What is wrong with a specification. The manifest's reader adds where. */
export class BadSpecification extends Error {
  readonly fix: string;

  constructor(message: string, fix: string) {
    super(message);
    this.fix = fix;
  }
}

interface Term {
  name: string;
  operands?: Term[];
}

const ANY_FAMILY = '_';
const MAX_LENGTH = 200;
const SHORTENED = 'PSA_ALG_AEAD_WITH_SHORTENED_TAG';

const NAMES = new Map<string, unknown>([
  // Mechanisms that are real and not implemented may be named. They match nothing that a config has.
  ...MECHANISMS.filter(({ id, provider }) => provider === 'none' && /^(ALG|KEY_TYPE)_/.test(id)).map(
    ({ id, value }): [string, unknown] => [`PSA_${id}`, value],
  ),
  ...[algorithms, algorithmMacros, keyTypes, keyMacros]
    .flatMap((module) => Object.entries(module))
    .filter(([name]) => /^PSA_(ALG|KEY_TYPE|\w+_FAMILY)_/.test(name) && !/_(IS|GET)_/.test(name)),
]);

function parse(text: string, example: string): Term {
  const tokens = text.length > MAX_LENGTH ? [] : (text.match(/\w+|\S/g) ?? []);
  const refuse = (): never => {
    const shown = JSON.stringify(text.slice(0, MAX_LENGTH));
    throw new BadSpecification(`${shown} is not a constant or a macro call`, `write it as in C, such as ${example}`);
  };
  const term = (): Term => {
    const name = tokens.shift() ?? '';
    if (!/^\w+$/.test(name)) refuse();
    if (tokens[0] !== '(') return { name };
    const operands: Term[] = [];
    do {
      tokens.shift();
      operands.push(term());
    } while ((tokens[0] as string) === ',');
    return tokens.shift() === ')' ? { name, operands } : refuse();
  };
  const whole = term();
  return tokens.length > 0 ? refuse() : whole;
}

function valueOf({ name, operands }: Term, kind: RegExp): number {
  if (!operands && kind.test('0') && /^(\d{1,9}|0x[\da-f]{1,8})$/i.test(name)) return Number(name);
  const meaning = kind.test(name) ? NAMES.get(name) : undefined;
  if (meaning === undefined) {
    const known = [...NAMES.keys()].filter((each) => kind.test(each));
    throw new BadSpecification(`${name} is not a name that can stand here`, `write ${nearest(name, known)}`);
  }
  const arity = typeof meaning === 'function' ? meaning.length : 0;
  if (arity !== (operands?.length ?? 0)) {
    const fix = arity
      ? 'give each, such as PSA_ALG_ANY_HASH for a hash or _ for a curve family'
      : `write ${name} alone`;
    throw new BadSpecification(`${name} takes ${arity || 'no'} argument${arity === 1 ? '' : 's'}`, fix);
  }
  if (typeof meaning !== 'function') return Number(meaning);
  const operandKind = name.startsWith('PSA_ALG_') ? /^(PSA_ALG_|\d)/ : /^(PSA_\w+_FAMILY_|\d)/;
  return meaning(...(operands ?? []).map((operand) => valueOf(operand, operandKind))) as number;
}

/** `PSA_ALG_ANY_HASH` stands for every hash, and for none. An AEAD's plain name stands for every tag length. */
export function algorithmMatcher(text: string): Matcher {
  const term = parse(text, 'PSA_ALG_ECDSA(PSA_ALG_SHA_256)');
  const value = valueOf(term, /^PSA_ALG_/);
  const length = kinds.encodedLength(value);
  if (kinds.isMac(value) && length) {
    throw new BadSpecification('a driver is offered every length of a MAC, or none', 'name the full-length MAC');
  }
  if (kinds.isAead(value) && term.name !== SHORTENED) {
    const least = value & kinds.AT_LEAST_FLAG ? length : 0;
    return (alg) => kinds.differInLengthAlone(alg, value) && kinds.encodedLength(alg) >= least;
  }
  if (kinds.usesHash(value, algorithms.PSA_ALG_ANY_HASH)) return (alg) => kinds.scheme(alg) === kinds.scheme(value);
  return (alg) => alg === value;
}

export function keyTypeMatcher(text: string): Matcher {
  const term = parse(text, 'PSA_KEY_TYPE_ECC_KEY_PAIR(PSA_ECC_FAMILY_SECP_R1)');
  const isAnyFamily = term.operands?.length === 1 && term.operands[0].name === ANY_FAMILY;
  const value = valueOf(isAnyFamily ? { ...term, operands: [{ name: '0' }] } : term, /^PSA_KEY_TYPE_/);
  const FAMILY_BITS = 0x7f;
  return (type) => (isAnyFamily ? type & ~FAMILY_BITS : type) === value;
}
