/** ML-DSA, with noble's verifier and with ours. */
import { sha256 } from '@noble/hashes/sha2.js';
import { shake256, shake256_64 } from '@noble/hashes/sha3.js';
import { ml_dsa44, ml_dsa65, ml_dsa87 } from '@noble/post-quantum/ml-dsa.js';
import { beforeAll, describe, expect, test } from 'vitest';
import { compactVerifyMlDsa } from '../../../../modules/primitives/post-quantum/ml-dsa-compact.js';
import { mlDsaPublicKey, signMlDsa } from '../../../../modules/primitives/post-quantum/ml-dsa-noble.js';
import { bytes, concat, hex, statusOf } from '../../../helpers/index.js';
import {
  ACCEPTED, derive, draws, flipped, importStatus, INSUFFICIENT_ENTROPY, INVALID_ARGUMENT, INVALID_SIGNATURE,
  NOT_PERMITTED, NOT_SUPPORTED, random, REFUSED, start, startAll, verdicts, wanting, withKey,
} from './support.js';

const [PAIR, PUBLIC] = [0x7002, 0x4002];
const [HEDGED, DETERMINISTIC, DETERMINISTIC_HASH] = [0x06004400, 0x06004500, 0x06004700];

/** From NIST's ACVP specification for ML-DSA, table 1: ξ, M′ and the SHA-256 of the deterministic signature. */
const SETS = [
  {
    ...{ bits: 128, noble: ml_dsa44, hintBytes: 84 },
    seed: bytes('5c624fcc1862452452d0c665840d8237f43108e5499edcdc108fbc49d596e4b7'),
    framed: bytes('951fdf5473a4cba6d9e5b5db7e79fb8173921ba5b13e9271401b8f907b8b7d5b'),
    signatureHash: 'dcc71a421bc6ffafb7df0c7f6d018a19ada154d1e2ee360ed533cecd5dc980ad',
  },
  {
    ...{ bits: 192, noble: ml_dsa65, hintBytes: 61 },
    seed: bytes('464756a985e5df03739d95dd309c1ed9c5b04254cc294e7e7eb9b9365ee15117'),
    framed: bytes('491101bba044de6e44a63796c33cda051bb05a60725b87af4ba9db940c03ac09'),
    signatureHash: '8e08ea0c8db941685b9905a73b0b57bad3500b1f73490480b24375b41230cc04',
  },
  {
    ...{ bits: 256, noble: ml_dsa87, hintBytes: 83 },
    seed: bytes('0d58219132746be077dfe821e9f8fd87857b28ab91d6a567e312a73e2636032c'),
    framed: bytes('3aa49ef72d010aec19383ba1e83ec2dd3dcc207a96ffceb9ffa269e3e3d66400'),
    signatureHash: '5049dc39045618b903c71595b3a3e07a731f95d37304623acc98bcef4258b4ca',
  },
];

describe.each(SETS)('the primitives at $bits bits', ({ bits, noble, hintBytes, seed, framed, signatureHash }) => {
  const publicKey = mlDsaPublicKey(bits, seed);
  const mu = shake256(concat(shake256(publicKey, { dkLen: 64 }), framed), { dkLen: 64 });
  const signature = signMlDsa(bits, seed, mu, true, new Uint8Array(32));

  test("NIST's signature", () => {
    expect(hex(sha256(signature))).toBe(signatureHash);
    expect(compactVerifyMlDsa(bits, publicKey, mu, signature)).toBe(true);
    expect(compactVerifyMlDsa(bits, publicKey, flipped(mu), signature)).toBe(false);
  });

  test('our verifier agrees with noble, on good signatures and on damaged ones', () => {
    for (let i = 0; i < 30; i++) {
      const good = i % 3 ? signature : signMlDsa(bits, seed, mu, true, random.bytes(32));
      const hintAt = good.length - 1 - random.int(hintBytes);
      const tried = [good, flipped(good), flipped(good, hintAt)][i % 3];
      const expected = noble.internal.verify(tried, mu, publicKey, { externalMu: true });
      expect([compactVerifyMlDsa(bits, publicKey, mu, tried), expected]).toEqual([!(i % 3), !(i % 3)]);
    }
  });

  test('the same hints in another encoding are refused', () => {
    const first = signature.length - hintBytes;
    const countsAt = signature.length - bits / 32;
    const swapped = signature.slice();
    swapped.set([signature[first + 1], signature[first]], first);
    const repeated = signature.slice();
    repeated.copyWithin(first + 1, first, countsAt - 1);
    for (let at = countsAt; at < signature.length; at++) repeated[at]++;
    for (const other of [swapped, repeated, flipped(signature, countsAt - 1)]) {
      expect(compactVerifyMlDsa(bits, publicKey, mu, other)).toBe(false);
    }
  });
});

describe.each(['balanced', 'size'])('%s', (optimize) => {
  let psa;
  beforeAll(async () => void (psa = await startAll(optimize)));
  const [message, context] = [random.bytes(300), random.bytes(255)];

  test.each(SETS)('pure signatures at $bits bits', ({ bits, noble, seed }) => {
    const { publicKey, secretKey } = noble.keygen(seed);
    const coins = random.bytes(32);
    const signature = noble.sign(message, secretKey, { context, extraEntropy: coins });
    withKey(psa, { type: PAIR, bits, alg: HEDGED, alg2: DETERMINISTIC }, seed, (key) => {
      expect([psa.psa_export_key(key), psa.psa_export_public_key(key)]).toEqual([seed, publicKey]);
      draws.push(coins, coins);
      expect(psa.psa_sign_message_with_context(key, HEDGED, message, context)).toEqual(signature);
      const operation = psa.psa_sign_operation_init();
      psa.psa_sign_setup(operation, key, HEDGED);
      psa.psa_sign_set_context(operation, context);
      for (const part of random.split(message)) psa.psa_sign_update(operation, part);
      expect(psa.psa_sign_finish(operation)).toEqual(signature);

      draws.push(new Error('no entropy'));
      const plain = psa.psa_sign_message(key, DETERMINISTIC, message);
      expect(plain).toEqual(noble.sign(message, secretKey, { extraEntropy: false }));
      expect(verdicts(psa, key, HEDGED, message, plain)).toEqual(ACCEPTED);
      expect(statusOf(() => psa.psa_sign_message(key, HEDGED, message))).toBe(INSUFFICIENT_ENTROPY);
    });
    withKey(psa, { type: PUBLIC, alg: HEDGED }, publicKey, (key) => {
      expect(psa.psa_get_key_attributes(key).bits).toBe(bits);
      expect(statusOf(() => psa.psa_sign_message(key, DETERMINISTIC, message))).toBe(NOT_PERMITTED);
      expect(verdicts(psa, key, DETERMINISTIC, message, signature, context)).toEqual(ACCEPTED);
      expect(verdicts(psa, key, HEDGED, message, signature)).toEqual(REFUSED);
      for (const bad of [flipped(signature), signature.subarray(1), concat(signature, bytes('00')), bytes('')]) {
        expect(verdicts(psa, key, HEDGED, message, bad, context)).toEqual(REFUSED);
      }
    });
    expect(psa.PSA_SIGN_OUTPUT_SIZE(PAIR, bits, HEDGED)).toBe(signature.length);
    expect(psa.PSA_EXPORT_KEY_OUTPUT_SIZE(PAIR, bits)).toBe(seed.length);
    expect(psa.PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE(PAIR, bits)).toBe(publicKey.length);
  });

  test('pre-hashed signatures', () => {
    const { seed } = SETS[0];
    const { secretKey } = ml_dsa44.keygen(seed);
    withKey(psa, { type: PAIR, bits: 128, alg: DETERMINISTIC_HASH | 0xff, alg2: HEDGED }, seed, (key) => {
      for (const [code, hash] of [[0x09, sha256], [0x15, shake256_64]]) {
        const alg = DETERMINISTIC_HASH | code;
        const signature = ml_dsa44.prehash(hash).sign(message, secretKey, { context, extraEntropy: false });
        expect(psa.psa_sign_hash_with_context(key, alg, hash(message), context)).toEqual(signature);
        expect(verdicts(psa, key, alg, message, signature, context)).toEqual(ACCEPTED);
        expect(verdicts(psa, key, HEDGED, message, signature, context)).toEqual(REFUSED);
        expect(statusOf(() => psa.psa_verify_hash(key, alg, hash(message), signature))).toBe(INVALID_SIGNATURE);
        expect(statusOf(() => psa.psa_sign_hash(key, alg, hash(message).subarray(1)))).toBe(INVALID_ARGUMENT);
        expect(statusOf(() => psa.psa_check_key_usage(key, alg, psa.PSA_KEY_USAGE_SIGN_HASH))).toBe(0);
      }
      // SHA-256/192 has no object identifier.
      const unnamed = DETERMINISTIC_HASH | 0x0e;
      expect(statusOf(() => psa.psa_sign_message(key, unnamed, message))).toBe(NOT_SUPPORTED);
      expect(statusOf(() => psa.psa_sign_setup(psa.psa_sign_operation_init(), key, unnamed))).toBe(NOT_SUPPORTED);
      expect(statusOf(() => psa.psa_check_key_usage(key, unnamed, psa.PSA_KEY_USAGE_SIGN_HASH))).toBe(NOT_SUPPORTED);
    });
  });

  test('keys', () => {
    const { exported, drawn } = derive(psa, { type: PAIR, bits: 192 }, 32);
    expect(exported).toEqual(drawn);
    draws.push(drawn);
    expect(psa.psa_export_key(psa.psa_generate_key({ type: PAIR, bits: 256, usage: 1 }))).toEqual(drawn);
    expect(withKey(psa, { type: PAIR }, drawn, psa.psa_get_key_attributes).bits).toBe(192);
    expect(importStatus(psa, { type: PAIR, bits: 65 }, drawn)).toBe(NOT_SUPPORTED);
    expect(importStatus(psa, { type: PAIR, bits: 128 }, new Uint8Array(2560))).toBe(INVALID_ARGUMENT);
    expect(importStatus(psa, { type: PUBLIC, bits: 192 }, new Uint8Array(1312))).toBe(INVALID_ARGUMENT);
    expect(importStatus(psa, { type: PUBLIC }, new Uint8Array(1632))).toBe(INVALID_ARGUMENT);
  });
});

test('a config may narrow the parameter sets and the key types', async () => {
  const defines = wanting('ALG_ML_DSA', 'KEY_TYPE_ML_DSA_PUBLIC_KEY', 'ML_DSA_KEY_SIZE_65');
  const psa = await start({ defines, optimize: 'size' });
  const statuses = [1312, 1952, 2592].map((length) => importStatus(psa, { type: PUBLIC }, new Uint8Array(length)));
  expect(statuses).toEqual([NOT_SUPPORTED, 0, NOT_SUPPORTED]);
  expect(importStatus(psa, { type: PAIR, bits: 192 }, new Uint8Array(32))).toBe(NOT_SUPPORTED);
});
