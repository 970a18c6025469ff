/** Catalogue rows: RSA and finite-field Diffie-Hellman. */
import { all } from './conditions.js';
import { A_HASH } from './hashes.js';
import {
  asymmetricKeyTypes, type Details, type Family, idsOf, keyType, type Mechanism, MISSING, need, rowsOf, standard,
} from './row.js';

const NOT_DERIVED: Details = { ...MISSING, byDefault: false, legacy: undefined };
const RSA_KEYS = need('RSA keys', 'KEY_TYPE_RSA_PUBLIC_KEY');
const pkcs1v15: Details = { ...standard(all('MBEDTLS_RSA_C', 'MBEDTLS_PKCS1_V15')), needs: [RSA_KEYS] };
const pkcs1v21: Details = { ...standard(all('MBEDTLS_RSA_C', 'MBEDTLS_PKCS1_V21')), needs: [RSA_KEYS], uses: [A_HASH] };

const signature = rowsOf('signature');
const encryption = rowsOf('asymmetric-encryption');
const group = rowsOf('group');

export const RSA_ALGORITHMS = ['ALG_RSA_PKCS1V15_SIGN', 'ALG_RSA_PSS', 'ALG_RSA_PKCS1V15_CRYPT', 'ALG_RSA_OAEP'];

export const RSA: readonly Mechanism[] = [
  ...asymmetricKeyTypes('RSA', 0x4001, 'RSA', standard('MBEDTLS_RSA_C'), {
    GENERATE: standard(all('MBEDTLS_GENPRIME', 'MBEDTLS_RSA_C')),
    DERIVE: NOT_DERIVED,
  }),
  signature('ALG_RSA_PKCS1V15_SIGN', 0x06000200, 'RSA PKCS#1 v1.5 signatures', pkcs1v15),
  signature('ALG_RSA_PKCS1V15_SIGN_RAW', 0x06000200, 'RSA PKCS#1 v1.5 signatures without a DigestInfo', {
    synonymOf: 'ALG_RSA_PKCS1V15_SIGN',
  }),
  signature('ALG_RSA_PSS', 0x06000300, 'RSA-PSS', pkcs1v21),
  signature('ALG_RSA_PSS_ANY_SALT', 0x06001300, 'RSA-PSS that verifies any salt length', { synonymOf: 'ALG_RSA_PSS' }),
  encryption('ALG_RSA_PKCS1V15_CRYPT', 0x07000200, 'RSA PKCS#1 v1.5 encryption', pkcs1v15),
  encryption('ALG_RSA_OAEP', 0x07000300, 'RSA-OAEP', pkcs1v21),
];

const GROUP_BITS = [2048, 3072, 4096, 6144, 8192];
const dhm = standard('MBEDTLS_DHM_C');
const groups = GROUP_BITS.map((bits) => group(`DH_RFC7919_${bits}`, 0x03, `ffdhe${bits}`, { ...dhm, bits }));
const A_GROUP = need('a group', ...idsOf(groups));
const dhKeys = asymmetricKeyTypes('DH', 0x4200, 'Diffie-Hellman', { ...dhm, uses: [A_GROUP] }, { DERIVE: NOT_DERIVED });

export const DH: readonly Mechanism[] = [
  ...groups,
  ...GROUP_BITS.map((bits) => group(`DH_RFC3526_${bits}`, 0x05, `The ${bits}-bit MODP group`, { ...MISSING, bits })),
  ...dhKeys,
  keyType('KEY_TYPE_WPA3_SAE_DH', 0x3300, 'WPA3-SAE password tokens in a finite field', MISSING),
  rowsOf('key-agreement')('ALG_FFDH', 0x09010000, 'Finite-field Diffie-Hellman', {
    ...dhm,
    uses: [need('Diffie-Hellman key pairs', 'KEY_TYPE_DH_KEY_PAIR_BASIC'), A_GROUP],
  }),
];

export const DH_FAMILY: Family = { parameters: idsOf(groups), keyTypes: idsOf(dhKeys), algorithms: ['ALG_FFDH'] };
