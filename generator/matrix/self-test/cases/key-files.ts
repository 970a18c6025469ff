/** Cases for reading and writing key files, against those that OpenSSL writes. */
import { createPublicKey, type KeyObject } from 'node:crypto';
import { type Bytes, call, type Case, type Expression, get, lazy, newKey, same, set, USAGE } from '../expression.js';
import { utf8 } from '../reference/bytes.js';
import { weierstrassKey } from '../reference/curves.js';
import { rsaKey } from '../reference/finite-field.js';
import type { Subject } from '../subject.js';
import { type KeyPair, keyPairsOf, pairRow } from './key-pairs.js';

const PASSWORD = 'a password';
const PK = get('pk');

function fileCases(pair: KeyPair, { has, options }: Subject): Case[] {
  const { family, name, parameter, bits, secret, publicKey } = pair;
  const privateKey = lazy((): KeyObject => (parameter ? weierstrassKey(parameter.id, secret()) : rsaKey(bits).object));
  const fileOf =
    (key: () => KeyObject, settings: object): Bytes =>
    () =>
      Buffer.from(key().export(settings as never));
  const spki = (format: string): Bytes => fileOf(() => createPublicKey(privateKey()), { type: 'spki', format });
  const make = (what: string, ...steps: Expression[]): Case => ({
    name: `${name} key file: ${what}`,
    covers: [],
    cost: family === 'RSA' ? 1 : 2 * pair.cost,
    essential: [`key file: ${what}`],
    steps: [set('pk', call('mbedtls_pk_init')), ...steps, call('mbedtls_pk_free', PK)],
  });
  const holds = (type: number, data: Bytes): Expression =>
    same(call('psa_export_key', newKey(call('mbedtls_pk_import_into_psa', PK, { type, usage: USAGE.export }))), data);
  const reading = (what: string, settings: object, ...password: Bytes[]): Case[] => {
    const parse = call('mbedtls_pk_parse_key', PK, fileOf(privateKey, { type: 'pkcs8', ...settings }), ...password);
    return has(pairRow(pair)) ? [make(`read ${what}`, parse, holds(pair.pairType, secret))] : [];
  };
  const readingPublic = (format: string): Case =>
    make(
      `read SPKI in ${format}`,
      call('mbedtls_pk_parse_public_key', PK, spki(format)),
      holds(pair.publicType, publicKey),
    );
  const writing = (format: string): Case =>
    make(
      `write SPKI in ${format}`,
      call('mbedtls_pk_copy_public_from_psa', newKey(call('psa_import_key', { type: pair.publicType }, publicKey)), PK),
      same(call(`mbedtls_pk_write_pubkey_${format}`, PK), spki(format)),
    );

  const { MBEDTLS_PK_PARSE_C: reads, MBEDTLS_PK_WRITE_C: writes } = options;
  const decrypts =
    options.MBEDTLS_PKCS5_C && has('KEY_TYPE_AES') && has('ALG_SHA_256') && !options.MBEDTLS_BLOCK_CIPHER_NO_DECRYPT;
  const encrypted = reading(
    'encrypted PKCS#8',
    { format: 'der', cipher: 'aes-128-cbc', passphrase: PASSWORD },
    utf8(PASSWORD),
  );
  return [
    ...(reads ? [readingPublic('der'), ...reading('PKCS#8 in der', { format: 'der' })] : []),
    ...(reads && options.MBEDTLS_PEM_PARSE_C
      ? [readingPublic('pem'), ...reading('PKCS#8 in pem', { format: 'pem' })]
      : []),
    // OpenSSL stretches the password 2048 times.
    ...(reads && decrypts ? encrypted.map((each) => ({ ...each, cost: 40, oneOf: 'encrypted key file' })) : []),
    ...(writes ? [writing('der')] : []),
    ...(writes && options.MBEDTLS_PEM_WRITE_C ? [writing('pem')] : []),
  ];
}

export function keyFileCases(subject: Subject): Case[] {
  const pairs = keyPairsOf(subject).filter(({ name }) => /^(RSA|SECP|BRAINPOOL)/.test(name));
  return pairs.flatMap((pair) => fileCases(pair, subject));
}
