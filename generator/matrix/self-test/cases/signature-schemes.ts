/** Each combination of a signature algorithm, a key and a hash that a bundle has, with its known signature. */
import { privateEncrypt, sign } from 'node:crypto';
import { ed25519ctx, ed25519ph } from '@noble/curves/ed25519.js';
import { ed448, ed448ph } from '@noble/curves/ed448.js';
import type { Mechanism } from '../../../../config-schema/index.js';
import { concat, MESSAGE, sample } from '../reference/bytes.js';
import { curveOf, ecdsa, pureEddsa } from '../reference/curves.js';
import { pss, rsaKey } from '../reference/finite-field.js';
import { HASHES } from '../reference/hashes.js';
import { ML_DSA, slhDsa, STORED_SETS, storedAnswer } from '../reference/post-quantum.js';
import { row, type Subject } from '../subject.js';
import { hmacHashes } from './hashes.js';
import { type KeyPair, keyPairsOf, slhDsaSigningCost } from './key-pairs.js';

export interface Scheme {
  id: string;
  pair: KeyPair;
  /** The hash in the algorithm's number. */
  hash?: Mechanism;
  /** What the `_hash` functions take, if they can be used. */
  digest?: Uint8Array;
  /** Whether the `_message` functions cannot be used. */
  hashOnly?: boolean;
  deterministic?: boolean;
  /** Whether it takes a context, or must have one. */
  context?: 'optional' | 'required';
  /** Whether every form of the calls is tried, and not one of each direction alone. */
  thorough: boolean;
  verifyCost: number;
  signCost: number;
  /** The cost of making the known signature, if it matters. */
  answerCost?: number;
  /** Of MESSAGE, or of `digest` if that is all that it takes. */
  signature(context: Uint8Array): Uint8Array;
}

const ANY_DIGEST = sample('digest', 32);
const digestOf = ({ id }: Mechanism): Uint8Array => HASHES[id].digest(MESSAGE);

function ecdsaSchemes(pair: KeyPair, subject: Subject): Scheme[] {
  const make = (id: string, hash?: Mechanism, thorough = true): Scheme => {
    const digest = hash ? digestOf(hash) : ANY_DIGEST;
    const nonceHash = hash && HASHES[hash.id].hmac ? HASHES[hash.id] : HASHES.ALG_SHA_256;
    return {
      ...{ id, pair, hash, digest, thorough, hashOnly: !hash, deterministic: id === 'ALG_DETERMINISTIC_ECDSA' },
      ...{ verifyCost: 1.5 * pair.cost, signCost: pair.cost },
      signature: () => ecdsa(curveOf(pair.parameter?.id ?? ''), pair.secret(), digest, nonceHash),
    };
  };
  return [
    ...subject.hashes.map((hash, index) => make('ALG_ECDSA', hash, index === 0)),
    ...hmacHashes(subject).map((hash, index) => make('ALG_DETERMINISTIC_ECDSA', hash, index === 0)),
    make('ALG_ECDSA_ANY', undefined, subject.hashes.length === 0),
  ];
}

function eddsaSchemes(pair: KeyPair): Scheme[] {
  const is25519 = pair.bits === 255;
  const shared = { pair, deterministic: true, thorough: true, verifyCost: 2 * pair.cost, signCost: 2 * pair.cost };
  const by =
    (signer: typeof ed448): Scheme['signature'] =>
    (context) =>
      signer.sign(MESSAGE, pair.secret(), { context });
  return [
    { ...shared, id: 'ALG_PURE_EDDSA', signature: () => pureEddsa(pair.parameter?.id ?? '', pair.secret(), MESSAGE) },
    { ...shared, id: 'ALG_EDDSA_CTX', context: 'required', signature: by(is25519 ? ed25519ctx : ed448) },
    {
      ...shared,
      id: is25519 ? 'ALG_ED25519PH' : 'ALG_ED448PH',
      digest: digestOf(row(is25519 ? 'ALG_SHA_512' : 'ALG_SHAKE256_512')),
      context: 'optional',
      signature: by(is25519 ? ed25519ph : ed448ph),
    },
  ];
}

/** The small key is there for slow engines, and takes one hash. */
function rsaSchemes(pair: KeyPair, subject: Subject): Scheme[] {
  const { bits } = pair;
  const isSmall = bits < 2048;
  const shared = { pair, verifyCost: pair.cost / 20, signCost: pair.cost };
  const withEach = (hashes: Mechanism[], details: (hash: Mechanism) => Pick<Scheme, 'id' | 'signature'>): Scheme[] =>
    hashes.slice(0, isSmall ? 1 : undefined).map((hash, index) => ({
      ...{ ...shared, hash, digest: digestOf(hash), thorough: index === 0 },
      ...details(hash),
    }));
  const salted = (id: string, saltLength?: number): Scheme[] =>
    withEach(subject.hashes, (hash) => {
      const digest = digestOf(hash);
      const salt = sample('salt', saltLength ?? Math.min(digest.length, bits / 8 - digest.length - 2));
      return { id, signature: () => pss(rsaKey(bits), HASHES[hash.id], digest, salt) };
    });
  return [
    ...withEach(
      subject.hashes.filter(({ id }) => HASHES[id].hasDigestInfo),
      ({ id }) => ({
        id: 'ALG_RSA_PKCS1V15_SIGN',
        deterministic: true,
        signature: () => sign(HASHES[id].name, MESSAGE, rsaKey(bits).object),
      }),
    ),
    {
      ...{
        ...shared,
        id: 'ALG_RSA_PKCS1V15_SIGN_RAW',
        digest: ANY_DIGEST,
        hashOnly: true,
        deterministic: true,
        thorough: true,
      },
      signature: () => privateEncrypt(rsaKey(bits).object, ANY_DIGEST),
    },
    ...salted('ALG_RSA_PSS'),
    ...salted('ALG_RSA_PSS_ANY_SALT', 5),
  ];
}

const signatures = new Map<string, Uint8Array>();

/** FIPS 204 and FIPS 205 frame a message alike. SLH-DSA is slow, so only its quickest set takes every hash and form. */
function postQuantumSchemes(pair: KeyPair, subject: Subject, isCheapest: boolean): Scheme[] {
  const { family, parameter: set } = pair;
  if (!set) return [];
  const isLattice = family === 'ML_DSA';
  const isBroad = isLattice || (isCheapest && !STORED_SETS.includes(set));
  const signCost = isLattice ? 10 : slhDsaSigningCost(set);
  const signFramed = (framed: Uint8Array): Uint8Array =>
    isLattice
      ? ML_DSA[set.id].internal.sign(framed, ML_DSA[set.id].keygen(pair.secret()).secretKey, { extraEntropy: false })
      : slhDsa(set).internal.sign(framed, pair.secret(), { extraEntropy: false });

  const make = (hash: Mechanism | undefined, isFirst: boolean): Scheme[] => {
    const digest = hash && digestOf(hash);
    const body = hash ? concat(HASHES[hash.id].oid ?? [], digestOf(hash)) : MESSAGE;
    const isStored = !hash && STORED_SETS.includes(set);
    const signature = (context: Uint8Array): Uint8Array => {
      if (isStored && context.length === 0) return storedAnswer(set).signature;
      const key = [set.id, hash?.id, context].join();
      const known = signatures.get(key) ?? signFramed(concat([hash ? 1 : 0, context.length], context, body));
      signatures.set(key, known);
      return known;
    };
    return ['', 'DETERMINISTIC_'].map((variant) => ({
      ...{ id: `ALG_${variant}${hash ? 'HASH_' : ''}${family}`, pair, hash, digest, signature, signCost },
      ...{ deterministic: Boolean(variant), thorough: isFirst && isBroad, context: 'optional' as const },
      verifyCost: isLattice ? 3 : 8,
      answerCost: isLattice || isStored ? 0 : signCost,
    }));
  };
  const hashes = subject.hashes.filter(({ id }) => HASHES[id].oid);
  const hasPure = subject.has(`ALG_${family}`) || subject.has(`ALG_DETERMINISTIC_${family}`);
  const taken = isLattice || isCheapest ? hashes : hashes.slice(0, hasPure ? 0 : 1);
  return [...make(undefined, true), ...taken.flatMap((hash, index) => make(hash, index === 0))];
}

/** With `all`, those too whose algorithm the config leaves out. */
export function schemesOf(subject: Subject, all = false): Scheme[] {
  const cheapestSlhDsa = keyPairsOf(subject, 'SLH_DSA')[0];
  const schemes = keyPairsOf(subject).flatMap((pair) => {
    const { family, name } = pair;
    if (family === 'RSA') return rsaSchemes(pair, subject);
    if (family.endsWith('_DSA')) return postQuantumSchemes(pair, subject, pair === cheapestSlhDsa);
    if (family !== 'ECC' || name.startsWith('MONTGOMERY')) return [];
    return name.startsWith('TWISTED') ? eddsaSchemes(pair) : ecdsaSchemes(pair, subject);
  });
  return schemes.filter(({ id }) => all || subject.has(id));
}
