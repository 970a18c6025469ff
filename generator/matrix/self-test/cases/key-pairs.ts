/** The asymmetric keys that the cases use: one for each curve, group and parameter set, and two RSA keys. */
import { SPAKE2P_CURVES } from '../../../../config-schema/catalogue/ecc.js';
import { IMPLEMENTED, type Mechanism } from '../../../../config-schema/index.js';
import { lazy } from '../expression.js';
import { bitLength, blocksOf, concat, sample, toBytes, toNumber } from '../reference/bytes.js';
import { curveOf, montgomeryAgree, rawPublicKey } from '../reference/curves.js';
import { dhAgree, dhPublicKey, rsaKey } from '../reference/finite-field.js';
import { ML_DSA, ML_KEM, slhDsa, slhDsaSeeds, STORED_SETS, storedAnswer } from '../reference/post-quantum.js';
import { label, row, type Subject } from '../subject.js';

export interface KeyPair {
  /** As in the ids of its key types: `ECC`, `RSA` and so on. */
  family: string;
  name: string;
  /** Its curve, group or parameter set. */
  parameter?: Mechanism;
  bits: number;
  publicType: number;
  pairType: number;
  secret(): Uint8Array;
  publicKey(): Uint8Array;
  /** Of one operation with the private key, or of finding the public key. */
  cost: number;
  /** The key that a derivation's output gives, if the family has such a rule. */
  derive?(read: (length: number) => Uint8Array): Uint8Array;
  /** For agreement: a peer's public key, and the secret that is shared with it. */
  peer?: { publicKey(): Uint8Array; shared(): Uint8Array };
}

type Details = Omit<KeyPair, 'family' | 'name' | 'parameter' | 'bits' | 'publicType' | 'pairType'> & Partial<KeyPair>;

function keyPair(family: string, parameter: Mechanism | undefined, details: Details): KeyPair {
  const typeOf = (part: string): number => row(`KEY_TYPE_${family}_${part}`).value | (parameter?.value ?? 0);
  const [publicType, pairType] = [typeOf('PUBLIC_KEY'), typeOf('KEY_PAIR_BASIC')];
  const shared = { family, parameter, name: label(parameter), bits: parameter?.bits ?? 0, publicType, pairType };
  return { ...shared, ...details, secret: lazy(details.secret), publicKey: lazy(details.publicKey) };
}

const curveCost = ({ bits = 0 }: Mechanism): number => (bits / 256) ** 2.2;

/** A private key on a Weierstrass curve. */
export function scalar(id: string, name: string): Uint8Array {
  const { order, scalarLength } = curveOf(id);
  return toBytes(toNumber(sample(name, scalarLength)) % order, scalarLength);
}

function weierstrass(curve: Mechanism): KeyPair {
  const { id } = curve;
  const peerKey = lazy(() => curveOf(id).publicKey(scalar(id, 'peer')));
  return keyPair('ECC', curve, {
    secret: () => scalar(id, id),
    publicKey: () => curveOf(id).publicKey(scalar(id, id)),
    cost: curveCost(curve),
    peer: { publicKey: peerKey, shared: () => curveOf(id).agree(scalar(id, id), peerKey()) },
    derive(read) {
      const { order, scalarLength } = curveOf(id);
      for (;;) {
        const candidate = BigInt.asUintN(bitLength(order), toNumber(read(scalarLength))) + 1n;
        if (candidate < order) return toBytes(candidate, scalarLength);
      }
    },
  });
}

/** RFC 7748, section 5. */
function clamp(bytes: Uint8Array): Uint8Array {
  const [first, last] = [bytes[0], bytes[bytes.length - 1]];
  const middle = bytes.subarray(1, -1);
  return bytes.length === 32
    ? concat([first & 248], middle, [(last & 127) | 64])
    : concat([first & 252], middle, [last | 128]);
}

function montgomery(curve: Mechanism): KeyPair {
  const { id, bits = 0 } = curve;
  const size = Math.ceil(bits / 8);
  const [secret, peerSecret] = [id, 'peer'].map((name) => clamp(sample(name, size)));
  return keyPair('ECC', curve, {
    secret: () => secret,
    publicKey: () => rawPublicKey(id, secret),
    cost: curveCost(curve),
    peer: { publicKey: () => rawPublicKey(id, peerSecret), shared: () => montgomeryAgree(id, secret, peerSecret) },
    derive: (read) => clamp(read(size)),
  });
}

/** A key whose private form is plain bytes. */
function seeded(
  family: string,
  parameter: Mechanism,
  cost: number,
  publicOf: (seed: Uint8Array) => Uint8Array,
): KeyPair {
  const seed = sample(parameter.id, parameter.lengths?.keyPair ?? 0);
  return keyPair(family, parameter, {
    secret: () => seed,
    publicKey: () => publicOf(seed),
    cost,
    derive: (read) => read(seed.length),
  });
}

function diffieHellman(group: Mechanism): KeyPair {
  const { id, bits = 0 } = group;
  // Short exponents keep the reference quick. The bundle's time does not depend on them.
  const [secret, peerSecret] = [id, 'peer'].map((name) => toBytes(toNumber(sample(name, 48)), bits / 8));
  return keyPair('DH', group, {
    secret: () => secret,
    publicKey: () => dhPublicKey(bits, secret),
    cost: 30 * (bits / 2048) ** 2.6,
    peer: { publicKey: lazy(() => dhPublicKey(bits, peerSecret)), shared: () => dhAgree(bits, secret, peerSecret) },
  });
}

export function slhDsaSigningCost(set: Mechanism): number {
  return (set.bits === 128 ? 60 : 130) * (STORED_SETS.includes(set) ? 15 : 1) * (set.id.includes('SHAKE') ? 4 : 1);
}

function statelessHashBased(set: Mechanism): KeyPair {
  const seeds = slhDsaSeeds(set);
  const isStored = STORED_SETS.includes(set);
  const publicKey = lazy(() => (isStored ? storedAnswer(set) : slhDsa(set).keygen(seeds)).publicKey);
  return keyPair('SLH_DSA', set, {
    secret: () => concat(seeds.subarray(0, (2 * seeds.length) / 3), publicKey()),
    publicKey,
    cost: slhDsaSigningCost(set) / (isStored ? 4 : 20),
    derive: isStored ? undefined : (read) => slhDsa(set).keygen(read(seeds.length)).secretKey,
  });
}

function spake2p(curve: Mechanism): KeyPair {
  const { id, bits = 0 } = curve;
  const size = Math.ceil(bits / 8);
  const reduce = (wide: Uint8Array): Uint8Array => toBytes(toNumber(wide) % curveOf(id).order, size);
  return keyPair('SPAKE2P', curve, {
    name: `SPAKE2P ${label(curve)}`,
    secret: () => concat(scalar(id, 'w0'), scalar(id, 'w1')),
    publicKey: () => concat(scalar(id, 'w0'), curveOf(id).publicKey(scalar(id, 'w1'))),
    cost: curveCost(curve),
    derive: (read) => concat(...blocksOf(read(2 * (size + 8)), size + 8).map(reduce)),
  });
}

function rsa(bits: number): KeyPair {
  return keyPair('RSA', undefined, {
    name: `RSA-${bits}`,
    bits,
    secret: () => rsaKey(bits).secret,
    publicKey: () => rsaKey(bits).publicKey,
    cost: 8 * (bits / 2048) ** 2.6,
  });
}

function pairsOn(parameter: Mechanism): KeyPair | KeyPair[] {
  const { id, kind } = parameter;
  if (id.startsWith('ECC_MONTGOMERY')) return montgomery(parameter);
  if (id.startsWith('ECC_TWISTED'))
    return seeded('ECC', parameter, curveCost(parameter), (seed) => rawPublicKey(id, seed));
  if (kind === 'curve') return [weierstrass(parameter), ...(SPAKE2P_CURVES.includes(id) ? [spake2p(parameter)] : [])];
  if (kind === 'group') return diffieHellman(parameter);
  if (ML_KEM[id]) return seeded('ML_KEM', parameter, 1, (seed) => ML_KEM[id].keygen(seed).publicKey);
  if (ML_DSA[id]) return seeded('ML_DSA', parameter, 3, (seed) => ML_DSA[id].keygen(seed).publicKey);
  return kind === 'parameter-set' ? statelessHashBased(parameter) : [];
}

/** Every key, whether the bundle takes it or not. What has been worked out is kept for the next bundle. */
export const allKeyPairs = lazy((): KeyPair[] => [...IMPLEMENTED.flatMap(pairsOn), rsa(1024), rsa(2048)]);

export const publicKeyRow = ({ family }: KeyPair): string => `KEY_TYPE_${family}_PUBLIC_KEY`;
export const pairRow = ({ family }: KeyPair, part = 'BASIC'): string => `KEY_TYPE_${family}_KEY_PAIR_${part}`;

/** The keys whose public form the bundle takes, the cheapest first. */
export function keyPairsOf({ has }: Subject, family?: string): KeyPair[] {
  return allKeyPairs()
    .filter((pair) => (family ?? pair.family) === pair.family && has(publicKeyRow(pair)))
    .filter(({ parameter }) => !parameter || has(parameter.id))
    .sort((a, b) => a.cost - b.cost);
}
