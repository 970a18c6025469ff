/** Cases for key derivation. */
import type { Mechanism } from '../../../../config-schema/index.js';
import {
  BAD_STATE,
  call,
  type Case,
  type Expression,
  flip,
  get,
  importKey,
  inCallerMemory,
  INVALID_SIGNATURE,
  join,
  KEY,
  lazy,
  newKey,
  OPERATION,
  same,
  set,
  startOperation,
  step,
  throws,
  USAGE,
} from '../expression.js';
import { concat, CONTEXT, sample, stream, toBytes, utf8 } from '../reference/bytes.js';
import { cmac } from '../reference/ciphers.js';
import { HASHES, hkdf, hkdfExpand, hmac, pbkdf2, pbkdf2With, tls12Prf } from '../reference/hashes.js';
import { algorithm, ids, label, row, type Subject } from '../subject.js';
import { cmacKeys } from './cipher-keys.js';
import { hmacHashes } from './hashes.js';

const STEP = {
  secret: 0x101,
  password: 0x102,
  label: 0x201,
  salt: 0x202,
  info: 0x203,
  seed: 0x204,
  cost: 0x205,
  context: 0x206,
};
const [SALT, SEED, LABEL] = [sample('salt', 13), sample('seed', 64), utf8('a label')];
const ROUNDS = 3;
const OUTPUT_LENGTH = 70;
/** SP 800-108's L, for an operation whose capacity was left as it starts. */
const FULL_LENGTH = toBytes(8 * (2 ** 29 - 1), 4);

export interface Derivation {
  name: string;
  covers: string[];
  alg: number;
  /** Its secret input. */
  secret: Uint8Array;
  /** If the secret must be a key of this type. */
  keyType?: number;
  secretStep: number;
  /** The inputs that come before and after the secret. */
  before: Expression[];
  after: Expression[];
  /** If it gives only this many bytes. */
  fixedLength?: number;
  output(secret: Uint8Array, length: number): Uint8Array;
}

type Details = Partial<Derivation> & Pick<Derivation, 'output'>;

const input = (name: keyof typeof STEP, data: Uint8Array): Expression =>
  step('key_derivation_input_bytes', STEP[name], data);
const stretching = {
  secretStep: STEP.password,
  before: [step('key_derivation_input_integer', STEP.cost, ROUNDS), input('salt', SALT)],
};
const labelled = { after: [input('label', LABEL), input('context', CONTEXT)] };
const fixedInput = concat(LABEL, [0], CONTEXT, FULL_LENGTH);
const tls = { before: [input('seed', SEED)], after: [input('label', LABEL)] };

function onHash({ id, lengths: { digest = 0 } = {} }: Mechanism): Record<string, Details | false> {
  const hash = HASHES[id];
  // TLS 1.2 has cipher suites with these two alone.
  const isForTls = id === 'ALG_SHA_256' || id === 'ALG_SHA_384';
  const premaster = (psk: Uint8Array): Uint8Array =>
    concat(
      toBytes(psk.length, 2),
      psk.map(() => 0),
      toBytes(psk.length, 2),
      psk,
    );
  return {
    ALG_HKDF: {
      before: [input('salt', SALT)],
      after: [input('info', CONTEXT)],
      output: (secret, length) => hkdf(hash, secret, SALT, CONTEXT, length),
    },
    ALG_HKDF_EXTRACT: {
      before: [input('salt', SALT)],
      fixedLength: digest,
      output: (secret) => hmac(hash, SALT, secret),
    },
    ALG_HKDF_EXPAND: {
      secret: sample('secret', digest),
      after: [input('info', CONTEXT)],
      output: (secret, length) => hkdfExpand(hash, secret, CONTEXT, length),
    },
    ALG_TLS12_PRF: isForTls && {
      ...tls,
      output: (secret, length) => tls12Prf(hash, secret, concat(LABEL, SEED), length),
    },
    ALG_TLS12_PSK_TO_MS: isForTls && {
      ...tls,
      fixedLength: 48,
      output: (secret, length) => tls12Prf(hash, premaster(secret), concat(LABEL, SEED), length),
    },
    ALG_SP800_108_COUNTER_HMAC: {
      ...labelled,
      output: (secret, length) => stream(length, (index) => hmac(hash, secret, toBytes(index + 1, 4), fixedInput)),
    },
    ALG_PBKDF2_HMAC: { ...stretching, output: (secret, length) => pbkdf2(hash, secret, SALT, ROUNDS, length) },
  };
}

const aesCmac = (key: Uint8Array, ...parts: Uint8Array[]): Uint8Array => cmac({ cipher: 'aes', key }, concat(...parts));

function withoutHash(id: string, subject: Subject): Details[] {
  if (id === 'ALG_TLS12_ECJPAKE_TO_PMS') {
    const output = (point: Uint8Array): Uint8Array => HASHES.ALG_SHA_256.digest(point.subarray(1, 33));
    return [{ secret: concat([4], sample('point', 64)), fixedLength: 32, output }];
  }
  if (id === 'ALG_PBKDF2_AES_CMAC_PRF_128') {
    // RFC 4615: a password that is not of 16 bytes is first made so.
    const prf = (secret: Uint8Array) => (data: Uint8Array) => aesCmac(aesCmac(new Uint8Array(16), secret), data);
    return [{ ...stretching, output: (secret, length) => pbkdf2With(prf(secret), SALT, ROUNDS, length) }];
  }
  if (id !== 'ALG_SP800_108_COUNTER_CMAC') return [];
  return cmacKeys(subject)
    .filter(({ cipher }) => cipher === 'aes')
    .map(({ name, type, key }) => ({
      ...labelled,
      name: `${label(id)} ${name}`,
      secret: key,
      keyType: type.value,
      output: (secret, length) =>
        stream(length, (index) => aesCmac(secret, toBytes(index + 1, 4), fixedInput, aesCmac(secret, fixedInput))),
    }));
}

export function derivationsOf(subject: Subject): Derivation[] {
  const make = (id: string, details: Details, hash?: Mechanism): Derivation => ({
    name: label(id, hash),
    covers: ids(id, hash),
    alg: algorithm(id, hash),
    secret: sample('secret', 22),
    secretStep: STEP.secret,
    before: [],
    after: [],
    ...details,
  });
  const tables = hmacHashes(subject).map((hash) => ({ hash, table: onHash(hash) }));
  return subject
    .rows('key-derivation')
    .flatMap(({ id }) => [
      ...tables.flatMap(({ hash, table }) => (table[id] ? make(id, table[id], hash) : [])),
      ...withoutHash(id, subject).map((details) => make(id, details)),
    ]);
}

/** Sets the operation up, with `giveSecret` in the secret's place among the inputs. */
export function feed({ alg, before, after }: Derivation, giveSecret: Expression[], wholeAlg = alg): Expression[] {
  return [step('key_derivation_setup', wholeAlg), ...before, ...giveSecret, ...after];
}

/** Gives the secret as a key. Unless it is `kept`, the key is then destroyed, which frees its slot. */
export function secretAsKey({ alg, secret, secretStep, keyType }: Derivation, kept = true): Expression[] {
  const type = keyType ?? row(secretStep === STEP.password ? 'KEY_TYPE_PASSWORD' : 'KEY_TYPE_DERIVE').value;
  return [
    importKey(type, alg, USAGE.derive | USAGE.verifyDerivation, secret),
    step('key_derivation_input_key', secretStep, KEY),
    ...(kept ? [] : [call('psa_destroy_key', KEY)]),
  ];
}

/** Alternatives that derive a key, as `derived`: the second is for a bundle with one slot. */
export function deriveKey(derivation: Derivation, attributes: Record<string, number>): Expression[][] {
  return [true, false].map((kept) => [
    startOperation('key_derivation'),
    ...feed(derivation, secretAsKey(derivation, kept)),
    set('derived', newKey(call('psa_key_derivation_output_key', attributes, OPERATION))),
  ]);
}

function casesOf(derivation: Derivation): Case[] {
  const { name, covers, alg, secret, secretStep, keyType, fixedLength } = derivation;
  const size = fixedLength ?? OUTPUT_LENGTH;
  const expected = lazy(() => derivation.output(secret, size));
  const make = (what: string, ...steps: Expression[]): Case => ({ name: `${name} ${what}`, covers, steps });
  const read = (count: number): Expression => step('key_derivation_output_bytes', count);
  const readAll = same(fixedLength ? read(size) : join(read(5), read(size - 5)), expected);
  const start = startOperation('key_derivation');
  const fromKey = feed(derivation, secretAsKey(derivation));
  const fromBytes = feed(derivation, [step('key_derivation_input_bytes', secretStep, secret)]);
  const verify = (bytes: Expression): Expression => step('key_derivation_verify_bytes', bytes);
  const rawKey = { type: row('KEY_TYPE_RAW_DATA').value, bits: 8 * size, usage: USAGE.export };
  return [
    ...(keyType ? [] : [make('from bytes', start, ...fromBytes, readAll)]),
    make('from a key', start, ...fromKey, readAll),
    make('with no input', start, step('key_derivation_setup', alg), throws(BAD_STATE, read(size))),
    make('verify', start, ...fromKey, verify(expected)),
    make('verify a wrong output', start, ...fromKey, throws(INVALID_SIGNATURE, verify(flip(expected)))),
    make(
      "in the caller's memory",
      ...inCallerMemory('key_derivation', [...fromKey, readAll, step('key_derivation_abort')]),
    ),
    ...deriveKey(derivation, rawKey).map((steps) => ({
      ...make('into a key', ...steps, same(call('psa_export_key', get('derived')), expected)),
      oneOf: `${name} into a key`,
    })),
  ];
}

export const derivationCases = (subject: Subject): Case[] => derivationsOf(subject).flatMap(casesOf);
