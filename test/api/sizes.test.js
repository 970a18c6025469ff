/** Every output fits its size macro, and that macro fits the maximum, in every preset. */
import { beforeAll, expect, test } from 'vitest';
import { concat, fromDist, loadCode, presetFiles, seededRandom, statusOf, utf8 } from '../helpers/index.js';
import { loadFull } from './full.js';
import { everyAlgorithm, everyKey } from './size-catalogue.js';

const PRESETS = fromDist('generator/index.js').listPresets().map(({ name }) => name);
const [NOT_SUPPORTED, INVALID_ARGUMENT] = [-134, -135];
const EVERY_USAGE = 0x3ff03;
const EMPTY = new Uint8Array(0);

/** For each function with an output, a macro that a preset must have been tried against if it has the function. */
const WITNESSES = {
  psa_hash_compute: 'HASH_LENGTH',
  psa_mac_compute: 'MAC_LENGTH',
  psa_cipher_encrypt: 'CIPHER_FINISH_OUTPUT_SIZE',
  psa_aead_encrypt: 'AEAD_VERIFY_OUTPUT_SIZE',
  psa_export_key: 'EXPORT_KEY_OUTPUT_SIZE',
  psa_sign_message: 'SIGN_OUTPUT_SIZE',
  psa_asymmetric_decrypt: 'ASYMMETRIC_DECRYPT_OUTPUT_SIZE',
  psa_raw_key_agreement: 'RAW_KEY_AGREEMENT_OUTPUT_SIZE',
  psa_wrap_key: 'WRAP_KEY_OUTPUT_SIZE',
  psa_encapsulate: 'ENCAPSULATE_CIPHERTEXT_SIZE',
  psa_pake_output: 'PAKE_OUTPUT_SIZE',
};

let full, algorithms, keys;
beforeAll(async () => {
  const random = seededRandom('keys');
  ({ psa: full } = await loadFull());
  full.psa_crypto_init({ random: random.bytes });
  algorithms = everyAlgorithm(full);
  keys = everyKey(full, random);
});

/** A call's result, or nothing if the bundle lacks the mechanism or the key does not suit it. */
function attempt(call) {
  let result;
  expect([0, NOT_SUPPORTED, INVALID_ARGUMENT]).toContain(statusOf(() => (result = call())));
  return result;
}

/** The checks of each family. They take a key that has been imported, as its catalogue entry with an `id`. */
function checksFor(psa, random, tried) {
  /** `max` is the name of a constant, or of a macro that takes the last argument. */
  function fits(output, macro, args, max) {
    const size = psa[`PSA_${macro}`](...args);
    const what = `PSA_${macro}(${args.map((arg) => `0x${arg.toString(16)}`)})`;
    expect(output.length, what).toBeLessThanOrEqual(size);
    tried.add(macro);
    if (max) {
      const limit = psa[`PSA_${max}`];
      const most = typeof limit === 'number' ? limit : limit(args.at(-1));
      expect(size, `${what} and PSA_${max}`).toBeLessThanOrEqual(most);
    }
    return output;
  }
  const fitsOutput = (output, stem, ...args) => fits(output, `${stem}_OUTPUT_SIZE`, args, `${stem}_OUTPUT_MAX_SIZE`);
  const message = () => random.bytes(random.int(100));

  function hash(alg) {
    const digest = attempt(() => psa.psa_hash_compute(alg, message()));
    if (!digest) return;
    fits(digest, 'HASH_LENGTH', [alg], 'HASH_MAX_SIZE');
    const operation = psa.psa_hash_operation_init();
    psa.psa_hash_setup(operation, alg);
    psa.psa_hash_update(operation, random.bytes(psa.PSA_HASH_BLOCK_LENGTH(alg) - 1));
    const state = psa.psa_hash_suspend && attempt(() => psa.psa_hash_suspend(operation));
    if (state) fitsOutput(state, 'HASH_SUSPEND', alg);
    return true;
  }

  function exported({ id, type, bits, peer }) {
    const isPublic = full.PSA_KEY_TYPE_IS_PUBLIC_KEY(type);
    const max = peer ? 'EXPORT_KEY_PAIR_MAX_SIZE' : isPublic && 'EXPORT_PUBLIC_KEY_MAX_SIZE';
    const data = fits(psa.psa_export_key(id), 'EXPORT_KEY_OUTPUT_SIZE', [type, bits], max);
    if (!max) return;
    expect(data.length).toBeLessThanOrEqual(psa.PSA_EXPORT_ASYMMETRIC_KEY_MAX_SIZE);
    fits(psa.psa_export_public_key(id), 'EXPORT_PUBLIC_KEY_OUTPUT_SIZE', [type, bits], 'EXPORT_PUBLIC_KEY_MAX_SIZE');
  }

  function mac({ id, type, bits }, alg) {
    const output = attempt(() => psa.psa_mac_compute(id, alg, message()));
    return output && fits(output, 'MAC_LENGTH', [type, bits, alg], 'MAC_MAX_SIZE');
  }

  function inParts(family, operation, type, alg, input) {
    const update = psa[`psa_${family.toLowerCase()}_update`];
    const feed = (part) => fitsOutput(update(operation, part), `${family}_UPDATE`, type, alg, part.length);
    return concat(...random.split(input, 40).map(feed));
  }

  function cipher({ id, type }, alg) {
    for (const input of [random.bytes(16 * (1 + random.int(4))), message(), EMPTY]) {
      const sealed = attempt(() => psa.psa_cipher_encrypt(id, alg, input));
      if (!sealed) continue;
      fitsOutput(sealed, 'CIPHER_ENCRYPT', type, alg, input.length);
      fitsOutput(psa.psa_cipher_decrypt(id, alg, sealed), 'CIPHER_DECRYPT', type, alg, sealed.length);
      const operation = psa.psa_cipher_operation_init();
      const run = (data) =>
        concat(
          inParts('CIPHER', operation, type, alg, data),
          fitsOutput(psa.psa_cipher_finish(operation), 'CIPHER_FINISH', type, alg),
        );
      psa.psa_cipher_encrypt_setup(operation, id, alg);
      const iv = alg !== full.PSA_ALG_ECB_NO_PADDING && psa.psa_cipher_generate_iv(operation);
      if (iv) fits(iv, 'CIPHER_IV_LENGTH', [type, alg], 'CIPHER_IV_MAX_SIZE');
      const ciphertext = run(input);
      psa.psa_cipher_decrypt_setup(operation, id, alg);
      if (iv) psa.psa_cipher_set_iv(operation, iv);
      expect(run(ciphertext)).toEqual(input);
    }
  }

  function aead({ id, type, bits }, alg) {
    const operation = psa.psa_aead_operation_init();
    if (!attempt(() => psa.psa_aead_encrypt_setup(operation, id, alg) ?? true)) return;
    const input = message();
    psa.psa_aead_set_lengths(operation, 0, input.length);
    const nonce = fits(psa.psa_aead_generate_nonce(operation), 'AEAD_NONCE_LENGTH', [type, alg], 'AEAD_NONCE_MAX_SIZE');
    const start = inParts('AEAD', operation, type, alg, input);
    const { ciphertext, tag } = psa.psa_aead_finish(operation);
    fitsOutput(ciphertext, 'AEAD_FINISH', type, alg);
    fits(tag, 'AEAD_TAG_LENGTH', [type, bits, alg], 'AEAD_TAG_MAX_SIZE');
    psa.psa_aead_decrypt_setup(operation, id, alg);
    psa.psa_aead_set_lengths(operation, 0, input.length);
    psa.psa_aead_set_nonce(operation, nonce);
    inParts('AEAD', operation, type, alg, concat(start, ciphertext));
    fitsOutput(psa.psa_aead_verify(operation, tag), 'AEAD_VERIFY', type, alg);
    const sealed = psa.psa_aead_encrypt(id, alg, nonce, EMPTY, input);
    fitsOutput(sealed, 'AEAD_ENCRYPT', type, alg, input.length);
    fitsOutput(psa.psa_aead_decrypt(id, alg, nonce, EMPTY, sealed), 'AEAD_DECRYPT', type, alg, sealed.length);
  }

  function sign({ id, type, bits }, alg) {
    const signature = attempt(() =>
      full.PSA_ALG_IS_SIGN_MESSAGE(alg)
        ? psa.psa_sign_message(id, alg, message())
        : psa.psa_sign_hash?.(id, alg, random.bytes(32)),
    );
    return signature && fits(signature, 'SIGN_OUTPUT_SIZE', [type, bits, alg], 'SIGNATURE_MAX_SIZE');
  }

  function encrypt({ id, type, bits, peer }, alg) {
    const padding = full.PSA_ALG_IS_RSA_OAEP(alg) ? 2 * full.PSA_HASH_LENGTH(full.PSA_ALG_GET_HASH(alg)) + 2 : 11;
    const longest = random.bytes(Math.max(0, Math.floor(bits / 8) - padding));
    const sealed = attempt(() => psa.psa_asymmetric_encrypt(id, alg, longest, EMPTY));
    if (!sealed) return;
    fitsOutput(sealed, 'ASYMMETRIC_ENCRYPT', type, bits, alg);
    if (peer) fitsOutput(psa.psa_asymmetric_decrypt(id, alg, sealed, EMPTY), 'ASYMMETRIC_DECRYPT', type, bits, alg);
    return true;
  }

  function agree({ id, type, bits, peer }, alg) {
    const shared = peer && attempt(() => psa.psa_raw_key_agreement(alg, id, peer));
    if (shared) fitsOutput(shared, 'RAW_KEY_AGREEMENT', type, bits);
  }

  function encapsulate({ id, type, bits }, alg) {
    const result = attempt(() => psa.psa_encapsulate(id, alg, { type: full.PSA_KEY_TYPE_DERIVE }));
    if (!result) return;
    fits(result.ciphertext, 'ENCAPSULATE_CIPHERTEXT_SIZE', [type, bits, alg], 'ENCAPSULATE_CIPHERTEXT_MAX_SIZE');
    psa.psa_destroy_key(result.output_key);
  }

  function wrap({ id, type, bits, peer }, alg) {
    const aes = full.PSA_KEY_TYPE_AES;
    const wrapping = psa.psa_import_key({ type: aes, alg, usage: EVERY_USAGE }, random.bytes(16));
    const wrapped = attempt(() => psa.psa_wrap_key(wrapping, alg, id));
    if (wrapped) fits(wrapped, 'WRAP_KEY_OUTPUT_SIZE', [aes, alg, type, bits], peer && 'WRAP_KEY_PAIR_MAX_SIZE');
    psa.psa_destroy_key(wrapping);
  }

  /** Runs an exchange as far as the first of each of its steps. */
  function pake({ type, bits, data }, alg, steps) {
    const isJpake = full.PSA_ALG_IS_JPAKE(alg);
    const key = attempt(() => psa.psa_import_key({ type, alg, usage: EVERY_USAGE }, data));
    if (!key) return;
    const primitive = psa.PSA_PAKE_PRIMITIVE(psa.PSA_PAKE_PRIMITIVE_TYPE_ECC, full.PSA_ECC_FAMILY_SECP_R1, bits);
    const sides = [psa.psa_pake_operation_init(), psa.psa_pake_operation_init()];
    const suite = { algorithm: alg, primitive, key_confirmation: Number(isJpake) };
    const isSetUp = attempt(() => sides.map((side) => psa.psa_pake_setup(side, key, suite)));
    psa.psa_destroy_key(key);
    if (!isSetUp) return;
    sides.forEach((side, index) => {
      if (!isJpake) psa.psa_pake_set_role(side, psa.PSA_PAKE_ROLE_CLIENT + index);
      psa.psa_pake_set_user(side, utf8(`side ${index}`));
      psa.psa_pake_set_peer(side, utf8(`side ${1 - index}`));
    });
    for (const [sender, name] of steps) {
      const step = psa[`PSA_PAKE_STEP_${name}`];
      const value = psa.psa_pake_output(sides[sender], step);
      fits(value, 'PAKE_OUTPUT_SIZE', [alg, primitive, step], 'PAKE_OUTPUT_MAX_SIZE');
      fits(value, 'PAKE_INPUT_SIZE', [alg, primitive, step], 'PAKE_INPUT_MAX_SIZE');
      psa.psa_pake_input(sides[1 - sender], step, value);
    }
  }

  const keyed = [
    [psa.psa_mac_compute, full.PSA_ALG_IS_MAC, mac],
    [psa.psa_cipher_encrypt, full.PSA_ALG_IS_CIPHER, cipher],
    [psa.psa_aead_encrypt, full.PSA_ALG_IS_AEAD, aead],
    [psa.psa_sign_message, full.PSA_ALG_IS_SIGN, sign],
    [psa.psa_asymmetric_encrypt, full.PSA_ALG_IS_ASYMMETRIC_ENCRYPTION, encrypt],
    [psa.psa_raw_key_agreement, full.PSA_ALG_IS_KEY_AGREEMENT, agree],
    [psa.psa_encapsulate, full.PSA_ALG_IS_KEY_ENCAPSULATION, encapsulate],
    [psa.psa_wrap_key, full.PSA_ALG_IS_KEY_WRAP, wrap],
  ].filter(([present]) => present);
  return { hash, exported, keyed, pake };
}

function tryPakes(pake) {
  const suitesOn = (hash) => [full.PSA_ALG_SPAKE2P_HMAC(hash), full.PSA_ALG_SPAKE2P_CMAC(hash)];
  const spake2p = [full.PSA_ALG_SPAKE2P_MATTER, ...[full.PSA_ALG_SHA_256, full.PSA_ALG_SHA_512].flatMap(suitesOn)];
  for (const key of keys.filter(({ type }) => full.PSA_KEY_TYPE_IS_SPAKE2P_KEY_PAIR(type))) {
    for (const alg of spake2p) pake(key, alg, [[0, 'KEY_SHARE'], [1, 'KEY_SHARE'], [1, 'CONFIRM']]);
  }
  const password = { type: full.PSA_KEY_TYPE_PASSWORD, bits: 256, data: utf8('password') };
  pake(password, full.PSA_ALG_JPAKE(full.PSA_ALG_SHA_256), [[0, 'KEY_SHARE'], [0, 'ZK_PUBLIC'], [0, 'ZK_PROOF']]);
}

test.each(PRESETS)('%s', async (preset) => {
  const psa = loadCode((await presetFiles(preset, { optimizations: ['size'] }))['psa.mjs'], 'esm');
  const random = seededRandom(preset);
  const tried = new Set();
  const { hash, exported, keyed, pake } = checksFor(psa, random, tried);
  psa.psa_crypto_init({ random: random.bytes });

  function withKey(key, alg, check) {
    const alg2 = key.type === full.PSA_KEY_TYPE_AES && key.bits > 256 ? full.PSA_ALG_XTS : 0;
    const { type, bits, data } = key;
    const id = attempt(() => psa.psa_import_key({ type, bits, alg, alg2, usage: EVERY_USAGE }, data));
    if (!id) return false;
    const result = check({ ...key, id }, alg);
    psa.psa_destroy_key(id);
    return result;
  }

  if (psa.psa_hash_compute) algorithms.flat().filter(full.PSA_ALG_IS_HASH).forEach(hash);
  const present = psa.psa_import_key ? keys.filter((key) => withKey(key, 0, (own) => exported(own) ?? true)) : [];
  for (const [, belongs, check] of keyed) {
    for (const family of algorithms.filter(([alg]) => belongs(alg))) {
      const cheap = full.PSA_ALG_IS_MAC(family[0]);
      for (const key of present.filter(({ peer }) => peer || !full.PSA_ALG_IS_SIGN(family[0]))) {
        // Public-key work is slow, so it gets one hash, at random, of those that work.
        const order = family.map((alg) => [random.next(), alg]).sort(([a], [b]) => a - b);
        order.some(([, alg]) => withKey(key, alg, check) && !cheap);
      }
    }
  }
  if (psa.psa_pake_setup) tryPakes(pake);

  const due = Object.entries(WITNESSES).filter(([name]) => psa[name]);
  expect(due.length).toBeGreaterThan(0);
  expect(due.map(([, macro]) => macro).filter((macro) => !tried.has(macro))).toEqual([]);
});
