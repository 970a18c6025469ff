/** SLH-DSA, with noble's verifier and with ours. */
import { sha256 } from '@noble/hashes/sha2.js';
import { slh_dsa_sha2_128f } from '@noble/post-quantum/slh-dsa.js';
import { beforeAll, describe, expect, test } from 'vitest';
import { planSlhDsaVerifying } from '../../../../modules/mechanisms/post-quantum/slh-dsa-verify.js';
import { runPlan } from '../../../../modules/mechanisms/signature-scheme.js';
import { bytes, concat, fromDist, hex, statusOf } from '../../../helpers/index.js';
import {
  ACCEPTED, derive, draws, flipped, importStatus, INVALID_ARGUMENT, NOT_SUPPORTED, random, REFUSED, startAll, verdicts,
  withKey,
} from './support.js';

const { IMPLEMENTED } = fromDist('config-schema/index.js');
const { slhDsa, slhDsaSeeds, STORED_SETS, storedAnswer } = fromDist(
  'generator/matrix/self-test/reference/post-quantum.js',
);
const { signSlhDsa } = fromDist('modules/primitives/post-quantum/slh-dsa-noble.js');
const { MESSAGE } = fromDist('generator/matrix/self-test/reference/bytes.js');

const [PAIR, PUBLIC, SHA2_F] = [0x7180, 0x4180, 0x04];
const [HEDGED, DETERMINISTIC, HEDGED_HASH_SHA_256] = [0x06004000, 0x06004100, 0x06004209];

/** From NIST's ACVP server, SLH-DSA-keyGen-FIPS205, cases 1, 21 and 31: the family, the three seeds and the root. */
const NIST_KEYS = [
  [0x02, 'aa9cc7dca491fc86bcb15a709a15e9b3905c800b6e2fb9b54b6b050ee5e4de9afa5464d1c661fed38b2a51ca3eae71ba',
    'cae3d1865215e3d3850e8c1b8292bf42'],
  [0x04, 'e2bdaa37c8cffe5e8d5676c23267890c31441758f573285881cdc82ab911dd8472dc8d26df6ef708f4c41af9fd04b65a',
    '8927927229891d47a60d67ecef3d2c17'],
  [0x0d, 'bbc74306f75dc2daf7372b3c9841a4d6852c17b459f1692b8e9a1a0dace5ba26380c99304a0ddd32f344b95144e1fdef',
    '60bbc2340e08770fb41a80a76cb08e34'],
];

const bundles = {};
beforeAll(async () => {
  for (const optimize of ['balanced', 'size']) bundles[optimize] = await startAll(optimize);
});

/** A signature by noble. Those that take seconds to make are stored. */
function answerFor(set) {
  if (STORED_SETS.includes(set)) return storedAnswer(set);
  const { publicKey, secretKey } = slhDsa(set).keygen(slhDsaSeeds(set));
  return { publicKey, signature: slhDsa(set).sign(MESSAGE, secretKey, { extraEntropy: false }) };
}

// With `balanced`, the one-shot call is noble's and the multipart one ours.
test.each(IMPLEMENTED.filter(({ id }) => id.startsWith('SLH_DSA_')))('both verifiers take $description', (set) => {
  const psa = bundles.balanced;
  const { publicKey, signature } = answerFor(set);
  withKey(psa, { type: PUBLIC | set.value, alg: HEDGED }, publicKey, (key) => {
    expect(psa.psa_get_key_attributes(key).bits).toBe(set.bits);
    expect(verdicts(psa, key, HEDGED, MESSAGE, signature)).toEqual(ACCEPTED);
    for (const bad of [flipped(signature), signature.subarray(1), concat(signature, bytes('00'))]) {
      expect(verdicts(psa, key, HEDGED, MESSAGE, bad)).toEqual(REFUSED);
    }
  });
  expect(psa.PSA_SIGN_OUTPUT_SIZE(PAIR | set.value, set.bits, HEDGED)).toBe(signature.length);
  expect(psa.PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE(PAIR | set.value, set.bits)).toBe(publicKey.length);
});

test.each(NIST_KEYS)("NIST's key of family %i", (family, seeds, root) => {
  const psa = bundles.balanced;
  draws.push(bytes(seeds));
  const key = psa.psa_generate_key({ type: PAIR | family, bits: 128, usage: 1 });
  expect(psa.psa_export_key(key)).toEqual(bytes(seeds + root));
  expect(psa.psa_export_public_key(key)).toEqual(bytes(seeds + root).subarray(32));
});

// From SLH-DSA-sigGen-FIPS205, by way of OpenSSL's tests, which give the signature's SHA-256. It signs a bare M′.
test("NIST's signature with SLH-DSA-SHA2-128s", () => {
  const pair = bytes(`62b1973a4de0963d74c1cb30fc8f5675cfc84880e4f0e1b446b4f5d13b2d31cc
    cb23eb45529e00d5f5e951507a9b90e98b6e7a284ba3f63a69e69a789083bef6`);
  const signature = signSlhDsa(0x02, 128, pair, bytes('9ddf'));
  expect(hex(sha256(signature))).toBe('c7dff0ed253849ef511e90be0e2eb7716598912317529a61dae4329bf149ef8b');
  const plan = planSlhDsaVerifying({ $type: PAIR | 0x02, $bits: 128, $data: pair }, signature, []);
  expect([runPlan(plan, bytes('9ddf')), runPlan(plan, bytes('9dde'))]).toEqual([true, false]);
});

describe.each(['balanced', 'size'])('%s', (optimize) => {
  const pair = bytes(NIST_KEYS[1][1] + NIST_KEYS[1][2]);
  const type = PAIR | SHA2_F;
  const [context, coins] = [random.bytes(9), random.bytes(16)];

  test.each([
    ['hedged', HEDGED, slh_dsa_sha2_128f, coins],
    ['deterministic', DETERMINISTIC, slh_dsa_sha2_128f, false],
    ['pre-hashed', HEDGED_HASH_SHA_256, slh_dsa_sha2_128f.prehash(sha256), coins],
  ])('%s signatures', (_, alg, noble, extraEntropy) => {
    const psa = bundles[optimize];
    withKey(psa, { type, alg }, pair, (key) => {
      if (extraEntropy) draws.push(extraEntropy);
      const signature = psa.psa_sign_message_with_context(key, alg, MESSAGE, context);
      expect(sha256(signature)).toEqual(sha256(noble.sign(MESSAGE, pair, { context, extraEntropy })));
      // The policy permits verifying with the deterministic or the hedged twin.
      expect(verdicts(psa, key, alg ^ 0x100, MESSAGE, signature, context)).toEqual(ACCEPTED);
      expect(verdicts(psa, key, alg, MESSAGE, signature, flipped(context))).toEqual(REFUSED);
      expect(statusOf(() => psa.psa_check_key_usage(key, alg, psa.PSA_KEY_USAGE_SIGN_MESSAGE))).toBe(0);
    });
  });

  test('keys are checked and derived, and cannot sign a message in parts', () => {
    const psa = bundles[optimize];
    for (const bad of [flipped(pair, 0), flipped(pair, 63), pair.subarray(1)]) {
      expect(importStatus(psa, { type }, bad)).toBe(INVALID_ARGUMENT);
    }
    expect(importStatus(psa, { type: PUBLIC | 0x07 }, pair)).toBe(NOT_SUPPORTED);
    const { exported, drawn } = derive(psa, { type, bits: 128 }, 48);
    expect(exported).toEqual(slh_dsa_sha2_128f.keygen(drawn).secretKey);
    expect(psa.PSA_EXPORT_KEY_OUTPUT_SIZE(type, 128)).toBe(exported.length);
    withKey(psa, { type, alg: HEDGED }, pair, (key) => {
      expect(statusOf(() => psa.psa_sign_setup(psa.psa_sign_operation_init(), key, HEDGED))).toBe(NOT_SUPPORTED);
    });
  });
});
