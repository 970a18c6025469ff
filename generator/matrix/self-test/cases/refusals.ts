/** Cases for what the config leaves out: its number, passed to a function that is there, must be refused. */
import { IMPLEMENTED, type Kind, type Mechanism } from '../../../../config-schema/index.js';
import {
  call,
  type Case,
  type Expression,
  importKey,
  importKeyPair,
  INVALID_ARGUMENT,
  KEY,
  NOT_SUPPORTED,
  startOperation,
  step,
  throws,
  USAGE,
} from '../expression.js';
import { EMPTY, MESSAGE, sample } from '../reference/bytes.js';
import { HASHES } from '../reference/hashes.js';
import { algorithm, label, row, type Subject } from '../subject.js';
import { AEADS } from './aead.js';
import { cipherKey, KEY_SIZES, keysOf, WIDE_CIPHERS } from './cipher-keys.js';
import { MODES } from './ciphers.js';
import { allKeyPairs, keyPairsOf, pairRow, publicKeyRow } from './key-pairs.js';
import { hasKeys } from './keys.js';
import { schemesOf } from './signature-schemes.js';
import { formsOf, SIGNING, VERIFYING } from './signatures.js';

const BLOCK = MESSAGE.subarray(0, 16);
const RAW_DATA = row('KEY_TYPE_RAW_DATA').value;
const EVERY_USE = USAGE.encrypt | USAGE.decrypt | USAGE.derive | USAGE.unwrap | SIGNING;

/** A call that uses an algorithm, with the case's key if it takes one. */
const USES: Partial<Record<Kind, (alg: number) => Expression[]>> = {
  hash: (alg) => [call('psa_hash_compute', alg, BLOCK)],
  xof: (alg) => [startOperation('xof'), step('xof_setup', alg)],
  mac: (alg) => [call('psa_mac_compute', KEY, alg, BLOCK)],
  cipher: (alg) => [call('psa_cipher_encrypt', KEY, alg, BLOCK)],
  aead: (alg) => [call('psa_aead_encrypt', KEY, alg, BLOCK.subarray(0, 12), EMPTY, BLOCK)],
  'key-wrap': (alg) => [call('psa_unwrap_key', { type: RAW_DATA }, KEY, alg, MESSAGE.subarray(0, 24))],
  'key-derivation': (alg) => [startOperation('key_derivation'), step('key_derivation_setup', alg)],
  'asymmetric-encryption': (alg) => [call('psa_asymmetric_encrypt', KEY, alg, BLOCK, EMPTY)],
  'key-agreement': (alg) => [call('psa_raw_key_agreement', alg, KEY, BLOCK)],
  signature: (alg) => [call('psa_verify_message', KEY, alg, BLOCK, BLOCK)],
};
const KEYLESS: readonly Kind[] = ['hash', 'xof', 'key-derivation'];
const TAKES_A_HASH = /HMAC|HKDF|TLS12_P|OAEP|_HASH_|ECDSA$|RSA_PSS|PKCS1V15_SIGN$/;

function refusal(name: string, steps: Expression[], statuses = [NOT_SUPPORTED]): Case {
  return {
    name: `refuses ${name}`,
    covers: [],
    steps: [...steps.slice(0, -1), throws(statuses, steps[steps.length - 1])],
  };
}

/** A key that the algorithm would take, if the bundle has its type. */
function fittingKey({ id, kind }: Mechanism, subject: Subject): [number, Expression] | undefined {
  if (id === 'ALG_HMAC') return subject.has('KEY_TYPE_HMAC') ? [row('KEY_TYPE_HMAC').value, BLOCK] : undefined;
  const [rsa] = kind === 'asymmetric-encryption' ? keyPairsOf(subject, 'RSA') : [];
  if (rsa) return [rsa.publicType, rsa.publicKey];
  const ciphers =
    (MODES[id] ?? AEADS[id])?.ciphers ?? (kind === 'key-wrap' ? WIDE_CIPHERS : id === 'ALG_CMAC' ? ['AES'] : []);
  const [key] = keysOf(subject, ...ciphers);
  return key && [key.type.value, key.key];
}

function algorithmRefusal(absent: Mechanism, subject: Subject): Case[] {
  const { id, kind } = absent;
  const use = USES[kind];
  if (!use || subject.rows(kind).length === 0) return [];
  const alg = algorithm(
    id,
    TAKES_A_HASH.test(id) && kind !== 'hash' ? (subject.hashes[0] ?? row('ALG_SHA_256')) : undefined,
  );
  if (KEYLESS.includes(kind)) return [refusal(label(id), use(alg))];
  const key = fittingKey(absent, subject);
  // Without a key of the right type, the call may object to the key first.
  const [type, data] = key ?? [RAW_DATA, BLOCK];
  return [
    refusal(
      label(id),
      [importKey(type, alg, EVERY_USE, data), ...use(alg)],
      key ? undefined : [NOT_SUPPORTED, INVALID_ARGUMENT],
    ),
  ];
}

/** With the key that it needs: the strictest test there is, since the bundle may hold most of its code. */
function signatureRefusals(subject: Subject): Case[] {
  if (subject.rows('signature').length === 0) return [];
  const absent = schemesOf(subject, true).filter(({ id, hashOnly }) => !subject.has(id) && !hashOnly);
  return absent.flatMap((scheme) => {
    const { id, hash, pair } = scheme;
    const [form] = formsOf(scheme, subject);
    const named = (steps: Expression[]): Case => ({
      ...refusal(`${label(id)} with its key`, steps),
      oneOf: `refuses ${id}`,
    });
    // The random and the deterministic kind verify alike, so either verifies for both, as in Mbed TLS.
    if (subject.has(id.replace(/^ALG_(DETERMINISTIC_)?/, (_, kind) => (kind ? 'ALG_' : 'ALG_DETERMINISTIC_')))) {
      const key = importKeyPair(pair, algorithm(id, hash), SIGNING);
      return subject.has(pairRow(pair)) ? named([key, ...(form.sign ?? [])]) : [];
    }
    const signature = sample(
      'signature',
      pair.parameter?.lengths?.signature ?? (pair.family === 'RSA' ? 1 : 2) * Math.ceil(pair.bits / 8),
    );
    return named([
      importKey(pair.publicType, algorithm(id, hash), VERIFYING, pair.publicKey),
      ...form.verify(signature),
    ]);
  });
}

function keyRefusals(subject: Subject): Case[] {
  const { has, options } = subject;
  const plain = Object.keys(KEY_SIZES)
    .filter((id) => !has(id))
    .map((id) => cipherKey(label(id), KEY_SIZES[id][0]));
  const taken = keyPairsOf(subject);
  const pairs = allKeyPairs().filter((pair) => !taken.includes(pair) && pair.name !== 'RSA-2048');
  const [mode] = subject.rows('aead').filter(({ id }) => AEADS[id].ciphers.includes('AES'));
  const long = cipherKey('AES', 32);
  const tooLong = options.MBEDTLS_AES_ONLY_128_BIT_KEY_LENGTH && has('KEY_TYPE_AES') && mode;
  return [
    ...plain.map(({ name, type, key }) => refusal(`${name} keys`, [importKey(type.value, 0, 0, key)])),
    ...pairs.map((pair) => {
      // Any bytes are an SLH-DSA public key, and a real one is slow to make.
      const data = pair.family === 'SLH_DSA' ? sample('key', pair.bits / 4) : pair.publicKey;
      // A key's length is all that names its set, so the length may be what the bundle objects to.
      const statuses = has(publicKeyRow(pair)) ? [NOT_SUPPORTED, INVALID_ARGUMENT] : undefined;
      return refusal(`${pair.name} keys`, [importKey(pair.publicType, 0, 0, data)], statuses);
    }),
    ...(tooLong
      ? [
          refusal('AES-256', [
            importKey(long.type.value, mode.value, EVERY_USE, long.key),
            ...(USES.aead?.(mode.value) ?? []),
          ]),
        ]
      : []),
  ];
}

/** A hash that is out must not come in by way of an algorithm that is built on it. */
function innerHashRefusals(subject: Subject): Case[] {
  const hashes = IMPLEMENTED.filter(({ id, kind }) => kind === 'hash' && !subject.has(id) && HASHES[id].hmac);
  return hashes
    .filter(() => subject.has('ALG_HMAC'))
    .map((hash) => {
      const alg = algorithm('ALG_HMAC', hash);
      const key = importKey(row('KEY_TYPE_HMAC').value, alg, EVERY_USE, BLOCK);
      return refusal(label('ALG_HMAC', hash), [key, call('psa_mac_compute', KEY, alg, BLOCK)]);
    });
}

export function refusalCases(subject: Subject): Case[] {
  return [
    ...IMPLEMENTED.filter(({ id }) => !subject.has(id)).flatMap((absent) => algorithmRefusal(absent, subject)),
    ...signatureRefusals(subject),
    ...innerHashRefusals(subject),
    ...(hasKeys(subject) ? keyRefusals(subject) : []),
  ];
}
