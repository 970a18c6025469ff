import { expect, it } from 'vitest';
import { hex, seededRandom, utf8 } from '../../../helpers/index.js';
import { CALLS, FIELDS, hmacKey, message, startService, wordsOf } from './support.js';

const GENERIC_ERROR = -132;
const SECRET = utf8("the other owner's secret");

it.each([1, 2])('answers seeded requests with PSA statuses alone, and leaks nothing (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const limits = { outputBytes: 4096, iterations: 20, operations: 12, keys: 8, storedKeys: 4 };
  const { library, service, join, slotsInUse } = await startService({ limits, random: random.bytes });
  const { psa: other } = await join(2);
  const theirKeys = [{}, { id: 1 }].map((more) => other.psa_import_key(hmacKey(other, more), SECRET));
  const running = other.psa_hash_operation_init();
  other.psa_hash_setup(running, other.PSA_ALG_SHA_256);
  const connection = service.connect({ owner: 1 });

  const named = (pattern) => Object.keys(library).filter((name) => pattern.test(name)).map((name) => library[name]);
  const sha256 = library.PSA_ALG_SHA_256;
  const hashed = named(/^PSA_ALG_(HMAC|HKDF|PBKDF2_HMAC)$/).map((macro) => macro(sha256));
  const algs = [...named(/^PSA_ALG_(SHA_256|SHAKE128|GCM|CTR|KW)$/), ...hashed];
  const steps = named(/^PSA_KEY_DERIVATION_INPUT_/);
  const types = named(/^PSA_KEY_TYPE_(AES|HMAC|DERIVE|PASSWORD|RAW_DATA)$/);
  const edges = [0, 1, 2, 16, 0x3fffffff, 0x40000000, 0x7fff0000, 0x7fffffff, 0x80000000, 0xffffffff];
  const handles = new Map();
  const sized = (bytes) => message(bytes.length, bytes);
  const makers = {
    u32: () => random.pick(random.pick([algs, algs, steps, edges])),
    u64: () => message(random.pick(edges), random.pick([0, 0, 0, 1, 0xffffffff])),
    bytes: () => sized(random.bytes(random.pick([0, 1, 12, 16, 16, 32, 65]))),
    key: () => random.pick([random.pick(edges), 0x40000000 + random.int(10), random.int(4)]),
    length: () => random.pick(edges),
    operation: (number) => (random.int(8) ? (handles.get(number >> 8) ?? 0) : random.int(2000)),
    attributes() {
      const id = random.pick([0, 0, makers.key()]);
      return message(random.pick(types), random.pick([0, 128]), 0xff03, random.pick(algs), 0, id && 1, id);
    },
    params: () => message(0, makers.bytes()),
  };
  const aliases = { optional: 'bytes', id: 'key', source: 'operation' };
  const fieldFor = (shape, number) =>
    makers[aliases[shape] ?? shape]?.(number) ?? message(...FIELDS[shape].map(() => random.pick([0, makers.u32()])));

  function damaged(request) {
    const at = random.int(request.length);
    return random.pick([
      () => request.subarray(0, at),
      () => message(request, random.bytes(1 + random.int(8))),
      () => request.fill(random.int(256), at, at + 1),
      () => request.fill(0xff, at & ~3, (at & ~3) + 4),
      () => random.bytes(random.int(40)),
    ])();
  }

  const succeeded = new Set();
  const faults = [];
  for (let round = 0; round < 20_000; round++) {
    if (round % 20 === 0) connection.call(message(1, 1));
    const { number, name, parameters } = random.pick(CALLS);
    const whole = message(number, ...parameters.map((shape) => fieldFor(shape, number)));
    const request = random.int(4) ? whole : damaged(whole);
    const response = connection.call(request);
    const [answered, status, handle] = wordsOf(response);
    // The service gives GENERIC_ERROR for an exception that is no PSA error.
    const isSound = [0, library.PSA_OPERATION_INCOMPLETE].includes(status) || (status < GENERIC_ERROR && status >= -153);
    if (!isSound || hex(response).includes(hex(SECRET))) faults.push(`${hex(request)} -> ${hex(response)}`);
    if (answered === number && !status) succeeded.add(name);
    if (answered === number && handle && parameters.includes('operation')) handles.set(number >> 8, handle);
  }
  expect(faults).toEqual([]);
  expect(succeeded.size).toBeGreaterThan(50);

  connection.close();
  expect(theirKeys.map((key) => hex(other.psa_export_key(key)))).toEqual([hex(SECRET), hex(SECRET)]);
  expect(hex(other.psa_hash_finish(running))).toMatch(/^e3b0c442/);
  expect([service.stats(), slotsInUse()]).toEqual([{ connections: 1, operations: 0, keys: 1 }, 2]);
});
