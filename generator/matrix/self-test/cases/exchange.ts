/** Cases for key agreement, asymmetric encryption and key encapsulation. */
import { constants, publicEncrypt } from 'node:crypto';
import type { Mechanism } from '../../../../config-schema/index.js';
import {
  type Bytes,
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
  INVALID_ARGUMENT,
  INVALID_PADDING,
  KEY,
  lazy,
  length,
  newKey,
  part,
  same,
  set,
  startOperation,
  step,
  throws,
  USAGE,
} from '../expression.js';
import { CONTEXT, EMPTY, sample } from '../reference/bytes.js';
import { oaep, pkcs1Encrypt, rsaKey } from '../reference/finite-field.js';
import { HASHES } from '../reference/hashes.js';
import { ML_KEM } from '../reference/post-quantum.js';
import { algorithm, ids, label, row, type Subject } from '../subject.js';
import { derivationsOf, feed } from './derivation.js';
import { type KeyPair, keyPairsOf, pairRow } from './key-pairs.js';

const SECRET = { type: row('KEY_TYPE_DERIVE').value, usage: USAGE.export };
const PLAINTEXT = sample('plaintext', 24);
/** The derivations that take a shared secret of any length. */
const AFTER_AGREEMENT = /^(HKDF|TLS12_PRF) /;

const exported = (creation: Expression): Expression => call('psa_export_key', newKey(creation));

function agreementCases(id: string, pair: KeyPair, subject: Subject): Case[] {
  const { name, parameter, peer, pairType, bits, cost } = pair;
  if (!peer) return [];
  const [alg, shared] = [algorithm(id), lazy(peer.shared)];
  const make = (what: string, policy: number, ...steps: Expression[]): Case => ({
    name: `${label(id)} ${name} ${what}`,
    covers: ids(id, parameter),
    cost,
    essential: [`${name} agree`],
    steps: [importKeyPair(pair, policy, USAGE.derive), ...steps],
  });
  const raw = (peerKey: Expression): Expression => call('psa_raw_key_agreement', alg, KEY, peerKey);
  const limits = [
    call('PSA_RAW_KEY_AGREEMENT_OUTPUT_SIZE', pairType, bits),
    constant('PSA_RAW_KEY_AGREEMENT_OUTPUT_MAX_SIZE'),
  ];
  // Zeros are on no Weierstrass curve, and are of small order elsewhere.
  const zeros: Bytes = () =>
    peer.publicKey().map((byte, index) => (index === 0 && peer.publicKey().length % 2 ? byte : 0));
  const derivation = derivationsOf(subject).find((each) => AFTER_AGREEMENT.test(each.name));
  const intoDerivation = (derivation ? [derivation] : []).map((each) =>
    make(
      `into ${each.name}`,
      alg | each.alg,
      startOperation('key_derivation'),
      ...feed(each, [step('key_derivation_key_agreement', each.secretStep, KEY, peer.publicKey)], alg | each.alg),
      same(step('key_derivation_output_bytes', 40), () => each.output(shared(), 40)),
    ),
  );
  return [
    make('raw', alg, same(raw(peer.publicKey), shared), throws(INVALID_ARGUMENT, raw(zeros))),
    make('into a key', alg, same(exported(call('psa_key_agreement', KEY, peer.publicKey, alg, SECRET)), shared)),
    ...intoDerivation,
    { name: `${label(id)} ${name} sizes`, covers: [], steps: fits(length(shared), ...limits) },
  ];
}

function encryptionCases(id: string, pair: KeyPair, subject: Subject, hash?: Mechanism, thorough = true): Case[] {
  const { name, bits, cost } = pair;
  const [alg, title, salt] = [algorithm(id, hash), `${label(id, hash)} ${name}`, hash ? CONTEXT : EMPTY];
  // OAEP's seed, or PKCS#1 v1.5's padding, which has no zero.
  const drawn = sample('drawn', hash?.lengths?.digest ?? bits / 8 - PLAINTEXT.length - 3).map((byte) => byte || 1);
  const ciphertext = lazy(() =>
    hash ? oaep(rsaKey(bits), HASHES[hash.id], salt, PLAINTEXT, drawn) : pkcs1Encrypt(rsaKey(bits), PLAINTEXT, drawn),
  );
  const encrypt = (input: Expression): Expression => call('psa_asymmetric_encrypt', KEY, alg, input, salt);
  const decrypt = (input: Expression): Expression => call('psa_asymmetric_decrypt', KEY, alg, input, salt);
  const withPair = (what: string, count: number, ...steps: Expression[]): Case => ({
    name: `${title} ${what}`,
    covers: ids(id, hash),
    cost: count * cost,
    essential: [`${id} ${what}`],
    steps: [importKeyPair(pair, alg, USAGE.encrypt | USAGE.decrypt), ...steps],
  });
  // A driver draws its own bytes, so only the shape of its ciphertext is known.
  const isBuiltIn = !subject.hasDrivers;
  const publicCase: Case = {
    name: `${title} encrypt with a public key`,
    covers: isBuiltIn ? ids(id, hash) : [],
    fixesEntropy: true,
    cost: cost / 10,
    essential: [`${id} public`],
    steps: [
      importKey(pair.publicType, alg, USAGE.encrypt, pair.publicKey),
      ['entropy', drawn],
      set('ciphertext', encrypt(PLAINTEXT)),
      isBuiltIn ? same(get('ciphertext'), ciphertext) : same(length(get('ciphertext')), bits / 8),
      differ(encrypt(PLAINTEXT), get('ciphertext')),
      throws(INVALID_ARGUMENT, encrypt(sample('too long', bits / 8))),
    ],
  };
  if (!subject.has(pairRow(pair))) return [publicCase];
  if (!thorough) return [withPair('decrypt', 1, same(decrypt(ciphertext), PLAINTEXT))];
  const unpadded: Bytes = () =>
    publicEncrypt({ key: rsaKey(bits).object, padding: constants.RSA_NO_PADDING }, new Uint8Array(bits / 8).fill(3));
  return [
    publicCase,
    withPair('decrypt', 2, same(decrypt(ciphertext), PLAINTEXT), throws(INVALID_PADDING, decrypt(unpadded))),
    withPair('encrypt', 1, same(decrypt(encrypt(PLAINTEXT)), PLAINTEXT)),
  ];
}

function rsaCases(pair: KeyPair, subject: Subject): Case[] {
  const hashes = subject.hashes.filter(
    ({ lengths: { digest = 0 } = {} }) => 2 * digest + 2 + PLAINTEXT.length <= pair.bits / 8,
  );
  const withOaep = subject.has('ALG_RSA_OAEP') ? hashes.slice(0, pair.bits < 2048 ? 1 : undefined) : [];
  return [
    ...(subject.has('ALG_RSA_PKCS1V15_CRYPT') ? encryptionCases('ALG_RSA_PKCS1V15_CRYPT', pair, subject) : []),
    ...withOaep.flatMap((hash, index) => encryptionCases('ALG_RSA_OAEP', pair, subject, hash, index === 0)),
  ];
}

function encapsulationCases(pair: KeyPair, subject: Subject): Case[] {
  const { name, parameter } = pair;
  const [id, kem] = ['ALG_ML_KEM', ML_KEM[parameter?.id ?? '']];
  const [alg, coins] = [algorithm(id), sample('coins', 32)];
  const known = lazy(() => kem.encapsulate(pair.publicKey(), coins));
  const [ciphertext, shared] = [() => known().cipherText, () => known().sharedSecret];
  const other = lazy(() => ciphertext().map((byte) => byte ^ 1));
  const decapsulate = (input: Expression): Expression => call('psa_decapsulate', KEY, alg, input, SECRET);
  const importPair = importKeyPair(pair, alg, USAGE.encrypt | USAGE.decrypt);
  const encapsulate = set('result', call('psa_encapsulate', KEY, alg, SECRET));
  const [ownCiphertext, ownSecret] = [field(get('result'), 'ciphertext'), exported(field(get('result'), 'output_key'))];
  const make = (what: string, ...steps: Expression[]): Case => ({
    name: `${name} ${what}`,
    covers: ids(id, parameter),
    cost: 2,
    essential: [`${name} ${what}`],
    steps,
  });

  // A driver draws its own coins.
  const isBuiltIn = !subject.hasDrivers;
  const encapsulating = make(
    'encapsulate',
    importKey(pair.publicType, alg, USAGE.encrypt, pair.publicKey),
    ['entropy', coins],
    encapsulate,
    ...(isBuiltIn ? [same(ownCiphertext, ciphertext), same(ownSecret, shared)] : [same(length(ownSecret), 32)]),
  );
  if (!subject.has(pairRow(pair))) return [{ ...encapsulating, fixesEntropy: true }];
  return [
    { ...encapsulating, fixesEntropy: true },
    make(
      'decapsulate',
      importPair,
      throws(INVALID_ARGUMENT, decapsulate(part(ciphertext, 1))),
      same(exported(decapsulate(ciphertext)), shared),
    ),
    make(
      'implicit rejection',
      importPair,
      same(exported(decapsulate(other)), () => kem.decapsulate(other(), kem.keygen(pair.secret()).secretKey)),
    ),
    make('both ways', importPair, encapsulate, same(ownSecret, exported(decapsulate(ownCiphertext)))),
  ];
}

export function exchangeCases(subject: Subject): Case[] {
  const agreeing = (id: string, family: string): Case[] =>
    subject.has(id) ? keyPairsOf(subject, family).flatMap((pair) => agreementCases(id, pair, subject)) : [];
  return [
    ...agreeing('ALG_ECDH', 'ECC'),
    ...agreeing('ALG_FFDH', 'DH'),
    ...keyPairsOf(subject, 'RSA').flatMap((pair) => rsaCases(pair, subject)),
    ...(subject.has('ALG_ML_KEM')
      ? keyPairsOf(subject, 'ML_KEM').flatMap((pair) => encapsulationCases(pair, subject))
      : []),
  ];
}
