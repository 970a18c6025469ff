/** Holds a bundle's exports against its config: what is in has its names, and what is out has none. */
import { IMPLEMENTED, type Kind, type Mechanism } from '../../../config-schema/index.js';
import { hasKeys, PLAIN_TYPES } from './cases/keys.js';
import { type Case, constant, same } from './expression.js';
import type { Subject } from './subject.js';

/** The functions that only a bundle with a mechanism of each kind may have. */
const FUNCTIONS: Partial<Record<Kind, RegExp>> = {
  hash: /^psa_hash_/,
  xof: /^psa_xof_/,
  mac: /^psa_mac_/,
  cipher: /^psa_cipher_/,
  aead: /^psa_aead_/,
  'key-wrap': /^psa_(un)?wrap_key/,
  'key-derivation': /^psa_key_derivation_/,
  signature: /^psa_(sign|verify)_/,
  'asymmetric-encryption': /^psa_asymmetric_/,
  'key-agreement': /^psa_(raw_)?key_agreement/,
  'key-encapsulation': /^psa_(en|de)capsulate/,
  pake: /^psa_pake_/,
};

/** The rows that have a constant or a macro of their own. */
const NAMED = IMPLEMENTED.filter(({ id }) => /^(ALG|KEY_TYPE)_/.test(id) && !/_KEY_PAIR_(?!BASIC)/.test(id));
const nameOf = ({ id }: Mechanism): string => `PSA_${id.replace(/_BASIC$/, '')}`;

function isIn({ id }: Mechanism, subject: Subject): boolean {
  if (PLAIN_TYPES.includes(id)) return hasKeys(subject);
  return subject.has(id) || (id === 'KEY_TYPE_HMAC' && subject.has('ALG_HMAC'));
}

export function wrongNames(subject: Subject): string[] {
  const kinds = (Object.keys(FUNCTIONS) as Kind[]).filter((kind) => subject.rows(kind).length === 0);
  const absent = new Set(NAMED.filter((each) => !isIn(each, subject)).map(nameOf));
  return subject.exports
    .filter((name) => absent.has(name) || kinds.some((kind) => FUNCTIONS[kind]?.test(name)))
    .map((name) => `${name} is exported, but the config leaves it out`);
}

/** Each name has the spec's value, and each size has the manifest's. */
export function valueCases(subject: Subject): Case[] {
  const sizes = Object.entries(subject.sizes).filter(([name]) => subject.exports.includes(name));
  const values = NAMED.filter((each) => isIn(each, subject)).map((each): [string, number] => [
    nameOf(each),
    each.value,
  ]);
  return [...values, ...sizes].map(([name, value]) => ({ name, covers: [], steps: [same(constant(name), value)] }));
}
