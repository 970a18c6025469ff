/** Interruptible ECDSA: its results, Mbed TLS's count of operations, and how the work is spread. */
import { beforeAll, describe, expect, test } from 'vitest';
import { signingSchedule } from '../../../modules/mechanisms/interruptible/costs.js';
import { pace, stage } from '../../../modules/mechanisms/interruptible/pacing.js';
import { bytes, hex, seededRandom, statusOf } from '../../helpers/index.js';
import * as support from './pake/support.js';

const { BAD_STATE, INCOMPLETE, INVALID_SIGNATURE, P256_ORDER, flipped } = support;
const [PAIR, PUBLIC] = [0x7112, 0x4112];
const [RANDOMIZED, DETERMINISTIC] = [0x06000609, 0x06000709];
const [SIGN, VERIFY] = [0x1000, 0x2000];
const UNLIMITED = 0xffffffff;
const HASH = seededRandom(1).bytes(32);
const scalar = (value) => value.toString(16).padStart(64, 0);

function keysOf(psa, data, alg = DETERMINISTIC) {
  const pair = psa.psa_import_key({ type: PAIR, alg, usage: SIGN | VERIFY }, data);
  return [pair, psa.psa_import_key({ type: PUBLIC, alg, usage: VERIFY }, psa.psa_export_public_key(pair))];
}

/** Runs a 'sign' or 'verify' operation to its end. `costs` has the operations of each call. */
function run(psa, kind, maxOps, ...args) {
  const operation = psa[`psa_${kind}_hash_interruptible_operation_init`]();
  psa.psa_interruptible_set_max_ops(maxOps);
  psa[`psa_${kind}_hash_start`](operation, ...args);
  const outcome = { costs: [], ops: 0 };
  do {
    outcome.status = statusOf(() => (outcome.result = psa[`psa_${kind}_hash_complete`](operation)));
    const ops = psa[`psa_${kind}_hash_get_num_ops`](operation);
    outcome.costs.push(ops - outcome.ops);
    outcome.ops = ops;
  } while (outcome.status === INCOMPLETE);
  return outcome;
}

describe.each(support.TARGETS)('for %s', (target) => {
  let psa;
  beforeAll(async () => ({ psa } = await support.start(target)));

  test.each([
    [256, 32, 0],
    [384, 48, 700],
    [521, 66, 3000],
  ])('it agrees with the one-shot calls on P-%i', (bits, length, maxOps) => {
    const random = seededRandom(bits);
    const [pair, publicKey] = keysOf(psa, Uint8Array.of(0, ...random.bytes(length - 1)));
    const hash = random.bytes(bits === 256 ? 32 : 70);
    const { result: signature } = run(psa, 'sign', maxOps, pair, DETERMINISTIC, hash);
    expect(hex(signature)).toBe(hex(psa.psa_sign_hash(pair, DETERMINISTIC, hash)));
    for (const key of [pair, publicKey]) {
      expect(run(psa, 'verify', maxOps, key, DETERMINISTIC, hash, signature).status).toBe(0);
      expect(run(psa, 'verify', maxOps, key, DETERMINISTIC, hash, flipped(signature)).status).toBe(INVALID_SIGNATURE);
    }
  });
});

describe('an operation', () => {
  let psa;
  let host;
  let nextScalar;
  let pair;
  let publicKey;
  let signature;
  beforeAll(async () => {
    ({ psa, host, nextScalar } = await support.start());
    expect(psa.psa_interruptible_get_max_ops()).toBe(psa.PSA_INTERRUPTIBLE_MAX_OPS_UNLIMITED);
    [pair, publicKey] = keysOf(psa, seededRandom(2).bytes(32));
    signature = psa.psa_sign_hash(pair, DETERMINISTIC, HASH);
  });

  test.each([0, 1, 19, 130, 1000, UNLIMITED])('stays within %i operations a call, but for one long piece', (maxOps) => {
    const signing = run(psa, 'sign', maxOps, pair, DETERMINISTIC, HASH);
    const verifying = run(psa, 'verify', maxOps, publicKey, DETERMINISTIC, HASH, signature);
    expect([signing.ops, verifying.ops]).toEqual([1235, 4615]);
    expect(Math.max(...signing.costs, ...verifying.costs)).toBeLessThanOrEqual(Math.max(maxOps, 160));
    expect(Math.min(...signing.costs, ...verifying.costs)).toBeGreaterThan(0);
    if (maxOps < 2) expect([signing.costs.length, verifying.costs.length]).toEqual([55, 318]);
    if (maxOps === UNLIMITED) expect([signing.costs.length, verifying.costs.length]).toEqual([1, 1]);
  });

  test('verifies a hash of 0, and with the generator as the key', () => {
    for (const key of keysOf(psa, bytes(scalar(1)))) {
      const zero = new Uint8Array(32);
      const signed = psa.psa_sign_hash(keysOf(psa, bytes(scalar(1)))[0], DETERMINISTIC, zero);
      expect(run(psa, 'verify', 500, key, DETERMINISTIC, zero, signed)).toMatchObject({ status: 0, ops: 1367 });
    }
  });

  test('refuses a signature out of range, and one whose sum is infinity', () => {
    const [r, s] = [hex(signature).slice(0, 64), hex(signature).slice(64)];
    for (const bad of [scalar(0) + s, r + scalar(0), P256_ORDER + s, r + P256_ORDER]) {
      const outcome = run(psa, 'verify', 1, publicKey, DETERMINISTIC, HASH, bytes(bad));
      expect(outcome).toMatchObject({ status: INVALID_SIGNATURE, costs: [0] });
    }
    const minusR = bytes(scalar(BigInt(`0x${P256_ORDER}`) - BigInt(`0x${r}`)));
    for (const key of keysOf(psa, bytes(scalar(1)))) {
      expect(run(psa, 'verify', 500, key, DETERMINISTIC, minusR, signature).status).toBe(INVALID_SIGNATURE);
    }
  });

  test('takes another nonce when s comes out as 0', () => {
    const [one, generator] = keysOf(psa, bytes(scalar(1)), RANDOMIZED);
    const x = hex(psa.psa_export_key(generator)).slice(2, 66);
    const hash = bytes(scalar(BigInt(`0x${P256_ORDER}`) - BigInt(`0x${x}`)));
    nextScalar(scalar(1));
    const { result, ops } = run(psa, 'sign', 500, one, RANDOMIZED, hash);
    expect(ops).toBe(2 * 1235);
    expect(statusOf(() => psa.psa_verify_hash(generator, RANDOMIZED, hash, result))).toBe(0);
  });

  test('outlives its key and its input, and follows a changed limit', () => {
    const [own] = keysOf(psa, seededRandom(2).bytes(32));
    const hash = Uint8Array.from(HASH);
    const operation = psa.psa_sign_hash_interruptible_operation_init();
    psa.psa_sign_hash_start(operation, own, DETERMINISTIC, hash);
    psa.psa_destroy_key(own);
    hash.fill(0);
    psa.psa_interruptible_set_max_ops(100);
    expect(statusOf(() => psa.psa_sign_hash_complete(operation))).toBe(INCOMPLETE);
    psa.psa_interruptible_set_max_ops(UNLIMITED);
    expect(hex(psa.psa_sign_hash_complete(operation))).toBe(hex(signature));
  });

  test('needs an abort after a failure', () => {
    const operation = psa.psa_verify_hash_interruptible_operation_init();
    const start = (signed) => statusOf(() => psa.psa_verify_hash_start(operation, pair, DETERMINISTIC, HASH, signed));
    expect([start(signature.subarray(1)), start(signature)]).toEqual([INVALID_SIGNATURE, BAD_STATE]);
    psa.psa_verify_hash_abort(operation);
    expect([start(signature), start(signature)]).toEqual([0, BAD_STATE]);
    psa.psa_verify_hash_abort(operation);
    expect([statusOf(() => psa.psa_verify_hash_complete(operation)), start(signature)]).toEqual([BAD_STATE, BAD_STATE]);
    expect(statusOf(() => psa.psa_sign_hash_complete(operation))).toBe(support.INVALID_ARGUMENT);
    expect(statusOf(() => psa.psa_interruptible_set_max_ops(-1))).toBe(support.INVALID_ARGUMENT);
  });

  test('wipes the key and the nonce when it is aborted', () => {
    const operation = psa.psa_sign_hash_interruptible_operation_init();
    psa.psa_interruptible_set_max_ops(100);
    psa.psa_sign_hash_start(operation, pair, DETERMINISTIC, HASH);
    expect(statusOf(() => psa.psa_sign_hash_complete(operation))).toBe(INCOMPLETE);
    const held = support.arraysIn(operation);
    expect(held.map((array) => array.some(Boolean))).toEqual([true, true, true]);
    psa.psa_sign_hash_abort(operation);
    expect(held.map((array) => array.some(Boolean))).toEqual([false, false, false]);
    expect(psa.psa_sign_hash_get_num_ops(operation)).toBe(0);
  });

  test('gives no signature if the entropy source aborts it', () => {
    const operation = psa.psa_sign_hash_interruptible_operation_init();
    psa.psa_interruptible_set_max_ops(UNLIMITED);
    psa.psa_sign_hash_start(operation, keysOf(psa, HASH, RANDOMIZED)[0], RANDOMIZED, HASH);
    host.onDraw = () => psa.psa_sign_hash_abort(operation);
    const status = statusOf(() => psa.psa_sign_hash_complete(operation));
    host.onDraw = () => {};
    expect(status).toBe(BAD_STATE);
  });
});

test.each([0, 50, 300, 1200])('with a limit of %i, no call runs two steps more than another', (maxOps) => {
  const done = [];
  const stages = [1, 16, 320, 64].map((count, which) => stage(count, (index) => done.push([which, index])));
  const pacer = pace(signingSchedule(256), stages);
  const shares = [];
  while (!pacer.$isFinished()) {
    const before = done.length;
    pacer.$advance(maxOps);
    shares.push(done.length - before);
  }
  expect([done.length, done.at(-1)]).toEqual([401, [3, 63]]);
  expect(shares.length).toBeGreaterThan(1);
  expect(Math.max(...shares) - Math.min(...shares)).toBeLessThan(2);
});
