/** Spot values of the constants and macros, from the spec's encodings and from the standards of the key formats. */
import { expect, test } from 'vitest';
import * as algorithmMacros from '../../../modules/api/algorithm-macros.js';
import * as predicates from '../../../modules/api/algorithm-predicates.js';
import * as algorithms from '../../../modules/api/algorithms.js';
import * as attributes from '../../../modules/api/key-attributes.js';
import * as keyMacros from '../../../modules/api/key-macros.js';
import * as keySizes from '../../../modules/api/key-sizes.js';
import * as keyTypes from '../../../modules/api/key-types.js';
import * as mbedtls from '../../../modules/api/mbedtls-macros.js';
import { statusOf } from '../../helpers/index.js';

const api = { ...algorithmMacros, ...predicates, ...attributes, ...keyMacros, ...keySizes, ...mbedtls };

test.each([
  ['PSA_ALG_HMAC', [0x02000009], 0x03800009],
  ['PSA_ALG_RSA_PSS_ANY_SALT', [0x020000ff], 0x060013ff],
  ['PSA_ALG_AT_LEAST_THIS_LENGTH_MAC', [0x03c00200, 8], 0x03c88200],
  ['PSA_ALG_AEAD_WITH_SHORTENED_TAG', [0x05500100, 4], 0x05440100],
  ['PSA_ALG_AEAD_WITH_DEFAULT_LENGTH_TAG', [0x05488200], 0x05500200],
  ['PSA_ALG_AEAD_GET_TAG_LENGTH', [0x05488200], 8],
  ['PSA_ALG_KEY_AGREEMENT_GET_KDF', [0x09020109], 0x08000109],
  ['PSA_ALG_SIGN_GET_HASH', [0x0600070a], 0x0200000a],
  ['PSA_ALG_SIGN_GET_HASH', [0x03800009], 0],
  ['PSA_ALG_IS_WILDCARD', [0x060006ff], true],
  ['PSA_ALG_IS_WILDCARD', [0x05488200], true],
  ['PSA_ALG_IS_WILDCARD', [0x04c09300], true],
  ['PSA_ALG_IS_WILDCARD', [0x0440ff00], false],
  ['PSA_KEY_TYPE_ECC_KEY_PAIR', [0x12], 0x7112],
  ['PSA_KEY_TYPE_SPAKE2P_PUBLIC_KEY', [0x12], 0x4412],
  ['PSA_BLOCK_CIPHER_BLOCK_LENGTH', [0x2301], 8],
  ['PSA_KEY_LIFETIME_FROM_PERSISTENCE_AND_LOCATION', [1, 0x800001], 0x80000101],
  ['PSA_BITS_TO_BYTES', [521], 66],
  ['PSA_EXPORT_KEY_OUTPUT_SIZE', [0x2400, 192], 24],
  ['PSA_EXPORT_KEY_OUTPUT_SIZE', [0x7001, 4096], 2363],
  ['PSA_EXPORT_KEY_OUTPUT_SIZE', [0x7142, 255], 32],
  ['PSA_EXPORT_KEY_OUTPUT_SIZE', [0x7142, 448], 57],
  ['PSA_EXPORT_KEY_OUTPUT_SIZE', [0x7004, 768], 64],
  ['PSA_EXPORT_KEY_OUTPUT_SIZE', [0x7182, 192], 96],
  ['PSA_EXPORT_KEY_OUTPUT_SIZE', [0x4008, 256], 60],
  ['PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE', [0x7112, 521], 133],
  ['PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE', [0x7412, 256], 97],
  ['PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE', [0x7002, 192], 1952],
  ['PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE', [0x7004, 1024], 1568],
])('%s(%j) is %j', (name, args, expected) => {
  expect(api[name](...args)).toBe(expected);
});

test('no two algorithms, and no two key types, share a value', () => {
  for (const constants of [algorithms, keyTypes]) {
    const values = Object.entries(constants).filter(([name]) => /^PSA_(ALG|KEY_TYPE)_/.test(name));
    expect(new Set(values.map(([, value]) => value)).size).toBe(values.length);
  }
});

test('every macro refuses a constant that the config left out, in each place', () => {
  const macros = Object.entries(api).filter(([name, value]) => name.startsWith('PSA_') && typeof value === 'function');
  expect(macros.length).toBeGreaterThan(100);
  for (const [name, macro] of macros) {
    for (let place = 0; place < macro.length; place++) {
      const args = Array(macro.length).fill(1).with(place, undefined);
      expect(statusOf(() => macro(...args)), name).toBe(-135);
    }
  }
});
