/** SPAKE2+ and its keys, against the published vectors and matter.js. */
import { Spake2p, StandardCrypto } from '@matter/general';
import { webcrypto } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { bytes, hex, statusOf, utf8 } from '../../../helpers/index.js';
import { vectors } from './spake2p-vectors.json';
import * as support from './support.js';

const { KEY_SHARE, ZK_PUBLIC, CONFIRM, BAD_STATE, INVALID_ARGUMENT, INVALID_SIGNATURE, NOT_SUPPORTED } = support;
const { DERIVE, DERIVE_PUBLIC, EXPORT, P256_ORDER, flipped, party, pass, primitiveOf } = support;
const [PAIR, PUBLIC] = [0x7412, 0x4412];
const [CLIENT, SERVER] = [0x11, 0x12];
const MATTER = 0x0a000609;
const algOf = ({ mac, hash }) =>
  ({ HMAC: 0x0a000400, CMAC: 0x0a000500, MATTER: 0x0a000600 })[mac] | { SHA256: 0x09, SHA512: 0x0b }[hash];

function prover(psa, vector, changes) {
  const { w0, w1, bits, context, idProver: user, idVerifier: peer } = vector;
  const key = { type: PAIR, data: bytes(w0 + w1) };
  return party(psa, { alg: algOf(vector), ...key, bits, role: CLIENT, user, peer, context, ...changes });
}

function verifier(psa, vector, changes) {
  const key = { type: PUBLIC, data: bytes(vector.w0 + vector.L) };
  return prover(psa, vector, { ...key, role: SERVER, user: vector.idVerifier, peer: vector.idProver, ...changes });
}

describe.each(support.TARGETS)('for %s', (target) => {
  let psa;
  let nextScalar;
  beforeAll(async () => ({ psa, nextScalar } = await support.start(target)));

  test.each(vectors)('$context, between $idProver and $idVerifier', (vector) => {
    const [client, server] = [prover(psa, vector), verifier(psa, vector)];
    const send = (from, to, step, expected) => {
      const value = from.output(step);
      expect(hex(value)).toBe(expected);
      expect(psa.PSA_PAKE_OUTPUT_SIZE(algOf(vector), primitiveOf(vector.bits), step)).toBe(value.length);
      expect(value.length).toBeLessThanOrEqual(psa.PSA_PAKE_OUTPUT_MAX_SIZE);
      to.input(step, value);
      value.fill(0);
    };
    nextScalar(vector.x);
    send(client, server, KEY_SHARE, vector.shareP);
    nextScalar(vector.y);
    send(server, client, KEY_SHARE, vector.shareV);
    send(server, client, CONFIRM, vector.confirmV);
    send(client, server, CONFIRM, vector.confirmP);
    expect([client.secret(), server.secret()]).toEqual([vector.sharedKey, vector.sharedKey]);
    const pair = psa.psa_import_key({ type: PAIR }, bytes(vector.w0 + vector.w1));
    expect(hex(psa.psa_export_public_key(pair))).toBe(vector.w0 + vector.L);
    expect(psa.psa_get_key_attributes(pair).bits).toBe(vector.bits);
  });
});

describe('SPAKE2+', () => {
  const [vector] = vectors;
  let psa;
  beforeAll(async () => ({ psa } = await support.start()));

  function run(client, server) {
    pass(client, server, [KEY_SHARE]);
    pass(server, client, [KEY_SHARE, CONFIRM]);
    pass(client, server, [CONFIRM]);
  }

  test('takes a key pair as the verifier, no identity for an empty one, and gives a cipher key', () => {
    const client = prover(psa, vector, { user: undefined, peer: '', context: undefined });
    const server = prover(psa, vector, { role: SERVER, user: undefined, peer: '', context: undefined });
    run(client, server);
    expect(client.secret(psa.PSA_KEY_TYPE_AES)).toBe(server.secret());
  });

  test.each([
    ['w0', { data: bytes(vector.x + vector.w1) }, {}],
    ['w1', { data: bytes(vector.w0 + vector.x) }, {}],
    ['identity', { user: 'someone' }, {}],
    ['context', { context: '' }, { context: undefined }],
  ])('fails to confirm with another %s, and gives no key', (_, proverChanges, verifierChanges) => {
    const [client, server] = [prover(psa, vector, proverChanges), verifier(psa, vector, verifierChanges)];
    expect(statusOf(() => run(client, server))).toBe(INVALID_SIGNATURE);
    expect([client, server].map((own) => statusOf(own.secret))).toEqual([BAD_STATE, BAD_STATE]);
  });

  test.each([
    ['changed', flipped],
    ['truncated', (value) => value.subarray(0, 16)],
  ])('refuses a %s confirmation from the prover', (_, change) => {
    const [client, server] = [prover(psa, vector), verifier(psa, vector)];
    pass(client, server, [KEY_SHARE]);
    pass(server, client, [KEY_SHARE, CONFIRM]);
    expect(statusOf(() => server.input(CONFIRM, change(client.output(CONFIRM))))).toBe(INVALID_SIGNATURE);
  });

  test('refuses invalid shares, and one that is only the mask', () => {
    for (const point of support.invalidPoints(bytes(vector.shareP))) {
      expect(statusOf(() => verifier(psa, vector).input(KEY_SHARE, point))).toBe(INVALID_ARGUMENT);
    }
    const M = bytes(`04 886e2f97ace46e55ba9dd7242579f2993b64e16ef3dcab95afd497333d8fa12f
      5ff355163e43ce224e0b0e65ff02ac8e5c7be09419c785e0ca547d55a12e2d20`);
    const withW0 = (w0) => verifier(psa, vector, { data: bytes(w0.padStart(64, 0) + vector.L) });
    expect(['1', '2'].map((w0) => statusOf(() => withW0(w0).input(KEY_SHARE, M)))).toEqual([INVALID_ARGUMENT, 0]);
  });

  test('keeps to the order of steps', () => {
    expect(statusOf(() => verifier(psa, vector).output(KEY_SHARE))).toBe(BAD_STATE);
    expect(statusOf(() => prover(psa, vector).input(KEY_SHARE, bytes(vector.shareV)))).toBe(BAD_STATE);
    expect(statusOf(() => prover(psa, vector).output(ZK_PUBLIC))).toBe(INVALID_ARGUMENT);
    const [client, server] = [prover(psa, vector), verifier(psa, vector)];
    pass(client, server, [KEY_SHARE]);
    pass(server, client, [KEY_SHARE]);
    // The prover must check the verifier's confirmation before it gives its own.
    expect(statusOf(() => client.output(CONFIRM))).toBe(BAD_STATE);
    expect(statusOf(server.secret)).toBe(BAD_STATE);
  });

  test.each([
    ['no role', BAD_STATE, { role: undefined }],
    ["a balanced PAKE's role", INVALID_ARGUMENT, { role: 1 }],
    ['a public key for the prover', INVALID_ARGUMENT, { type: PUBLIC, data: bytes(vector.w0 + vector.L) }],
    ["another curve than the key's", INVALID_ARGUMENT, { bits: 384 }],
    ['an unconfirmed key', NOT_SUPPORTED, { confirmation: 1 }],
  ])('does not start with %s', (_, status, changes) => {
    expect(statusOf(() => prover(psa, vector, changes).output(KEY_SHARE))).toBe(status);
  });

  test.each([
    ['a w0 of 0', INVALID_ARGUMENT, PAIR, '00'.repeat(32) + vector.w1],
    ['a w1 out of range', INVALID_ARGUMENT, PAIR, vector.w0 + P256_ORDER],
    ['a w0 out of range', INVALID_ARGUMENT, PUBLIC, P256_ORDER + vector.L],
    ['an L off the curve', INVALID_ARGUMENT, PUBLIC, vector.w0 + hex(flipped(bytes(vector.L)))],
    ['a wrong length', INVALID_ARGUMENT, PAIR, `${vector.w0}${vector.w1}00`],
    ['another family', NOT_SUPPORTED, 0x7417, vector.w0 + vector.w1],
  ])('refuses a key with %s', (_, status, type, data) => {
    expect(statusOf(() => psa.psa_import_key({ type }, bytes(data)))).toBe(status);
  });

  test('psa_check_key_usage passes exactly the roles that an operation can take', () => {
    const samples = [256, 384, 521].flatMap((bits) => {
      const key = psa.psa_generate_key({ type: PAIR, bits, usage: EXPORT });
      return [
        { bits, type: PAIR, data: psa.psa_export_key(key) },
        { bits, type: PUBLIC, data: psa.psa_export_public_key(key) },
      ];
    });
    samples.push(...[0x1200, 0x1203, 0x1205].map((type) => ({ type, data: utf8('a password') })));
    let working = 0;
    const bases = [0x0a000100, 0x0a000400, 0x0a000500, 0x0a000600];
    for (const alg of bases.flatMap((base) => [0x05, 0x09, 0x0a, 0x0b].map((hash) => base | hash))) {
      const isJpake = psa.PSA_ALG_IS_JPAKE(alg);
      for (const sample of samples) {
        const key = psa.psa_import_key({ type: sample.type, alg, usage: DERIVE }, sample.data);
        for (const [usage, role] of [[DERIVE, isJpake ? 0 : CLIENT], [DERIVE_PUBLIC, SERVER]]) {
          const works = !statusOf(() => party(psa, { ...sample, alg, role, confirmation: Number(isJpake) }));
          expect(!statusOf(() => psa.psa_check_key_usage(key, alg, usage))).toBe(works);
          working += works;
        }
        psa.psa_destroy_key(key);
      }
    }
    // Eight suites with three fits each, and J-PAKE's two key types.
    expect(working).toBe(8 * 3 + 2);
  });

  describe('with matter.js', () => {
    const crypto = new StandardCrypto(webcrypto);
    const context = 'CHIP PAKE V1 Commissioning';
    const [passcode, stretching] = [20202021, { iterations: 1000, salt: utf8('SPAKE2P Key Salt') }];
    const asBytes = (value) => new Uint8Array(value);

    function register() {
      const alg = psa.PSA_ALG_PBKDF2_HMAC(psa.PSA_ALG_SHA_256);
      const pin = Buffer.alloc(4);
      pin.writeUInt32LE(passcode);
      const password = psa.psa_import_key({ type: psa.PSA_KEY_TYPE_PASSWORD, alg, usage: DERIVE }, pin);
      const derivation = psa.psa_key_derivation_operation_init();
      psa.psa_key_derivation_setup(derivation, alg);
      psa.psa_key_derivation_input_integer(derivation, psa.PSA_KEY_DERIVATION_INPUT_COST, stretching.iterations);
      psa.psa_key_derivation_input_bytes(derivation, psa.PSA_KEY_DERIVATION_INPUT_SALT, stretching.salt);
      psa.psa_key_derivation_input_key(derivation, psa.PSA_KEY_DERIVATION_INPUT_PASSWORD, password);
      return psa.psa_key_derivation_output_key({ type: PAIR, bits: 256, usage: EXPORT }, derivation);
    }

    test('as the prover', async () => {
      const own = party(psa, { alg: MATTER, type: PAIR, data: psa.psa_export_key(register()), role: CLIENT, context });
      const { w0, L } = await Spake2p.computeW0L(crypto, stretching, passcode);
      const peer = Spake2p.create(crypto, utf8(context), w0);
      const [X, Y] = [own.output(KEY_SHARE), asBytes(peer.computeY())];
      const { Ke, hAY, hBX } = await peer.computeSecretAndVerifiersFromX(L, X, Y);
      own.input(KEY_SHARE, Y);
      own.input(CONFIRM, asBytes(hBX));
      expect([hex(own.output(CONFIRM)), own.secret()]).toEqual([hex(hAY), hex(Ke)]);
    });

    test('as the verifier', async () => {
      const data = psa.psa_export_public_key(register());
      const own = party(psa, { alg: MATTER, type: PUBLIC, data, role: SERVER, context });
      const { w0, w1 } = await Spake2p.computeW0W1(crypto, stretching, passcode);
      const peer = Spake2p.create(crypto, utf8(context), w0);
      const X = asBytes(peer.computeX());
      own.input(KEY_SHARE, X);
      const { Ke, hAY, hBX } = await peer.computeSecretAndVerifiersFromY(w1, X, own.output(KEY_SHARE));
      expect(hex(own.output(CONFIRM))).toBe(hex(hBX));
      own.input(CONFIRM, asBytes(hAY));
      expect(own.secret()).toBe(hex(Ke));
    });
  });
});
