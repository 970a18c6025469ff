/** Cases for the key store, for each type of key, and for random bytes. */
import {
  call,
  type Case,
  constant,
  differ,
  type Expression,
  field,
  fits,
  get,
  importKey,
  importKeyPair,
  INSUFFICIENT_MEMORY,
  INVALID_ARGUMENT,
  INVALID_HANDLE,
  KEY,
  length,
  newKey,
  NOT_PERMITTED,
  NOT_SUPPORTED,
  part,
  same,
  set,
  throws,
  USAGE,
} from '../expression.js';
import { sample } from '../reference/bytes.js';
import { ids, label, row, type Subject } from '../subject.js';
import { KEY_SIZES } from './cipher-keys.js';
import { type Derivation, derivationsOf, deriveKey } from './derivation.js';
import { type KeyPair, keyPairsOf, pairRow, publicKeyRow } from './key-pairs.js';

export const PLAIN_TYPES = ['RAW_DATA', 'DERIVE', 'PASSWORD', 'PASSWORD_HASH'].map((name) => `KEY_TYPE_${name}`);
const RAW_DATA = row('KEY_TYPE_RAW_DATA').value;
const DATA = sample('key', 16);
const MOST_SLOTS_FILLED = 128;
/** More than a derivation into any key reads, with room for candidates that are rejected. */
const DERIVED_BYTES = 2000;

const exported = (key: Expression = KEY): Expression => call('psa_export_key', key);
const bitsOfKey = field(call('psa_get_key_attributes', KEY), 'bits');

export const generateKey = (attributes: Record<string, number>): Expression =>
  set('key', newKey(call('psa_generate_key', attributes)));

/** The size and the cost of generating a key like this one. */
export function generation({ family, bits, cost }: KeyPair, { options }: Subject): { bits: number; cost: number } {
  if (family !== 'RSA') return { bits, cost };
  const allowed = Math.max(bits, 16 * Math.ceil(Number(options.MBEDTLS_RSA_GEN_KEY_MIN_BITS ?? 0) / 16));
  return { bits: allowed, cost: 60 * (allowed / 1024) ** 3.6 };
}

function plainKeyCases(id: string): Case[] {
  const type = row(id).value;
  return (KEY_SIZES[id] ?? [DATA.length]).flatMap((size) => {
    const [name, data] = [`${label(id)} key of ${size} bytes`, sample(id, size)];
    const generate = generateKey({ type, bits: 8 * size, usage: USAGE.export });
    const sized = fits(size, call('PSA_EXPORT_KEY_OUTPUT_SIZE', type, 8 * size));
    return [
      {
        name,
        covers: [id],
        steps: [importKey(type, 0, USAGE.export, data), same(exported(), data), same(bitsOfKey, 8 * size), ...sized],
      },
      { name: `${name} generate`, covers: [], steps: [generate, same(length(exported()), size)] },
    ];
  });
}

function storeCases({ slots, options }: Subject): Case[] {
  const make = (name: string, ...steps: Expression[]): Case => ({ name: `key store ${name}`, covers: [], steps });
  const add = (usage: number): Expression => importKey(RAW_DATA, 0, usage, DATA);
  const copy = newKey(call('psa_copy_key', KEY, { usage: USAGE.export }));
  const overflow = throws(INSUFFICIENT_MEMORY, call('psa_import_key', { type: RAW_DATA }, DATA));
  const id = 7;
  const persistent = make(
    'keeps a persistent key',
    newKey(call('psa_import_key', { type: RAW_DATA, usage: USAGE.export, id }, DATA)),
    ['restart'],
    same(exported(id), DATA),
    call('psa_destroy_key', id),
    ['restart'],
    throws(INVALID_HANDLE, exported(id)),
  );
  return [
    make('policy', add(0), throws(NOT_PERMITTED, exported())),
    make('destroy', add(USAGE.export), call('psa_destroy_key', KEY), throws(INVALID_HANDLE, exported())),
    make('copy', add(USAGE.export | USAGE.copy), same(exported(copy), DATA)),
    ...(slots <= MOST_SLOTS_FILLED
      ? [make(`holds ${slots}`, ...Array.from({ length: slots }, () => add(0)), overflow)]
      : []),
    ...(options.MBEDTLS_PSA_CRYPTO_STORAGE_C ? [persistent] : []),
  ];
}

function derivedPairCases(pair: KeyPair, derivation: Derivation, { has }: Subject): Case[] {
  const { name, pairType: type, bits, cost, derive } = pair;
  const expected = (): Uint8Array => {
    const output = derivation.output(derivation.secret, DERIVED_BYTES);
    let position = 0;
    return derive?.((count) => output.subarray(position, (position += count))) ?? output;
  };
  const part = pairRow(pair, 'DERIVE');
  return deriveKey(derivation, { type, bits, usage: USAGE.export }).map((steps) => {
    const shared = { name: `${name} derive`, oneOf: `${name} derive` };
    if (has(part))
      return {
        ...shared,
        covers: [part],
        cost,
        essential: [part],
        steps: [...steps, same(exported(get('derived')), expected)],
      };
    return { ...shared, covers: [], steps: [...steps.slice(0, -1), throws(NOT_SUPPORTED, steps[steps.length - 1])] };
  });
}

function pairCases(pair: KeyPair, subject: Subject, derivation?: Derivation): Case[] {
  const { family, name, parameter, bits, publicType, pairType, secret, publicKey, cost } = pair;
  const { has } = subject;
  const exportPublic = call('psa_export_public_key', KEY);
  const importPublic = (data: Expression): Expression => call('psa_import_key', { type: publicType }, data);
  const publicCases: Case[] = [
    {
      name: `${name} public key`,
      covers: ids(publicKeyRow(pair), parameter),
      steps: [
        throws([INVALID_ARGUMENT, NOT_SUPPORTED], importPublic(part(publicKey, 0, 5))),
        ...[set('key', newKey(importPublic(publicKey))), same(exportPublic, publicKey), same(bitsOfKey, bits)],
        ...fits(
          length(publicKey),
          call('PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE', publicType, bits),
          constant('PSA_EXPORT_PUBLIC_KEY_MAX_SIZE'),
        ),
      ],
    },
  ];
  const importPair = importKeyPair(pair, 0, USAGE.export);
  if (!has(pairRow(pair)))
    return [
      ...publicCases,
      { name: `${name} refuses a key pair`, covers: [], steps: [throws(NOT_SUPPORTED, importPair)] },
    ];

  const generated = generation(pair, subject);
  const generate = generateKey({ type: pairType, bits: generated.bits });
  // A key of another size has a public key of another length.
  const lengthIsKnown = generated.bits === bits ? [same(length(exportPublic), length(publicKey))] : [];
  const generating = pairRow(pair, 'GENERATE');
  return [
    ...publicCases,
    {
      name: `${name} key pair`,
      covers: ids(pairRow(pair), pairRow(pair, 'IMPORT'), pairRow(pair, 'EXPORT'), parameter),
      cost: family === 'RSA' ? 0 : cost,
      essential: [pairRow(pair)],
      steps: [
        ...[importPair, same(exported(), secret), same(exportPublic, publicKey)],
        ...fits(
          length(secret),
          call('PSA_EXPORT_KEY_OUTPUT_SIZE', pairType, bits),
          constant('PSA_EXPORT_KEY_PAIR_MAX_SIZE'),
        ),
      ],
    },
    has(generating)
      ? {
          name: `${name} generate`,
          covers: [generating],
          cost: generated.cost,
          essential: [generating],
          steps: [generate, same(bitsOfKey, generated.bits), ...lengthIsKnown, differ(exportPublic, publicKey)],
        }
      : { name: `${name} refuses to generate`, covers: [], steps: [throws(NOT_SUPPORTED, generate)] },
    ...(derivation && pair.derive ? derivedPairCases(pair, derivation, subject) : []),
  ];
}

/** Whether the config has anything that takes a key. */
export function hasKeys({ rows, options }: Subject): boolean {
  const kinds = ['key-type', 'mac', 'cipher', 'aead', 'key-derivation', 'pake'] as const;
  return (
    kinds.some((kind) => rows(kind).length > 0) ||
    Boolean(options.MBEDTLS_PSA_CRYPTO_STORAGE_C || options.PSA_TAILOR_BETA2)
  );
}

export function keyCases(subject: Subject): Case[] {
  const draw = call('psa_generate_random', 24);
  const random = {
    name: 'random bytes',
    covers: ['GENERATE_RANDOM'],
    steps: [same(length(draw), 24), differ(draw, draw)],
  };
  if (!hasKeys(subject)) return [random];
  const wanted = ['KEY_TYPE_HMAC', 'KEY_TYPE_PEPPER', ...Object.keys(KEY_SIZES)].filter(subject.has);
  const derivation = derivationsOf(subject).find(({ fixedLength }) => !fixedLength);
  return [
    random,
    ...storeCases(subject),
    ...[...PLAIN_TYPES, ...wanted].flatMap(plainKeyCases),
    ...keyPairsOf(subject).flatMap((pair) => pairCases(pair, subject, derivation)),
  ];
}
