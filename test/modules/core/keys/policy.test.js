/** What a policy permits, and what two policies have in common. */
import { expect, test } from 'vitest';
import { commonPolicy, isWildcard, keyPermits, permits } from '../../../../modules/core/keys/policy.js';
import { statusOf } from '../../../helpers/index.js';

const [HMAC_KEY, AES, ECC, RSA] = [0x1100, 0x2400, 0x7112, 0x7001];
const sized = (base, length, flag = 0) => base | (length << 16) | flag;
const hmac = (length, flag) => sized(0x03800009, length, flag);
const cmac = (length, flag) => sized(0x03c00200, length, flag);
const ccm = (length, flag) => sized(0x05400100, length, flag);
const MIN = 0x8000;
const [ECDSA_ANY_HASH, ECDSA_SHA256, DETERMINISTIC_SHA256] = [0x060006ff, 0x06000609, 0x06000709];
const [ECDSA_ANY, PKCS1_ANY_HASH, PKCS1_RAW] = [0x06000600, 0x060002ff, 0x06000200];
const [ECDH, ECDH_HKDF, CCM_STAR, CCM_STAR_ANY_TAG] = [0x09020000, 0x09020109, 0x04c01300, 0x04c09300];

test.each([
  [hmac(0), hmac(32), HMAC_KEY, true],
  [hmac(32), hmac(0), HMAC_KEY, true],
  [hmac(0), hmac(16), HMAC_KEY, false],
  [hmac(16), hmac(20), HMAC_KEY, false],
  [hmac(16, MIN), hmac(0), HMAC_KEY, true],
  [hmac(16, MIN), hmac(15), HMAC_KEY, false],
  [hmac(16, MIN), hmac(16), AES, false],
  [cmac(0), cmac(16), AES, true],
  [ccm(8, MIN), ccm(8), AES, true],
  [ccm(8, MIN), ccm(6), AES, false],
  [ccm(8), ccm(16), AES, false],
  [ccm(8, MIN), 0x05500200, AES, false],
  [CCM_STAR_ANY_TAG, CCM_STAR, AES, true],
  [CCM_STAR_ANY_TAG, ccm(8), AES, true],
  [CCM_STAR_ANY_TAG, ccm(6), AES, false],
  [ECDSA_ANY_HASH, ECDSA_SHA256, ECC, true],
  [ECDSA_ANY_HASH, DETERMINISTIC_SHA256, ECC, false],
  [ECDSA_ANY_HASH, ECDSA_ANY, ECC, false],
  [ECDSA_ANY, ECDSA_ANY, ECC, true],
  [PKCS1_ANY_HASH, PKCS1_RAW, RSA, true],
  [ECDH, ECDH_HKDF, ECC, true],
  [ECDH_HKDF, ECDH, ECC, false],
])('policy %d permits %d for key type %d: %s', (policy, alg, type, expected) => {
  expect(permits(policy, alg, type)).toBe(expected);
});

test('either kind of ECDSA permits verifying with the other, but not signing', () => {
  const key = { $type: ECC, $alg: 0, $alg2: ECDSA_ANY_HASH };
  expect([0x2000, 0x1000].map((usage) => keyPermits(key, usage, DETERMINISTIC_SHA256))).toEqual([true, false]);
});

test.each([
  [HMAC_KEY, [hmac(0), hmac(32), hmac(16), hmac(20), hmac(16, MIN), hmac(20, MIN), hmac(32, MIN), 0x0380000a]],
  [AES, [cmac(0), cmac(16), cmac(8, MIN), ccm(4), ccm(16), ccm(4, MIN), ccm(8, MIN), CCM_STAR, 0x05500200]],
  [AES, [CCM_STAR_ANY_TAG, CCM_STAR, ccm(4), ccm(6)]],
  [ECC, [ECDSA_ANY_HASH, ECDSA_SHA256, ECDSA_ANY, 0x060007ff, DETERMINISTIC_SHA256, ECDH]],
])('a copy of a key of type %d permits exactly what both policies do', (type, policies) => {
  const algs = policies.filter((alg) => !isWildcard(alg));
  for (const a of policies) {
    for (const b of policies) {
      const common = algs.filter((alg) => permits(a, alg, type) && permits(b, alg, type));
      if (common.length) expect(algs.filter((alg) => permits(commonPolicy(a, b, type), alg, type))).toEqual(common);
      else expect(statusOf(() => commonPolicy(a, b, type))).toBe(-135);
    }
    expect([commonPolicy(a, 0, type), commonPolicy(0, a, type)]).toEqual([0, 0]);
  }
});
