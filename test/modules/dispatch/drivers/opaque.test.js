import { createECDH, createHmac, createPrivateKey, createPublicKey, sign, verify } from 'node:crypto';
import { beforeEach, describe, expect, test } from 'vitest';
import {
  hex,
  installFirmware,
  loadBundle,
  refuse,
  relayDriver,
  statusOf,
  utf8,
  wants,
} from '../../../helpers/index.js';

const LOCATION = 0x800001;
const VOLATILE = LOCATION * 256;
const PERSISTENT = VOLATILE + 1;
const MESSAGE = utf8('a message');

const driver = relayDriver({
  type: 'opaque',
  location: '0x800001',
  capabilities: [
    { entry_points: ['init', 'free', 'import_key', 'generate_key', 'export_public_key', 'copy_key', 'destroy_key'] },
    { entry_points: ['attach_key'], key_types: ['PSA_KEY_TYPE_ECC_KEY_PAIR(_)', 'PSA_KEY_TYPE_HMAC'] },
    { entry_points: ['sign_message'], algorithms: ['PSA_ALG_ECDSA(PSA_ALG_SHA_256)'] },
    { entry_points: ['mac_compute'] },
  ],
});
const bystander = relayDriver({
  prefix: 'local',
  capabilities: [{ entry_points: ['aead_encrypt', 'key_agreement', 'sign_hash', 'mac_multipart'], fallback: true }],
});
const options = {
  defines: [
    ...wants('ALG_SHA_256', 'ALG_ECDSA', 'ALG_ECDH', 'ECC_SECP_R1_256', 'KEY_TYPE_ECC_KEY_PAIR_GENERATE'),
    ...wants('ALG_HMAC', 'ALG_HKDF', 'ALG_GCM', 'ALG_CTR', 'ALG_KW', 'KEY_TYPE_AES'),
    'MBEDTLS_PSA_CRYPTO_STORAGE_C',
    'MBEDTLS_PSA_KEY_SLOT_COUNT=4',
  ],
  drivers: [driver, bystander],
  optimize: 'size',
};

function p256(scalar) {
  const ecdh = createECDH('prime256v1');
  if (scalar) ecdh.setPrivateKey(scalar);
  else ecdh.generateKeys();
  const point = ecdh.getPublicKey();
  const [d, x, y] = [ecdh.getPrivateKey(), point.subarray(1, 33), point.subarray(33)].map((each) =>
    each.toString('base64url'),
  );
  return { point, key: createPrivateKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', d, x, y } }) };
}

const { psa } = await loadBundle(options);
const ECDSA = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
const HMAC = psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256);
const PAIR = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);
const SIGNS = psa.PSA_KEY_USAGE_SIGN_MESSAGE | psa.PSA_KEY_USAGE_VERIFY_MESSAGE;
const signer = { type: PAIR, bits: 256, alg: ECDSA, usage: SIGNS, lifetime: VOLATILE };

let vault, element, calls, records, storage, provided;

// A reference has the length of a key, so that built-in code would take it for one.
let stored = 0;
function store(value) {
  const reference = new Uint8Array(32).fill(++stored);
  vault.set(hex(reference), value);
  return reference;
}
const held = (reference) => vault.get(hex(reference)) ?? refuse(psa.PSA_ERROR_DOES_NOT_EXIST);
const start = () => psa.psa_crypto_init({ storage, drivers: { acme: { pin: 1234 } } });
const usedSlots = () => 4 - psa.mbedtls_psa_get_stats().empty_slots;

function expectSigns(id, { key }) {
  const signature = psa.psa_sign_message(id, ECDSA, MESSAGE);
  expect(verify('sha256', MESSAGE, { key: createPublicKey(key), dsaEncoding: 'ieee-p1363' }, signature)).toBe(true);
  return signature;
}

beforeEach(() => {
  psa.mbedtls_psa_crypto_free();
  vault = new Map();
  records = new Map();
  storage = {
    get: (uid) => records.get(uid),
    set: (uid, data) => records.set(uid, data),
    remove: (uid) => records.delete(uid),
  };
  provided = {
    type: PAIR,
    bits: 256,
    alg: psa.PSA_ALG_ECDSA(psa.PSA_ALG_ANY_HASH),
    usage: psa.PSA_KEY_USAGE_SIGN_HASH,
  };
  element = {
    init: (settings) => void expect(settings).toEqual({ pin: 1234 }),
    import_key: ({ type, bits }, data) => ({ key_buffer: store(type === PAIR ? p256(data) : data.slice()), bits }),
    generate_key: () => store(p256()),
    copy_key: (_, reference) => store(held(reference)),
    destroy_key: (_, reference) => void vault.delete(hex(reference)),
    export_public_key: (_, reference) => held(reference).point,
    sign_message: (_, reference, alg, input) =>
      sign('sha256', input, { key: held(reference).key, dsaEncoding: 'ieee-p1363' }),
    mac_compute: (_, reference, alg, input) => createHmac('sha256', held(reference)).update(input).digest(),
    attach_key: (_, label) => (held(label), { key_buffer: label, attributes: provided }),
  };
  calls = installFirmware({ acme: element, local: {} });
  start();
});

describe('opaque keys', () => {
  test('are generated, used, copied and destroyed in the driver', () => {
    const id = psa.psa_generate_key({ ...signer, usage: SIGNS | psa.PSA_KEY_USAGE_COPY });
    const [pair] = vault.values();
    expect(hex(psa.psa_export_public_key(id))).toBe(hex(pair.point));
    const copy = psa.psa_copy_key(id, signer);
    psa.psa_destroy_key(id);
    expectSigns(copy, pair);
    psa.psa_destroy_key(copy);
    expect([vault.size, usedSlots()]).toEqual([0, 0]);
    expect(calls.filter((call) => call === 'acme.destroy_key')).toHaveLength(2);
  });

  test('verify with their public half where the driver does not', () => {
    const scalar = new Uint8Array(32).fill(7);
    const id = psa.psa_import_key(signer, scalar);
    const signature = expectSigns(id, p256(scalar));
    psa.psa_verify_message(id, ECDSA, MESSAGE, signature);
    expect(statusOf(() => psa.psa_verify_message(id, ECDSA, utf8('another'), signature))).toBe(
      psa.PSA_ERROR_INVALID_SIGNATURE,
    );
  });

  test('are validated before the driver imports them', () => {
    expect(statusOf(() => psa.psa_import_key(signer, new Uint8Array(32)))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    expect(calls).not.toContain('acme.import_key');
  });

  test('can come from a derivation', () => {
    const alg = psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256);
    const macs = [0, VOLATILE].map((lifetime) => {
      installFirmware({ acme: element, local: { mac_sign_setup: () => refuse(psa.PSA_ERROR_NOT_SUPPORTED) } });
      const secret = psa.psa_import_key(
        { type: psa.PSA_KEY_TYPE_DERIVE, alg, usage: psa.PSA_KEY_USAGE_DERIVE },
        MESSAGE,
      );
      const operation = psa.psa_key_derivation_operation_init();
      psa.psa_key_derivation_setup(operation, alg);
      psa.psa_key_derivation_input_key(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, secret);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, MESSAGE);
      const attributes = { type: psa.PSA_KEY_TYPE_HMAC, bits: 256, alg: HMAC, usage: SIGNS, lifetime };
      return hex(psa.psa_mac_compute(psa.psa_key_derivation_output_key(attributes, operation), HMAC, MESSAGE));
    });
    expect(macs[1]).toBe(macs[0]);
    expect(vault.size).toBe(1);
  });

  test('persist as references, while volatile ones end with the library', () => {
    psa.psa_generate_key({ ...signer, lifetime: PERSISTENT, id: 7 });
    psa.psa_generate_key(signer);
    psa.mbedtls_psa_crypto_free();
    expect(calls.slice(-2)).toEqual(['acme.destroy_key', 'acme.free']);
    expect([...vault.keys()]).toEqual([hex(records.get(7).subarray(36))]);
    start();
    expectSigns(7, [...vault.values()][0]);
    psa.psa_destroy_key(7);
    expect([vault.size, records.size]).toEqual([0, 0]);
  });

  test('are destroyed again if they cannot be stored', () => {
    storage.set = () => refuse(0);
    expect(statusOf(() => psa.psa_generate_key({ ...signer, lifetime: PERSISTENT, id: 7 }))).toBe(
      psa.PSA_ERROR_STORAGE_FAILURE,
    );
    expect([vault.size, usedSlots()]).toEqual([0, 0]);
  });

  test('free their slot, and keep their record, when the driver cannot destroy them', () => {
    const ids = [psa.psa_generate_key(signer), psa.psa_generate_key({ ...signer, lifetime: PERSISTENT, id: 7 })];
    element.destroy_key = () => refuse(psa.PSA_ERROR_COMMUNICATION_FAILURE);
    for (const id of ids) expect(statusOf(() => psa.psa_destroy_key(id))).toBe(psa.PSA_ERROR_COMMUNICATION_FAILURE);
    expect([usedSlots(), records.size]).toEqual([0, 1]);
  });

  test('never stand in for key material', () => {
    const nonce = new Uint8Array(12);
    const HKDF = psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256);
    const usage =
      psa.PSA_KEY_USAGE_EXPORT |
      psa.PSA_KEY_USAGE_COPY |
      psa.PSA_KEY_USAGE_ENCRYPT |
      psa.PSA_KEY_USAGE_DECRYPT |
      psa.PSA_KEY_USAGE_SIGN_HASH |
      psa.PSA_KEY_USAGE_DERIVE |
      psa.PSA_KEY_USAGE_WRAP |
      psa.PSA_KEY_USAGE_UNWRAP;
    const AES = psa.PSA_KEY_TYPE_AES;
    const local = psa.psa_import_key({ type: AES, alg: psa.PSA_ALG_KW, usage }, new Uint8Array(16));
    const derive = (alg) => (id) => {
      const operation = psa.psa_key_derivation_operation_init();
      psa.psa_key_derivation_setup(operation, alg);
      psa.psa_key_derivation_input_key(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, id);
    };
    const agreed = psa.PSA_ALG_KEY_AGREEMENT(psa.PSA_ALG_ECDH, HKDF);
    const attempts = [
      [AES, 0, (id) => psa.psa_export_key(id)],
      [AES, 0, (id) => psa.psa_copy_key(id, {})],
      [AES, 0, (id) => psa.psa_wrap_key(local, psa.PSA_ALG_KW, id)],
      [AES, psa.PSA_ALG_KW, (id, alg) => psa.psa_wrap_key(id, alg, local)],
      [AES, psa.PSA_ALG_KW, (id, alg) => psa.psa_unwrap_key({ type: AES }, id, alg, new Uint8Array(24))],
      [AES, psa.PSA_ALG_GCM, (id, alg) => psa.psa_aead_encrypt(id, alg, nonce, nonce, nonce)],
      [AES, psa.PSA_ALG_GCM, (id, alg) => psa.psa_aead_decrypt_setup(psa.psa_aead_operation_init(), id, alg)],
      [AES, psa.PSA_ALG_CTR, (id, alg) => psa.psa_cipher_encrypt(id, alg, nonce)],
      [AES, psa.PSA_ALG_CTR, (id, alg) => psa.psa_cipher_decrypt_setup(psa.psa_cipher_operation_init(), id, alg)],
      [psa.PSA_KEY_TYPE_HMAC, HMAC, (id, alg) => psa.psa_mac_sign_setup(psa.psa_mac_operation_init(), id, alg)],
      [psa.PSA_KEY_TYPE_DERIVE, HKDF, derive(HKDF)],
      [psa.PSA_KEY_TYPE_DERIVE, agreed, derive(agreed)],
      [PAIR, ECDSA, (id, alg) => psa.psa_sign_hash(id, alg, new Uint8Array(32))],
      [PAIR, psa.PSA_ALG_ECDH, (id, alg) => psa.psa_raw_key_agreement(alg, id, p256().point)],
    ];
    for (const [type, alg, attempt] of attempts) {
      const id = psa.psa_import_key({ type, alg, usage, lifetime: VOLATILE }, new Uint8Array(32).fill(1));
      expect(
        statusOf(() => attempt(id, alg)),
        String(attempt),
      ).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
      psa.psa_destroy_key(id);
    }
    expect(calls.filter((call) => call.startsWith('local.'))).toEqual([]);
  });

  test('need a driver for their location', () => {
    expect(statusOf(() => psa.psa_generate_key({ ...signer, lifetime: 0x100 }))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
  });
});

describe('psa_attach_key', () => {
  test('merges the attributes, and destroying only detaches', () => {
    const pair = p256();
    const label = store(pair);
    for (let round = 0; round < 2; round++) {
      const id = psa.psa_attach_key({ lifetime: VOLATILE, alg: ECDSA, usage: SIGNS | psa.PSA_KEY_USAGE_EXPORT }, label);
      const merged = { ...signer, usage: psa.PSA_KEY_USAGE_SIGN_MESSAGE, alg2: 0, id };
      expect(psa.psa_get_key_attributes(id)).toEqual(merged);
      expectSigns(id, pair);
      expect(statusOf(() => psa.psa_export_key(id))).toBe(psa.PSA_ERROR_NOT_PERMITTED);
      if (round) psa.mbedtls_psa_crypto_free();
      else psa.psa_destroy_key(id);
    }
    expect(calls).not.toContain('acme.destroy_key');
  });

  test("takes the application's attributes where the driver gives none", () => {
    provided = undefined;
    const label = store(p256());
    const id = psa.psa_attach_key(signer, label);
    expect(psa.psa_get_key_attributes(id)).toEqual({ ...signer, alg2: 0, id });
    for (const missing of [{ type: 0 }, { bits: 0 }]) {
      expect(statusOf(() => psa.psa_attach_key({ ...signer, ...missing }, label))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    }
  });

  test.each([
    ['a persistent lifetime', { lifetime: PERSISTENT, id: 7 }, 'INVALID_ARGUMENT'],
    ['an id', { id: 7 }, 'INVALID_ARGUMENT'],
    ['an unknown location', { lifetime: 0x200 }, 'INVALID_ARGUMENT'],
    ['the local store', { lifetime: 0 }, 'DOES_NOT_EXIST'],
    ['an invalid type', { type: 0x5 }, 'INVALID_ARGUMENT'],
    ['another type', { type: 0x1100 }, 'INVALID_ARGUMENT'],
    ['a type that the driver lacks', { type: 0x2400 }, 'NOT_SUPPORTED'],
    ['another size', { bits: 384 }, 'INVALID_ARGUMENT'],
    ['invalid usage flags', { usage: 0x40000000 }, 'INVALID_ARGUMENT'],
    ['an invalid algorithm', { alg: 1 }, 'INVALID_ARGUMENT'],
    ['an algorithm outside the policy', { alg: 0x09020000 }, 'INVALID_ARGUMENT'],
    ['a second algorithm outside the policy', { alg2: 0x09020000 }, 'INVALID_ARGUMENT'],
  ])('refuses %s', (_, change, status) => {
    expect(statusOf(() => psa.psa_attach_key({ ...signer, ...change }, store(p256())))).toBe(
      psa[`PSA_ERROR_${status}`],
    );
    expect([usedSlots(), vault.size]).toEqual([0, 1]);
  });

  test("reports the driver's errors, a full store and a library that is not running", () => {
    const label = store(p256());
    const attach = (name = label) => statusOf(() => psa.psa_attach_key(signer, name));
    expect(attach(utf8('no such key'))).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
    expect([attach(), attach(), attach(), attach(), attach()]).toEqual([0, 0, 0, 0, psa.PSA_ERROR_INSUFFICIENT_MEMORY]);
    psa.mbedtls_psa_crypto_free();
    expect(attach()).toBe(psa.PSA_ERROR_BAD_STATE);
    start();
    for (const name of ['NOT_PERMITTED', 'COMMUNICATION_FAILURE', 'STORAGE_FAILURE', 'DATA_CORRUPT', 'DATA_INVALID']) {
      element.attach_key = () => refuse(psa[`PSA_ERROR_${name}`]);
      expect(attach()).toBe(psa[`PSA_ERROR_${name}`]);
    }
    element.attach_key = () => ({ key_buffer: label, attributes: { bits: '256' } });
    expect(attach()).toBe(psa.PSA_ERROR_CORRUPTION_DETECTED);
  });

  test('is there without a driver if the config asks for it', async () => {
    const { psa: plain } = await loadBundle({ defines: ['PSA_WANT_KEY_TYPE_RAW_DATA', 'PSA_TAILOR_ATTACH_KEY'] });
    plain.psa_crypto_init();
    expect(statusOf(() => plain.psa_attach_key({}, MESSAGE))).toBe(psa.PSA_ERROR_DOES_NOT_EXIST);
    expect(statusOf(() => plain.psa_attach_key({ lifetime: VOLATILE }, MESSAGE))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
  });
});

test('a driver that fails to start leaves the library uninitialised', () => {
  psa.mbedtls_psa_crypto_free();
  const { init } = element;
  element.init = () => refuse(psa.PSA_ERROR_HARDWARE_FAILURE);
  expect(statusOf(start)).toBe(psa.PSA_ERROR_HARDWARE_FAILURE);
  expect(statusOf(() => psa.psa_generate_random(1))).toBe(psa.PSA_ERROR_BAD_STATE);
  element.init = init;
  calls.length = 0;
  start();
  start();
  expect(calls).toEqual(['acme.init']);
});
