/** `psa_check_key_usage` against the operations that it speaks for. */
import { beforeAll, expect, test } from 'vitest';
import { statusOf } from '../../../helpers/index.js';
import { start } from './support.js';

const KINDS = [
  ...[128, 256].flatMap((bits) => [0x1100, 0x2400, 0x2403, 0x2008].map((type) => ({ type, bits }))),
  ...[64, 128, 192].map((bits) => ({ type: 0x2301, bits })),
  ...[0x1001, 0x2004, 0x2007, 0x7112].map((type) => ({ type, bits: 256 })),
  ...[0x7141, 0x7142].map((type) => ({ type, bits: 255 })),
  { type: 0x7001, bits: 1024 },
];
const [EXPORT, COPY, DERIVE_PUBLIC, ENCRYPT, DECRYPT] = [0x1, 0x2, 0x80, 0x100, 0x200];
const [SIGN_MESSAGE, VERIFY_MESSAGE, SIGN_HASH, DERIVE] = [0x400, 0x800, 0x1000, 0x4000];
const withLengths = (bases, lengths) => bases.flatMap((base) => lengths.map((length) => base | (length << 16)));
/** The bundle has this hash, but HMAC and PKCS#1 v1.5 do not take it. */
const ASCON = 0x19;
const withHashes = (bases) => bases.flatMap((base) => [0x00, 0x09, 0x0a, 0x0b, ASCON, 0xff].map((hash) => base | hash));
const MACS = [0x03800009, 0x0380000a, 0x03800000 | ASCON, 0x03c00200];
const CIPHERS = [0xc01000, 0xc01100, 0xc01200, 0xc01300, 0x40ff00, 0x404000, 0x404100, 0x404400, 0x800100].map(
  (mode) => 0x04000000 | mode,
);
const AEADS = [0x05400100, 0x05400200, 0x05000500, 0x05000600, 0x05000700];
const SIGNATURES = [...withHashes([0x06000200, 0x06000300, 0x06000600, 0x06000700]), 0x06000800, 0x0600090b];

let psa;
let samples;

beforeAll(async () => {
  ({ psa } = await start('wide'));
  samples = KINDS.flatMap((kind) => {
    const key = psa.psa_generate_key({ ...kind, usage: EXPORT });
    const own = { ...kind, data: psa.psa_export_key(key) };
    const publicKey = kind.type >= 0x7000 && { type: kind.type - 0x3000, data: psa.psa_export_public_key(key) };
    psa.psa_destroy_key(key);
    return publicKey ? [{ ...own, peer: publicKey.data }, { ...publicKey, peer: publicKey.data }] : [own];
  });
});

const zeros = (length) => new Uint8Array(length);
const hashFor = (alg) => zeros({ 0x0a: 48, 0x0b: 64 }[alg & 0xff] ?? 32);

test.each([
  ['MACs', SIGN_MESSAGE, withLengths(MACS, [0, 3, 4, 8, 9, 16, 17, 32, 33]),
    (key, alg) => psa.psa_mac_compute(key, alg, zeros(1))],
  ['ciphers', ENCRYPT, CIPHERS, (key, alg) => psa.psa_cipher_encrypt(key, alg, zeros(16))],
  // Not the one-shot call, which takes any GCM tag from 4 to 16 bytes, as Mbed TLS's does.
  ['AEADs', ENCRYPT, withLengths(AEADS, [0, 2, 4, 6, 9, 13, 16, 18]),
    (key, alg) => psa.psa_aead_encrypt_setup(psa.psa_aead_operation_init(), key, alg)],
  ['signatures of messages', SIGN_MESSAGE, SIGNATURES, (key, alg) => psa.psa_sign_message(key, alg, zeros(1))],
  ['signatures of hashes', SIGN_HASH, SIGNATURES, (key, alg) => psa.psa_sign_hash(key, alg, hashFor(alg))],
  ['public-key encryption', ENCRYPT, [0x07000200, ...withHashes([0x07000300])],
    (key, alg) => psa.psa_asymmetric_encrypt(key, alg, zeros(0), zeros(0))],
  ['agreements', DERIVE, [0x09010000, 0x09020000],
    (key, alg, { peer }) => psa.psa_raw_key_agreement(alg, key, peer ?? zeros(32))],
])('it passes exactly the %s that work', (_, usage, algs, operate) => {
  const disagreements = [];
  const verdicts = new Set();
  for (const sample of samples) {
    for (const alg of algs) {
      const key = psa.psa_import_key({ type: sample.type, usage, alg }, sample.data);
      const statuses = [() => psa.psa_check_key_usage(key, alg, usage), () => operate(key, alg, sample)].map(statusOf);
      if (!statuses[0] !== !statuses[1]) {
        disagreements.push(`${alg.toString(16)} with ${sample.type.toString(16)}/${sample.bits}: ${statuses}`);
      }
      verdicts.add(!statuses[0]);
      psa.psa_destroy_key(key);
    }
  }
  expect(disagreements).toEqual([]);
  expect(verdicts.size).toBe(2);
});

const [GCM, ECDH, ECDH_HKDF, HKDF, ECDSA] = [0x05500200, 0x09020000, 0x09020109, 0x08000109, 0x06000609];

test.each([
  [0x2400, { usage: EXPORT }, 0, EXPORT, 'SUCCESS'],
  [0x2400, { usage: EXPORT }, 0, COPY, 'ERROR_NOT_PERMITTED'],
  [0x2400, { usage: EXPORT, alg: GCM }, GCM, EXPORT, 'ERROR_INVALID_ARGUMENT'],
  [0x4112, {}, 0, EXPORT, 'SUCCESS'],
  [0x2400, { usage: ENCRYPT, alg: GCM }, 0, ENCRYPT, 'ERROR_INVALID_ARGUMENT'],
  [0x2400, { usage: ENCRYPT, alg: GCM }, GCM, DECRYPT, 'ERROR_NOT_PERMITTED'],
  [0x2400, { usage: ENCRYPT, alg: GCM }, 0x05500100, ENCRYPT, 'ERROR_NOT_PERMITTED'],
  [0x2400, { usage: ENCRYPT | DECRYPT, alg: GCM }, GCM, ENCRYPT | DECRYPT, 'ERROR_INVALID_ARGUMENT'],
  [0x2400, { usage: DERIVE, alg: GCM }, GCM, DERIVE, 'ERROR_INVALID_ARGUMENT'],
  [0x2400, { usage: ENCRYPT, alg: 0x04404000 }, 0x04404000, ENCRYPT, 'ERROR_NOT_SUPPORTED'],
  [0x4112, { usage: VERIFY_MESSAGE, alg: ECDSA | 0xff }, ECDSA, VERIFY_MESSAGE, 'SUCCESS'],
  [0x4112, { usage: VERIFY_MESSAGE, alg: ECDSA | 0xff }, ECDSA | 0xff, VERIFY_MESSAGE, 'ERROR_INVALID_ARGUMENT'],
  [0x4112, {}, ECDH, DERIVE_PUBLIC, 'SUCCESS'],
  [0x7112, { usage: DERIVE, alg: ECDH }, ECDH_HKDF, DERIVE, 'SUCCESS'],
  [0x7112, { usage: DERIVE, alg: ECDH }, 0x09020209, DERIVE, 'ERROR_NOT_SUPPORTED'],
  [0x1001, { usage: DERIVE, alg: HKDF }, HKDF, DERIVE, 'SUCCESS'],
  [0x1001, { usage: DERIVE, alg: 0x08000100 | ASCON }, 0x08000100 | ASCON, DERIVE, 'ERROR_NOT_SUPPORTED'],
  [0x1001, { usage: DERIVE, alg: HKDF }, HKDF, DERIVE_PUBLIC, 'ERROR_INVALID_ARGUMENT'],
  [0x2400, { usage: DERIVE, alg: HKDF }, HKDF, DERIVE, 'ERROR_INVALID_ARGUMENT'],
])('a key of type %d with %j, asked about %d for usage %d, gives %s', (type, policy, alg, usage, status) => {
  const key = psa.psa_import_key({ type, ...policy }, samples.find((sample) => sample.type === type).data);
  expect(statusOf(() => psa.psa_check_key_usage(key, alg, usage))).toBe(psa[`PSA_${status}`]);
  psa.psa_destroy_key(key);
});

test('exports fit their size macros', () => {
  for (const { type, data } of samples) {
    const key = psa.psa_import_key({ type }, data);
    const size = psa.PSA_EXPORT_KEY_OUTPUT_SIZE(type, psa.psa_get_key_attributes(key).bits);
    expect(data.length).toBeLessThanOrEqual(size);
    expect(size).toBeLessThanOrEqual(psa.PSA_EXPORT_ASYMMETRIC_KEY_MAX_SIZE);
    psa.psa_destroy_key(key);
  }
});
