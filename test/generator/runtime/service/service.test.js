import { createHmac, createPublicKey, pbkdf2Sync, verify } from 'node:crypto';
import { rollup } from 'rollup';
import { describe, expect, it } from 'vitest';
import { hex, ROOT, statusOf, utf8 } from '../../../helpers/index.js';
import { createService, eccKey, hmacKey, loadLibrary, memoryStorage, message } from './support.js';
import { numberOf, startService, wordsOf } from './support.js';

const [NOT_PERMITTED, NOT_SUPPORTED, INVALID_ARGUMENT, INVALID_HANDLE, BAD_STATE] = [-133, -134, -135, -136, -137];
const [DOES_NOT_EXIST, INSUFFICIENT_MEMORY, INSUFFICIENT_STORAGE, COMMUNICATION_FAILURE] = [-140, -141, -142, -145];

const importText = (psa, text, more) => psa.psa_import_key(hmacKey(psa, more), utf8(text));
const exportText = (psa, key) => Buffer.from(psa.psa_export_key(key)).toString();

function startHash(psa, memory) {
  const operation = psa.psa_hash_operation_init(memory);
  psa.psa_hash_setup(operation, psa.PSA_ALG_SHA_256);
  return operation;
}

describe('owners', () => {
  it("find another's key exactly as they find none", async () => {
    const { join } = await startService();
    const [{ psa: alice }, { psa: bob }] = [await join(1), await join(2)];
    const uses = [
      ...['export_key', 'get_key_attributes', 'open_key', 'close_key', 'purge_key', 'destroy_key'].map(
        (name) => bob[`psa_${name}`],
      ),
      (key) => bob.psa_copy_key(key, hmacKey(bob)),
      (key) => bob.psa_mac_sign_setup(bob.psa_mac_operation_init(), key, hmacKey(bob).alg),
      (key) => bob.beta2.psa_open_key(1, key),
      bob.beta2.psa_get_key_policy,
    ];
    const tryAll = (key) => uses.map((use) => statusOf(() => use(key)));
    const before = [0x40000000, 1].map(tryAll);
    const keys = [importText(alice, 'volatile'), importText(alice, 'stored', { id: 1 })];
    expect(keys).toEqual([0x40000000, 1]);
    expect(keys.map(tryAll)).toEqual(before);
    expect(new Set(before.flat())).toEqual(new Set([INVALID_HANDLE, DOES_NOT_EXIST]));
    expect(keys.map((key) => exportText(alice, key))).toEqual(['volatile', 'stored']);
    expect(bob.mbedtls_psa_get_stats()).toMatchObject({ volatile_slots: 0, max_open_internal_key_id: 0 });
    expect(alice.mbedtls_psa_get_stats().volatile_slots).toBe(1);
  });

  it('lose a volatile id with its key, though the slot is used again', async () => {
    const { join } = await startService();
    const [alice, bob] = [await join(1), await join(2)];
    const key = importText(alice.psa, 'old');
    alice.psa.psa_destroy_key(key);
    expect(importText(bob.psa, 'new')).toBe(key);
    expect(statusOf(() => alice.psa.psa_export_key(key))).toBe(INVALID_HANDLE);
    alice.connection.close();
    expect(exportText(bob.psa, key)).toBe('new');
  });

  it("store the same id under Mbed TLS's uids, and find it in the next service", async () => {
    const storage = memoryStorage();
    const owners = [0, 7, -1];
    const first = await startService({ storage });
    for (const owner of owners) expect(importText((await first.join(owner)).psa, `of ${owner}`, { id: 5 })).toBe(5);
    expect([...storage.records.keys()]).toEqual([5, 7 * 2 ** 32 + 5, 0xffffffff00000005n]);
    const second = await startService({ storage });
    for (const owner of owners.toReversed()) {
      const { psa } = await second.join(owner >>> 0);
      expect(exportText(psa, 5)).toBe(`of ${owner}`);
      expect([psa.psa_get_key_attributes(5).id, psa.psa_open_key(5)]).toEqual([5, 5]);
      for (const id of [0x40000000, 0x7fff0001]) {
        expect(statusOf(() => importText(psa, 'x', { id }))).toBe(INVALID_ARGUMENT);
        expect(statusOf(() => psa.beta2.psa_create_key(1, id))).toBe(INVALID_ARGUMENT);
      }
      // More ids than the service remembers.
      for (let id = 10; id < 1100; id++) statusOf(() => psa.psa_open_key(id));
      psa.psa_destroy_key(5);
    }
    expect([storage.records.size, second.slotsInUse()]).toEqual([0, 0]);
  });

  it('share keys among their own connections, but never operations or max_ops', async () => {
    const { join } = await startService();
    const [{ psa: first }, { psa: second }] = [await join(1), await join(1)];
    expect(exportText(second, importText(first, 'ours'))).toBe('ours');
    const [mine, theirs] = [new Uint8Array(4), new Uint8Array(4)];
    const operation = startHash(first, mine);
    const copy = second.psa_hash_operation_init(theirs);
    theirs.set(mine);
    expect(statusOf(() => second.psa_hash_clone(copy, second.psa_hash_operation_init()))).toBe(BAD_STATE);
    second.psa_hash_abort(copy);
    expect(hex(first.psa_hash_finish(operation))).toMatch(/^e3b0c442/);
    first.psa_interruptible_set_max_ops(1);
    expect([second, first].map((psa) => psa.psa_interruptible_get_max_ops())).toEqual([0xffffffff, 1]);
    const key = first.psa_generate_key(eccKey(first));
    const statuses = [first, second].map((psa) => {
      const signing = psa.psa_sign_hash_interruptible_operation_init();
      psa.psa_sign_hash_start(signing, key, eccKey(psa).alg, new Uint8Array(32));
      return statusOf(() => psa.psa_sign_hash_complete(signing));
    });
    expect(statuses).toEqual([first.PSA_OPERATION_INCOMPLETE, 0]);
  });

  it('attach a key only if the host allows it', async () => {
    const attach = ({ psa }) => statusOf(() => psa.psa_attach_key({}, utf8('label')));
    expect(attach(await (await startService()).join(1))).toBe(NOT_PERMITTED);
    const { join } = await startService({ mayAttach: (owner, _, label) => owner === 1 && label.length === 5 });
    expect([attach(await join(1)), attach(await join(2))]).toEqual([DOES_NOT_EXIST, NOT_PERMITTED]);
  });

  it('are required with the option, and refused without it, where keys are shared', async () => {
    const { service } = await startService();
    for (const owner of [undefined, 0.5, 2 ** 32, '1']) expect(() => service.connect({ owner })).toThrow('an owner');
    const { join, storage } = await startService({ shared: true });
    await expect(join(1)).rejects.toThrow('not kept apart');
    const [{ psa: first }, { psa: second }] = [await join(), await join()];
    const keys = [importText(first, 'a'), importText(first, 'b', { id: 9 }), importText(second, 'c')];
    expect(keys.map((key) => exportText(second, key))).toEqual(['a', 'b', 'c']);
    first.mbedtls_psa_crypto_free();
    expect(keys.map((key) => statusOf(() => second.psa_export_key(key)))).toEqual([INVALID_HANDLE, 0, 0]);
    expect([...storage.records.keys()]).toEqual([9]);
  });
});

describe('a departed client', () => {
  it.each(['free', 'close'])('leaves only its stored keys after %s', async (way) => {
    const { join, service, storage, slotsInUse } = await startService();
    const [{ psa, connection }, { psa: other }] = [await join(1), await join(2)];
    const [kept, running] = [importText(other, 'kept'), startHash(other)];
    importText(psa, 'stored', { id: 1 });
    psa.beta2.psa_open_key(1, 1);
    psa.beta2.psa_open_key(1, 1);
    psa.beta2.psa_create_key(1, 2);
    psa.beta2.psa_allocate_key();
    psa.mbedtls_pk_copy_from_psa(psa.psa_generate_key(eccKey(psa)), psa.mbedtls_pk_init());
    startHash(psa);
    expect([service.stats(), slotsInUse()]).toEqual([{ connections: 2, operations: 3, keys: 6 }, 5]);
    (way === 'free' ? psa.mbedtls_psa_crypto_free : connection.close)();
    expect([service.stats(), slotsInUse(), storage.records.size]).toMatchObject([{ operations: 1, keys: 1 }, 1, 1]);
    expect([exportText(other, kept), other.psa_hash_finish(running).length]).toEqual(['kept', 32]);
  });

  it('may be closed from a callback in the middle of its call', async () => {
    const inner = [];
    const { join, slotsInUse } = await startService({
      random(length) {
        inner.push(wordsOf(client.connection.call(message(numberOf('psa_generate_random'), 1)))[1]);
        client.connection.close();
        return new Uint8Array(length).fill(1);
      },
    });
    const client = await join(1);
    client.psa.psa_generate_key(hmacKey(client.psa, { bits: 128 }));
    expect([inner, slotsInUse()]).toEqual([[BAD_STATE], 0]);
  });
});

describe('limits', () => {
  const limits = { requestBytes: 200, outputBytes: 64, iterations: 10, operations: 2, keys: 2, storedKeys: 1 };

  it('bound sizes, and abort an operation whose input was refused', async () => {
    const { join, service } = await startService({ limits });
    const { psa } = await join(1);
    expect([64, 65].map((size) => statusOf(() => psa.psa_generate_random(size)))).toEqual([0, INSUFFICIENT_MEMORY]);
    const operation = startHash(psa);
    psa.psa_hash_update(operation, new Uint8Array(188));
    expect(statusOf(() => psa.psa_hash_update(operation, new Uint8Array(189)))).toBe(INSUFFICIENT_MEMORY);
    expect([statusOf(() => psa.psa_hash_finish(operation)), service.stats().operations]).toEqual([BAD_STATE, 0]);
  });

  it("bound each client's keys and operations, and not the others'", async () => {
    const { join } = await startService({ limits });
    for (const { psa } of [await join(1), await join(2)]) {
      const thrice = (make) => [1, 2, 3].map((id) => statusOf(() => make(id)));
      const [keys, operations] = [[], []];
      expect(thrice(() => keys.push(importText(psa, 'k')))).toEqual([0, 0, INSUFFICIENT_MEMORY]);
      expect(thrice(() => operations.push(startHash(psa)))).toEqual([0, 0, INSUFFICIENT_MEMORY]);
      expect(thrice((id) => importText(psa, 'k', { id }))).toEqual([0, INSUFFICIENT_STORAGE, INSUFFICIENT_STORAGE]);
      [keys[0], 1].forEach((key) => psa.psa_destroy_key(key));
      psa.psa_hash_finish(operations[0]);
      expect(() => [importText(psa, 'k'), importText(psa, 'k', { id: 2 }), startHash(psa)]).not.toThrow();
    }
  });

  it('do not count operations that have finished or failed, though never aborted', async () => {
    const { psa } = await (await startService({ limits })).join(1);
    const key = psa.psa_generate_key(eccKey(psa));
    for (let round = 0; round < 3; round++) {
      const operation = psa.psa_sign_operation_init();
      expect(statusOf(() => psa.psa_sign_setup(psa.psa_sign_operation_init(), 0, 0))).toBe(INVALID_ARGUMENT);
      psa.psa_sign_setup(operation, key, eccKey(psa).alg);
      expect(psa.psa_sign_finish(operation)).toHaveLength(64);
    }
  });

  it("bound PBKDF2's work", async () => {
    const { psa } = await (await startService({ limits })).join(1);
    function derive(iterations, read) {
      const operation = psa.psa_key_derivation_operation_init();
      psa.psa_key_derivation_setup(operation, psa.PSA_ALG_PBKDF2_HMAC(psa.PSA_ALG_SHA_256));
      try {
        psa.psa_key_derivation_input_integer(operation, psa.PSA_KEY_DERIVATION_INPUT_COST, iterations);
        psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_SALT, utf8('salt'));
        psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_PASSWORD, utf8('password'));
        return read(operation);
      } finally {
        psa.psa_key_derivation_abort(operation);
      }
    }
    const take = (operation) => psa.psa_key_derivation_output_bytes(operation, 64);
    expect(hex(derive(5, take))).toBe(hex(pbkdf2Sync('password', 'salt', 5, 64, 'sha256')));
    const long = importText(psa, 'x'.repeat(33));
    const reads = [
      take,
      (operation) => psa.psa_key_derivation_verify_bytes(operation, new Uint8Array(33)),
      (operation) => psa.psa_key_derivation_verify_key(operation, long),
      (operation) => psa.psa_key_derivation_output_key(hmacKey(psa, { bits: 264 }), operation),
    ];
    for (const read of reads) expect(statusOf(() => derive(6, read))).toBe(NOT_SUPPORTED);
    expect(statusOf(() => derive(11, () => {}))).toBe(NOT_SUPPORTED);
  });
});

describe('a service', () => {
  it.each(['service/index.js', 'worker.js'])('has no package, Node import or crypto behind %s', async (file) => {
    const onLog = (_, { message: text }) => expect.unreachable(text);
    const { watchFiles } = await rollup({ input: `${ROOT}/dist/generator/runtime/${file}`, onLog });
    expect(watchFiles.length).toBeGreaterThan(3);
    expect(watchFiles.filter((path) => /modules.(core|dispatch|mechanisms|primitives)/.test(path))).toEqual([]);
  });

  it('refuses a bundle or limits that it could not enforce', async () => {
    const { psa } = await loadLibrary();
    expect(() => createService({ ...psa, psa_destroy_key: undefined })).toThrow('lacks psa_destroy_key');
    expect(() => createService(undefined)).toThrow('lacks psa_crypto_init');
    expect(() => createService(psa, { limits: { key: 1 } })).toThrow("no limit 'key'");
    expect(() => createService(psa, { limits: { keys: NaN } })).toThrow('whole number');
    const service = createService(psa);
    expect(() => createService(psa)).toThrow('initialized already');
    service.close();
    expect(() => service.connect({ owner: 1 })).toThrow('closed');
    expect(() => createService(psa)).not.toThrow();
  });

  it('answers what it cannot run with a status alone', async () => {
    const { call } = (await startService()).service.connect({ owner: 1 });
    const random = numberOf('psa_generate_random');
    expect(wordsOf(call(message(random, 4)))).toEqual([random, BAD_STATE]);
    expect(wordsOf(call(message(1, 2)))).toEqual([1, NOT_SUPPORTED]);
    expect(wordsOf(call(message(1, 1)))).toEqual([1, 0]);
    expect(wordsOf(call(message(0x7777)))).toEqual([0x7777, NOT_SUPPORTED]);
    for (const bad of [message(random), message(random, 4, 0)]) {
      expect(wordsOf(call(bad))).toEqual([random, COMMUNICATION_FAILURE]);
    }
    for (const bad of [new Uint8Array(3), 'text', null]) expect(wordsOf(call(bad))).toEqual([0, COMMUNICATION_FAILURE]);
  });

  it('holds PK contexts and beta2 slots for a client', async () => {
    const { psa } = await (await startService()).join(1);
    const [written, read] = [psa.mbedtls_pk_init(), psa.mbedtls_pk_init()];
    psa.mbedtls_pk_copy_from_psa(psa.psa_generate_key(eccKey(psa)), written);
    psa.mbedtls_pk_parse_key(read, psa.mbedtls_pk_write_key_der(written));
    psa.mbedtls_pk_check_pair(written, read);
    expect(statusOf(() => psa.mbedtls_pk_can_do(read, 'x'))).toBe(INVALID_ARGUMENT);
    expect([psa.mbedtls_pk_get_name(read), psa.mbedtls_pk_can_do(read, psa.MBEDTLS_PK_ECDSA)]).toEqual(['EC', true]);
    const attributes = psa.mbedtls_pk_get_psa_attributes(read, psa.PSA_KEY_USAGE_SIGN_HASH, { id: 3 });
    const imported = psa.mbedtls_pk_import_into_psa(read, attributes);
    const signature = psa.psa_sign_message(imported, eccKey(psa).alg, utf8('m'));
    const key = createPublicKey({ key: psa.mbedtls_pk_write_pubkey_der(written), format: 'der', type: 'spki' });
    expect(verify('sha256', utf8('m'), { key, dsaEncoding: 'ieee-p1363' }, signature)).toBe(true);
    expect(psa.psa_get_key_lifetime(psa.psa_get_key_attributes(3))).toBe(1);

    const { type, usage, alg } = hmacKey(psa);
    const handle = psa.beta2.psa_create_key(1, 4);
    psa.beta2.psa_set_key_policy(handle, { usage, alg });
    psa.beta2.psa_import_key(handle, type, utf8('key'));
    expect([handle, psa.beta2.psa_get_key_information(handle)]).toEqual([4, { type, bits: 24 }]);
    const mac = psa.psa_mac_compute(handle, alg, utf8('m'));
    expect(hex(mac)).toBe(createHmac('sha256', 'key').update('m').digest('hex'));
  });

  it('runs J-PAKE between two clients', async () => {
    const { join } = await startService();
    const names = ['client', 'server'];
    const sides = [await join(1), await join(2)].map(({ psa }, index) => {
      const algorithm = psa.PSA_ALG_JPAKE(psa.PSA_ALG_SHA_256);
      const primitive = psa.PSA_PAKE_PRIMITIVE(psa.PSA_PAKE_PRIMITIVE_TYPE_ECC, psa.PSA_ECC_FAMILY_SECP_R1, 256);
      const attributes = { type: psa.PSA_KEY_TYPE_PASSWORD, usage: psa.PSA_KEY_USAGE_DERIVE, alg: algorithm };
      const operation = psa.psa_pake_operation_init();
      const suite = { algorithm, primitive, key_confirmation: psa.PSA_PAKE_UNCONFIRMED_KEY };
      psa.psa_pake_setup(operation, psa.psa_import_key(attributes, utf8('secret')), suite);
      psa.psa_pake_set_user(operation, utf8(names[index]));
      psa.psa_pake_set_peer(operation, utf8(names[1 - index]));
      return { psa, operation };
    });
    for (const from of [0, 0, 1, 1, 0, 1]) {
      for (const name of ['KEY_SHARE', 'ZK_PUBLIC', 'ZK_PROOF']) {
        const [{ psa, operation }, to] = [sides[from], sides[1 - from]];
        const step = psa[`PSA_PAKE_STEP_${name}`];
        to.psa.psa_pake_input(to.operation, step, psa.psa_pake_output(operation, step));
      }
    }
    const [first, second] = sides.map(({ psa, operation }) => {
      const attributes = { type: psa.PSA_KEY_TYPE_DERIVE, usage: psa.PSA_KEY_USAGE_EXPORT };
      return hex(psa.psa_export_key(psa.psa_pake_get_shared_key(operation, attributes)));
    });
    expect(first).toBe(second);
  });
});
