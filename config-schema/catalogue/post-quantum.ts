/** Catalogue rows: ML-KEM (FIPS 203), ML-DSA (FIPS 204), SLH-DSA (FIPS 205) and the stateful hash-based signatures. */
import { A_HASH } from './hashes.js';
import {
  asymmetricKeyTypes, BOTH, type Family, idsOf, KEY_PAIR_PARTS, keyType, type Mechanism, MISSING, need, NOBLE, rowsOf,
} from './row.js';

/** We have verifiers of our own. Whatever needs a key pair is noble's. */
const SIGNING_KEYS = Object.fromEntries(KEY_PAIR_PARTS.map((part) => [part, NOBLE]));
const parameterSet = rowsOf('parameter-set', BOTH);
const signature = rowsOf('signature');

/** A key pair is exported as its seed. */
function mlKem(bits: number, publicKey: number, ciphertext: number): Mechanism {
  const lengths = { keyPair: 64, publicKey, ciphertext };
  return parameterSet(`ML_KEM_KEY_SIZE_${bits}`, 0, `ML-KEM-${bits}`, { ...NOBLE, bits, lengths });
}

function mlDsa(name: number, bits: number, publicKey: number, signature: number): Mechanism {
  const lengths = { keyPair: 32, publicKey, signature };
  return parameterSet(`ML_DSA_KEY_SIZE_${name}`, 0, `ML-DSA-${name}`, { bits, lengths });
}

const SLH_DSA_SIGNATURES = { S: { 128: 7856, 192: 16224, 256: 29792 }, F: { 128: 17088, 192: 35664, 256: 49856 } };

function slhDsa(hash: string, variant: 'S' | 'F', family: number): Mechanism[] {
  return ([128, 192, 256] as const).map((bits) =>
    parameterSet(`SLH_DSA_${hash}_${variant}_${bits}`, family, `SLH-DSA-${hash}-${bits}${variant.toLowerCase()}`, {
      bits,
      lengths: { keyPair: bits / 2, publicKey: bits / 4, signature: SLH_DSA_SIGNATURES[variant][bits] },
    }),
  );
}

/** The pure and the pre-hashed scheme, each hedged and deterministic. Their numbers follow one another. */
function signatures(family: string, value: number, label: string): Mechanism[] {
  const keys = need(`${label} keys`, `KEY_TYPE_${family}_PUBLIC_KEY`);
  const pure = { ...BOTH, needs: [keys] };
  const hashed = { ...BOTH, needs: [keys, A_HASH] };
  return [
    signature(`ALG_${family}`, value, `Hedged ${label}`, pure),
    signature(`ALG_DETERMINISTIC_${family}`, value + 0x100, `Deterministic ${label}`, pure),
    signature(`ALG_HASH_${family}`, value + 0x200, `Hedged Hash${label}`, hashed),
    signature(`ALG_DETERMINISTIC_HASH_${family}`, value + 0x300, `Deterministic Hash${label}`, hashed),
  ];
}

const schemes: Record<keyof Family, Mechanism[]>[] = [
  {
    parameters: [mlKem(512, 800, 768), mlKem(768, 1184, 1088), mlKem(1024, 1568, 1568)],
    keyTypes: asymmetricKeyTypes('ML_KEM', 0x4004, 'ML-KEM', NOBLE),
    algorithms: [
      rowsOf('key-encapsulation', NOBLE)('ALG_ML_KEM', 0x0c000200, 'ML-KEM', {
        needs: [need('ML-KEM keys', 'KEY_TYPE_ML_KEM_PUBLIC_KEY')],
      }),
    ],
  },
  {
    parameters: [mlDsa(44, 128, 1312, 2420), mlDsa(65, 192, 1952, 3309), mlDsa(87, 256, 2592, 4627)],
    keyTypes: asymmetricKeyTypes('ML_DSA', 0x4002, 'ML-DSA', BOTH, SIGNING_KEYS),
    algorithms: signatures('ML_DSA', 0x06004400, 'ML-DSA'),
  },
  {
    parameters: [
      ...slhDsa('SHA2', 'S', 0x02),
      ...slhDsa('SHA2', 'F', 0x04),
      ...slhDsa('SHAKE', 'S', 0x0b),
      ...slhDsa('SHAKE', 'F', 0x0d),
    ],
    keyTypes: asymmetricKeyTypes('SLH_DSA', 0x4180, 'SLH-DSA', BOTH, SIGNING_KEYS),
    algorithms: signatures('SLH_DSA', 0x06004000, 'SLH-DSA'),
  },
];

// RFC 8554: the longest signature has a one-bit Winternitz parameter (265 chains), a tree of height 25 and 8 levels.
const LMS_PUBLIC_KEY = 56;
const LMS_SIGNATURE = 12 + 32 * (1 + 265 + 25);
const HSS_SIGNATURE = 4 + 8 * LMS_SIGNATURE + 7 * LMS_PUBLIC_KEY;

export const POST_QUANTUM: readonly Mechanism[] = [
  ...schemes.flatMap(({ parameters, keyTypes, algorithms }) => [...parameters, ...keyTypes, ...algorithms]),
  keyType('KEY_TYPE_LMS_PUBLIC_KEY', 0x4007, 'LMS public keys', { lengths: { publicKey: LMS_PUBLIC_KEY } }),
  keyType('KEY_TYPE_HSS_PUBLIC_KEY', 0x4008, 'HSS public keys', { lengths: { publicKey: 4 + LMS_PUBLIC_KEY } }),
  keyType('KEY_TYPE_XMSS_PUBLIC_KEY', 0x400b, 'XMSS public keys', MISSING),
  keyType('KEY_TYPE_XMSS_MT_PUBLIC_KEY', 0x400d, 'XMSS^MT public keys', MISSING),
  signature('ALG_LMS', 0x06004800, 'LMS verification', {
    lengths: { signature: LMS_SIGNATURE },
    needs: [need('LMS keys', 'KEY_TYPE_LMS_PUBLIC_KEY')],
  }),
  signature('ALG_HSS', 0x06004900, 'HSS verification', {
    lengths: { signature: HSS_SIGNATURE },
    needs: [need('HSS keys', 'KEY_TYPE_HSS_PUBLIC_KEY')],
  }),
  signature('ALG_XMSS', 0x06004a00, 'XMSS verification', MISSING),
  signature('ALG_XMSS_MT', 0x06004b00, 'XMSS^MT verification', MISSING),
];

/** The schemes whose parameter sets a config may narrow. Each list of key types starts with the public key. */
export const POST_QUANTUM_FAMILIES: readonly Family[] = schemes.map(({ parameters, keyTypes, algorithms }) => ({
  parameters: idsOf(parameters),
  keyTypes: idsOf(keyTypes),
  algorithms: idsOf(algorithms),
}));
