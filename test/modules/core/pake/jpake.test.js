/** EC J-PAKE, and through it the rules that every PAKE operation follows. */
import { beforeAll, describe, expect, test } from 'vitest';
import { bytes, hex, statusOf, utf8 } from '../../../helpers/index.js';
import transcript from './jpake-transcript.json';
import * as support from './support.js';

const { KEY_SHARE, ZK_PUBLIC, ZK_PROOF, CONFIRM, BAD_STATE, INVALID_ARGUMENT, INVALID_SIGNATURE } = support;
const { DERIVE, NOT_SUPPORTED, flipped, pass, primitiveOf } = support;
const JPAKE = 0x0a000109;
const PASSWORD = 0x1203;
const SHARE = [KEY_SHARE, ZK_PUBLIC, ZK_PROOF];
const ROUNDS = [[...SHARE, ...SHARE], SHARE];
const other = (user) => (user === 'client' ? 'server' : 'client');

function side(psa, user, changes) {
  const data = bytes(transcript.password);
  return support.party(psa, { alg: JPAKE, type: PASSWORD, data, confirmation: 1, user, peer: other(user), ...changes });
}

describe.each(support.TARGETS)('for %s', (target) => {
  let psa;
  let nextScalar;
  beforeAll(async () => ({ psa, nextScalar } = await support.start(target)));

  test.each(['client', 'server'])("the %s follows Mbed TLS's transcript to the premaster secret", (user) => {
    const own = side(psa, user);
    const scalars = [...transcript[user].scalars];
    ROUNDS.forEach((steps, round) => {
      steps.forEach((step, index) => {
        if (step === KEY_SHARE && !round) nextScalar(scalars.shift());
        const output = own.output(step);
        expect(output.length).toBe(psa.PSA_PAKE_OUTPUT_SIZE(JPAKE, primitiveOf(256), step));
        // The transcript does not give the nonces of its proofs.
        if (step === KEY_SHARE) expect(hex(output)).toBe(transcript[user].rounds[round][index]);
      });
      steps.forEach((step, index) => own.input(step, bytes(transcript[other(user)].rounds[round][index])));
    });
    const alg = psa.PSA_ALG_TLS12_ECJPAKE_TO_PMS;
    const attributes = { type: psa.PSA_KEY_TYPE_DERIVE, usage: DERIVE | support.EXPORT, alg };
    const key = psa.psa_pake_get_shared_key(own.operation, attributes);
    expect(hex(psa.psa_export_key(key))).toBe(transcript.sharedKey);
    const derivation = psa.psa_key_derivation_operation_init();
    psa.psa_key_derivation_setup(derivation, alg);
    psa.psa_key_derivation_input_key(derivation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, key);
    expect(hex(psa.psa_key_derivation_output_bytes(derivation, 32))).toBe(transcript.premasterSecret);
    expect(statusOf(() => own.secret())).toBe(BAD_STATE);
  });
});

describe('an operation', () => {
  let psa;
  let host;
  let nextScalar;
  beforeAll(async () => ({ psa, host, nextScalar } = await support.start()));

  const serverValues = transcript.server.rounds[0].map(bytes);

  function run(client, server, firstInRoundTwo = client) {
    pass(client, server, ROUNDS[0]);
    pass(server, client, ROUNDS[0]);
    const second = firstInRoundTwo === client ? server : client;
    pass(firstInRoundTwo, second, SHARE);
    pass(second, firstInRoundTwo, SHARE);
    return [client, server];
  }

  test('agrees on a key exactly when the passwords are the same number', () => {
    const server = side(psa, 'server', { data: bytes(`00${transcript.password}`), role: 0 });
    const [client] = run(side(psa, 'client'), server, server);
    expect(client.secret(psa.PSA_KEY_TYPE_HMAC)).toBe(server.secret());
    const [honest, guesser] = run(side(psa, 'client'), side(psa, 'server', { data: utf8('a guess') }));
    expect(honest.secret()).not.toBe(guesser.secret());
  });

  test('gives no cipher key, and aborts', () => {
    const [client, server] = run(side(psa, 'client'), side(psa, 'server'));
    expect(statusOf(() => client.secret(psa.PSA_KEY_TYPE_AES))).toBe(INVALID_ARGUMENT);
    expect(statusOf(() => client.secret())).toBe(BAD_STATE);
    expect(statusOf(() => server.output(KEY_SHARE))).toBe(BAD_STATE);
  });

  test.each([0, 1, 2])('refuses a changed proof of share %i', (share) => {
    const [client, server] = [side(psa, 'client'), side(psa, 'server')];
    if (share) pass(client, server, SHARE);
    if (share > 1) {
      pass(client, server, SHARE);
      pass(server, client, ROUNDS[0]);
    }
    pass(client, server, [KEY_SHARE, ZK_PUBLIC]);
    const proof = client.output(ZK_PROOF);
    expect(statusOf(() => server.input(ZK_PROOF, flipped(proof)))).toBe(INVALID_SIGNATURE);
    expect(statusOf(() => server.input(ZK_PROOF, proof))).toBe(BAD_STATE);
  });

  test('refuses a proof by another identity, and one that is out of range', () => {
    const attempt = (changes, proof) => {
      const client = side(psa, 'client', changes);
      return statusOf(() => SHARE.forEach((step, i) => client.input(step, i < 2 ? serverValues[i] : proof)));
    };
    expect(attempt({}, serverValues[2])).toBe(0);
    expect(attempt({ peer: 'router' }, serverValues[2])).toBe(INVALID_SIGNATURE);
    expect(attempt({}, bytes(support.P256_ORDER))).toBe(INVALID_ARGUMENT);
    expect(attempt({}, Uint8Array.of(0, ...serverValues[2]))).toBe(INVALID_ARGUMENT);
  });

  test('takes a proof without its leading zero, as Mbed TLS sends it', () => {
    const [client, server] = [side(psa, 'client'), side(psa, 'server')];
    // With a share of 2G, this is the least nonce above 2 whose response starts with a zero.
    const draws = [2, 103];
    host.onDraw = (length) => length === 32 && nextScalar(draws.shift().toString(16).padStart(64, 0));
    pass(server, client, [KEY_SHARE, ZK_PUBLIC]);
    host.onDraw = () => {};
    const proof = server.output(ZK_PROOF);
    expect([proof.length, proof[0]]).toEqual([32, 0]);
    expect(statusOf(() => client.input(ZK_PROOF, proof.subarray(1)))).toBe(0);
  });

  test('refuses invalid points', () => {
    for (const point of support.invalidPoints(serverValues[0])) {
      expect(statusOf(() => side(psa, 'client').input(KEY_SHARE, point))).toBe(INVALID_ARGUMENT);
      const client = side(psa, 'client');
      client.input(KEY_SHARE, serverValues[0]);
      expect(statusOf(() => client.input(ZK_PUBLIC, point))).toBe(INVALID_ARGUMENT);
    }
  });

  test.each([
    ['a proof before its share', BAD_STATE, [], (own) => own.output(ZK_PUBLIC)],
    ['a step of another protocol', INVALID_ARGUMENT, [], (own) => own.output(CONFIRM)],
    ['a step that is no number', INVALID_ARGUMENT, [], (own) => own.output(undefined)],
    ['text for bytes', INVALID_ARGUMENT, [], (own) => own.input(KEY_SHARE, 'share')],
    ['an input amid the outputs', BAD_STATE, SHARE, (own) => own.input(KEY_SHARE, serverValues[0])],
    ['round two before the end of round one', BAD_STATE, ROUNDS[0], (own) => own.output(KEY_SHARE)],
    ['an early request for the key', BAD_STATE, ROUNDS[0], (own) => own.secret()],
    ['a second identity', BAD_STATE, [], (own) => psa.psa_pake_set_user(own.operation, utf8('x'))],
    ['a late role', BAD_STATE, [KEY_SHARE], (own) => psa.psa_pake_set_role(own.operation, 0)],
    ['a role', INVALID_ARGUMENT, [], (own) => psa.psa_pake_set_role(own.operation, psa.PSA_PAKE_ROLE_CLIENT)],
    ['a context', BAD_STATE, [], (own) => psa.psa_pake_set_context(own.operation, utf8('x'))],
  ])('is aborted by %s', (_, status, before, misuse) => {
    const own = side(psa, 'client');
    before.forEach(own.output);
    expect(statusOf(() => misuse(own))).toBe(status);
    expect(statusOf(() => own.output(SHARE[before.length % 3]))).toBe(BAD_STATE);
  });

  test.each([
    ['no peer', BAD_STATE, { peer: undefined }],
    ['an empty identity', INVALID_ARGUMENT, { peer: '' }],
    ['equal identities', INVALID_ARGUMENT, { peer: 'client' }],
    ['a password that is 0 in the group', INVALID_ARGUMENT, { data: bytes(support.P256_ORDER) }],
    ['a key that is no password', INVALID_ARGUMENT, { type: 0x1200 }],
    ['a confirmed key', INVALID_ARGUMENT, { confirmation: 0 }],
    ['an algorithm that is no PAKE', INVALID_ARGUMENT, { alg: 0x02000009 }],
    ['another hash', NOT_SUPPORTED, { alg: 0x0a00010b }],
    ['another curve', NOT_SUPPORTED, { bits: 384 }],
  ])('does not start with %s', (_, status, changes) => {
    expect(statusOf(() => side(psa, 'client', changes).output(KEY_SHARE))).toBe(status);
  });

  test("heeds the key's policy, and is unchanged by a failed setup", () => {
    const suite = psa.psa_pake_cipher_suite_init();
    expect(psa.psa_pake_cs_get_key_confirmation(suite)).toBe(psa.PSA_PAKE_CONFIRMED_KEY);
    psa.psa_pake_cs_set_algorithm(suite, psa.PSA_ALG_JPAKE(psa.PSA_ALG_SHA_256));
    psa.psa_pake_cs_set_primitive(suite, psa.PSA_PAKE_PRIMITIVE(1, psa.PSA_ECC_FAMILY_SECP_R1, 256));
    psa.psa_pake_cs_set_key_confirmation(suite, psa.PSA_PAKE_UNCONFIRMED_KEY);
    const password = (usage, alg) => psa.psa_import_key({ type: PASSWORD, usage, alg }, utf8('x'));
    const setUp = (operation, usage, alg) => statusOf(() => psa.psa_pake_setup(operation, password(usage, alg), suite));
    const operation = psa.psa_pake_operation_init();
    expect(setUp(operation, support.EXPORT, JPAKE)).toBe(support.NOT_PERMITTED);
    expect(setUp(operation, DERIVE, 0)).toBe(support.NOT_PERMITTED);
    expect(setUp(operation, DERIVE, JPAKE)).toBe(0);
    const own = side(psa, 'client');
    expect(setUp(own.operation, DERIVE, JPAKE)).toBe(BAD_STATE);
    expect(own.output(KEY_SHARE)).toHaveLength(65);
    expect(setUp(psa.psa_hash_operation_init(), DERIVE, JPAKE)).toBe(INVALID_ARGUMENT);
  });

  test('gives no share without entropy, or if the entropy source aborts it', () => {
    const [starved, aborted] = [side(psa, 'client'), side(psa, 'client')];
    host.onDraw = () => {
      throw new Error('no entropy');
    };
    const withoutEntropy = statusOf(() => starved.output(KEY_SHARE));
    host.onDraw = () => psa.psa_pake_abort(aborted.operation);
    const afterAbort = statusOf(() => aborted.output(KEY_SHARE));
    host.onDraw = () => {};
    expect([withoutEntropy, afterAbort]).toEqual([support.INSUFFICIENT_ENTROPY, BAD_STATE]);
  });

  test('wipes what it holds when it is aborted', () => {
    const [client] = run(side(psa, 'client'), side(psa, 'server'));
    const held = support.arraysIn(client.operation).filter((array) => !/^(client|server)$/.test(Buffer.from(array)));
    expect(held.map(hex)).toContain(transcript.password);
    psa.psa_pake_abort(client.operation);
    expect(held.filter((array) => array.some(Boolean))).toEqual([]);
  });

  test('takes primitives apart', () => {
    const primitive = psa.PSA_PAKE_PRIMITIVE(0x82, 0x93, 3072);
    const parts = ['TYPE', 'FAMILY', 'BITS'].map((part) => psa[`PSA_PAKE_PRIMITIVE_GET_${part}`](primitive));
    expect([primitive, ...parts]).toEqual([0x82930c00, 0x82, 0x93, 3072]);
    expect(psa.PSA_PAKE_PRIMITIVE(1, 0x12, 0x10000)).toBe(0);
    expect(psa.PSA_PAKE_INPUT_SIZE(JPAKE, primitive, KEY_SHARE)).toBe(0);
    expect(statusOf(() => psa.PSA_PAKE_PRIMITIVE(1, undefined, 256))).toBe(INVALID_ARGUMENT);
  });
});
