/** The signature and agreement functions themselves: their checks, contexts and multipart operations. */
import { createHash } from 'node:crypto';
import { beforeEach, describe, expect, test } from 'vitest';
import { seededRandom, statusOf } from '../../helpers/index.js';
import { EDWARDS, flipBit, generate, importPublic, MONTGOMERY, pairType } from '../mechanisms/ecc/support.js';
import { loadBuild, restart, SECP_R1 } from '../mechanisms/ecc/support.js';

const psa = await loadBuild('size');
const { PSA_ERROR_INVALID_ARGUMENT: INVALID, PSA_ERROR_BAD_STATE: BAD_STATE, PSA_ALG_ECDH: ECDH } = psa;
const { PSA_ALG_PURE_EDDSA: PURE, PSA_ALG_EDDSA_CTX: CTX, PSA_ALG_ED25519PH: PH } = psa;
const ECDSA = psa.PSA_ALG_DETERMINISTIC_ECDSA(psa.PSA_ALG_SHA_256);
const random = seededRandom('sign');
const message = random.bytes(700);
const EMPTY = new Uint8Array(0);

beforeEach(() => restart(psa));

function expectAll(status, calls) {
  expect(calls.map(statusOf)).toEqual(calls.map(() => status));
}

describe('one-shot calls', () => {
  test('refuse arguments of the wrong kind', () => {
    const key = generate(psa, SECP_R1, 256, psa.PSA_ALG_DETERMINISTIC_ECDSA(psa.PSA_ALG_ANY_HASH));
    const publicKey = importPublic(psa, SECP_R1, ECDSA, psa.psa_export_public_key(key));
    expectAll(INVALID, [
      () => psa.psa_sign_message(key, ECDSA, 'text'),
      () => psa.psa_sign_message(key, undefined, message),
      () => psa.psa_sign_message(key, psa.PSA_ALG_SHA_256, message),
      () => psa.psa_sign_message(key, psa.PSA_ALG_ECDSA_ANY, message),
      () => psa.psa_sign_hash(key, psa.PSA_ALG_DETERMINISTIC_ECDSA(psa.PSA_ALG_ANY_HASH), message),
      () => psa.psa_sign_message(publicKey, ECDSA, message),
      () => psa.psa_verify_message(key, ECDSA, message, [0]),
      () => psa.psa_sign_message(generate(psa, MONTGOMERY, 255, ECDSA), ECDSA, message),
      () => psa.psa_sign_message(generate(psa, SECP_R1, 256, PURE), PURE, message),
      () => psa.psa_sign_message(generate(psa, EDWARDS, 448, PH), PH, message),
      () => psa.psa_sign_hash(generate(psa, EDWARDS, 255, PH), PH, new Uint8Array(32)),
    ]);
  });

  test('follow the policy, and never sign a hash as a message', () => {
    const attributes = { type: pairType(SECP_R1), bits: 256, alg: ECDSA, usage: psa.PSA_KEY_USAGE_SIGN_MESSAGE };
    const key = psa.psa_generate_key(attributes);
    expectAll(psa.PSA_ERROR_NOT_PERMITTED, [
      () => psa.psa_sign_hash(key, ECDSA, new Uint8Array(32)),
      () => psa.psa_verify_message(key, ECDSA, message, new Uint8Array(64)),
      () => psa.psa_sign_message(key, psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256), message),
    ]);
    const pure = generate(psa, EDWARDS, 255, PURE);
    expectAll(psa.PSA_ERROR_NOT_SUPPORTED, [
      () => psa.psa_sign_hash(pure, PURE, message),
      () => psa.psa_verify_hash(pure, PURE, message, psa.psa_sign_message(pure, PURE, message)),
    ]);
  });

  test('take a context where the algorithm has one', () => {
    expect([ECDSA, PURE, CTX, PH].filter((alg) => psa.PSA_ALG_SIGN_SUPPORTS_CONTEXT(alg))).toEqual([CTX, PH]);
    const ecdsa = generate(psa, SECP_R1, 256, ECDSA);
    const pure = generate(psa, EDWARDS, 448, PURE);
    const ph = generate(psa, EDWARDS, 255, PH);
    const context = random.bytes(9);
    const plain = psa.psa_sign_message(ecdsa, ECDSA, message);
    expect(psa.psa_sign_message_with_context(ecdsa, ECDSA, message, EMPTY)).toEqual(plain);
    expectAll(INVALID, [
      () => psa.psa_sign_message_with_context(ecdsa, ECDSA, message, context),
      () => psa.psa_sign_message_with_context(pure, PURE, message, context),
      () => psa.psa_sign_message_with_context(ph, PH, message, new Uint8Array(256)),
      () => psa.psa_sign_message_with_context(ph, PH, message, undefined),
    ]);
    const hash = createHash('sha512').update(message).digest();
    const signature = psa.psa_sign_hash_with_context(ph, PH, hash, context);
    expect(signature).toEqual(psa.psa_sign_message_with_context(ph, PH, message, context));
    psa.psa_verify_hash_with_context(ph, PH, hash, context, signature);
    expect(statusOf(() => psa.psa_verify_hash(ph, PH, hash, signature))).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
  });
});

describe('multipart operations', () => {
  /** Passes a copy, and overwrites it once the call has returned. */
  function lend(data, call) {
    const copy = data.slice();
    call(copy);
    copy.fill(0x55);
  }

  test.each([
    ['ECDSA', ECDSA, SECP_R1, 256, 0, true],
    ['Ed25519ph', PH, EDWARDS, 255, 20, true],
    ['Ed25519', PURE, EDWARDS, 255, 0, false],
    ['Ed25519ctx', CTX, EDWARDS, 255, 255, false],
    ['Ed448 with a context', CTX, EDWARDS, 448, 3, false],
  ])('%s in parts is the same as whole', (_, alg, family, bits, contextLength, canSign) => {
    const key = generate(psa, family, bits, alg);
    const context = random.bytes(contextLength);
    const signature = psa.psa_sign_message_with_context(key, alg, message, context);
    const verifying = psa.psa_verify_operation_init();
    const verify = (data, claimed) => {
      lend(claimed, (copy) => psa.psa_verify_setup(verifying, key, alg, copy));
      if (contextLength) lend(context, (copy) => psa.psa_verify_set_context(verifying, copy));
      for (const part of random.split(data, 200)) lend(part, (copy) => psa.psa_verify_update(verifying, copy));
      return statusOf(() => psa.psa_verify_finish(verifying));
    };
    for (const forged of [[flipBit(message, 999), signature], [message, EMPTY], [EMPTY, signature]]) {
      expect(verify(...forged)).toBe(psa.PSA_ERROR_INVALID_SIGNATURE);
    }
    expect(verify(message, signature)).toBe(0);

    const signing = psa.psa_sign_operation_init();
    expect(statusOf(() => psa.psa_sign_setup(signing, key, alg))).toBe(canSign ? 0 : psa.PSA_ERROR_NOT_SUPPORTED);
    if (!canSign) return;
    lend(context, (copy) => psa.psa_sign_set_context(signing, copy));
    for (const part of random.split(message, 200)) psa.psa_sign_update(signing, part);
    expect(psa.psa_sign_finish(signing)).toEqual(signature);
  });

  test('keep to their order of calls', () => {
    const key = generate(psa, EDWARDS, 255, PH);
    const after = (...steps) => () => {
      const operation = psa.psa_sign_operation_init();
      for (const step of steps) step(operation);
    };
    const setup = (operation) => psa.psa_sign_setup(operation, key, PH);
    const context = (operation) => psa.psa_sign_set_context(operation, EMPTY);
    const update = (operation) => psa.psa_sign_update(operation, EMPTY);
    const badUpdate = (operation) => expect(statusOf(() => psa.psa_sign_update(operation, 'text'))).toBe(INVALID);
    const { psa_sign_finish: finish, psa_sign_abort: abort } = psa;
    expectAll(0, [after(abort, setup, abort, abort, setup, finish, setup, context, update, finish)]);
    expectAll(BAD_STATE, [
      ...[context, update, finish].map((step) => after(step)),
      after(setup, setup),
      after(setup, context, context),
      after(setup, update, context),
      after(setup, finish, finish),
      after(setup, abort, update),
      after(setup, badUpdate, finish),
      after(setup, psa.mbedtls_psa_crypto_free, finish),
    ]);
  });

  test('refuse another kind of operation, and an unfit key at once', () => {
    const key = generate(psa, SECP_R1, 256, ECDSA);
    const operation = psa.psa_sign_operation_init();
    expectAll(INVALID, [
      () => psa.psa_sign_setup(psa.psa_verify_operation_init(), key, ECDSA),
      () => psa.psa_verify_abort(psa.psa_hash_operation_init()),
      () => psa.psa_verify_finish(undefined),
      () => psa.psa_sign_setup(operation, generate(psa, EDWARDS, 255, ECDSA), ECDSA),
      () => psa.psa_sign_setup(operation, generate(psa, EDWARDS, 448, PH), PH),
    ]);
  });

  test('never sign with another key that takes the same id', () => {
    const key = generate(psa, SECP_R1, 256, ECDSA);
    const expected = psa.psa_sign_message(key, ECDSA, EMPTY);
    const operation = psa.psa_sign_operation_init();
    psa.psa_sign_setup(operation, key, ECDSA);
    psa.psa_destroy_key(key);
    expect(generate(psa, SECP_R1, 256, ECDSA)).toBe(key);
    expect(psa.psa_sign_finish(operation)).toEqual(expected);
  });
});

test('psa_key_agreement makes the shared secret a key', () => {
  const [key, peer] = [0, 1].map(() => generate(psa, MONTGOMERY, 255, ECDH));
  const point = psa.psa_export_public_key(peer);
  const attributes = { type: psa.PSA_KEY_TYPE_DERIVE, usage: psa.PSA_KEY_USAGE_EXPORT };
  const shared = psa.psa_key_agreement(key, point, ECDH, attributes);
  expect(psa.psa_get_key_attributes(shared).bits).toBe(256);
  expect(psa.psa_export_key(shared)).toEqual(psa.psa_raw_key_agreement(ECDH, peer, psa.psa_export_public_key(key)));
  expectAll(INVALID, [
    () => psa.psa_key_agreement(key, point, ECDH, { ...attributes, bits: 128 }),
    () => psa.psa_key_agreement(key, point, ECDH, { type: pairType(MONTGOMERY) }),
    () => psa.psa_key_agreement(key, point, ECDSA, attributes),
    () => psa.psa_key_agreement(importPublic(psa, MONTGOMERY, ECDH, point), point, ECDH, attributes),
    () => psa.psa_key_agreement(generate(psa, EDWARDS, 255, ECDH), point, ECDH, attributes),
  ]);
});
