/** The rules of docs/api.md that hold for every function, checked on every function of the `full` preset. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { types } from 'node:util';
import { runInNewContext } from 'node:vm';
import { beforeAll, describe, expect, test } from 'vitest';
import { hex, seededRandom, statusOf } from '../helpers/index.js';
import { loadFull } from './full.js';
import { SCENARIOS } from './scenarios.js';

const INVALID_ARGUMENT = -135;
const { isUint8Array } = types;
const ForeignBytes = runInNewContext('Uint8Array');
const foreignCopy = runInNewContext('(struct) => ({ ...struct })');

const NOT_NUMBERS = [undefined, null, NaN, 1.5, -1, Infinity, '1', 1n, Symbol('1'), Object.create(null)];
const NOT_BYTES = [undefined, null, 'text', 16, [1, 2], new Uint16Array(8), new ArrayBuffer(16), { length: 16 }];
const NOT_STRUCTS = [undefined, null, 'text', 1];

/** Functions with no valid call in a scenario: those that begin and end one, and one that needs a driver. */
const UNSCRIPTED = ['mbedtls_psa_crypto_free', 'psa_attach_key', 'psa_crypto_init'];

let psa, declarations;
/** Every function, those of `beta2` as `beta2.NAME`. */
const functions = new Map();
const opaqueObjects = new WeakSet();

const isMacro = (name) => /^(beta2\.)?[A-Z]/.test(name);
const makesOpaque = (name) => /_operation_init$|^mbedtls_pk_init$/.test(name);
const isStruct = (value) => typeof value === 'object' && !isUint8Array(value) && !opaqueObjects.has(value);
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

/** The text of each parameter, from the emitted types. */
function parametersOf(name) {
  const start = name.startsWith('beta2.') ? `^\\s+${name.slice('beta2.'.length)}` : `function ${name}`;
  const [, list] = declarations.match(new RegExp(`${start}\\(([^)]*)\\)`, 'm'));
  return list.split(',').filter((parameter) => parameter.trim());
}

beforeAll(async () => {
  const built = await loadFull();
  psa = built.psa;
  declarations = readFileSync(join(built.dir, 'psa.d.ts'), 'utf8').replace(/\/\*[^]*?\*\//g, '');
  for (const [prefix, holder] of [['', psa], ['beta2.', psa.beta2]]) {
    for (const [name, value] of Object.entries(holder)) {
      if (typeof value === 'function') functions.set(prefix + name, value);
    }
  }
});

const STOP = Symbol('stop');

/** Runs a scenario with the same entropy each time. Each call goes to `intercept(name, args, call)`. */
function play(scenario, intercept) {
  const wrap = (holder, prefix) =>
    mapValues(holder, (value, name) => {
      if (typeof value !== 'function' || isMacro(name)) return value;
      const call = (args) => {
        const result = value(...args);
        if (makesOpaque(name)) opaqueObjects.add(result);
        return result;
      };
      return (...args) => intercept(prefix + name, args, call);
    });
  const records = new Map();
  const storage = {
    get: (uid) => records.get(uid),
    set: (uid, data) => void records.set(uid, data),
    remove: (uid) => void records.delete(uid),
  };
  psa.psa_crypto_init({ random: seededRandom('conventions').bytes, storage });
  try {
    scenario({ ...wrap(psa, ''), beta2: wrap(psa.beta2, 'beta2.') });
  } catch (thrown) {
    if (thrown !== STOP) throw thrown;
  } finally {
    psa.mbedtls_psa_crypto_free();
  }
}

/** The arguments of the first call of each function in a scenario. */
function firstCalls(scenario) {
  const calls = new Map();
  play(scenario, (name, args, call) => {
    if (!calls.has(name)) calls.set(name, args);
    return call(args);
  });
  return calls;
}

/** How a call ends: its status, or the text of an error that has none. */
function outcome(call) {
  try {
    return statusOf(call);
  } catch (error) {
    return String(error);
  }
}

/** How the first call of `target` in a scenario ends, when one of its arguments is replaced. */
function outcomeWith(scenario, target, position, replacement) {
  let result;
  play(scenario, (name, args, call) => {
    if (name !== target) return call(args);
    result = outcome(() => call(args.with(position, replacement)));
    throw STOP;
  });
  return result;
}

/** Values of the wrong kind for a parameter that takes this value. */
function wrongValues(valid, name, parameter) {
  const omissible = (value) =>
    (value === undefined && parameter.includes('?')) || (value === null && parameter.includes('null'));
  if (typeof valid === 'number') return NOT_NUMBERS;
  if (isUint8Array(valid)) return NOT_BYTES.filter((value) => !omissible(value));
  if (opaqueObjects.has(valid)) {
    const otherKind = name.includes('_xof_') ? psa.psa_hash_operation_init() : psa.psa_xof_operation_init();
    return [undefined, null, 'text', {}, new Uint8Array(512), otherKind];
  }
  // A function that only writes to a struct need not read its fields.
  const writesOnly = /_(re)?set_(?!key_policy)|get_psa_attributes/.test(name);
  const readsOne = /_get_/.test(name);
  const wrongFields = Object.entries(writesOnly || readsOne ? {} : valid).flatMap(([field, value]) =>
    (isUint8Array(value) ? ['text'] : [NaN, 1.5, '1']).map((wrong) => ({ ...valid, [field]: wrong })),
  );
  return [...NOT_STRUCTS.filter((value) => !omissible(value)), ...wrongFields];
}

test('every function of the 1.5 API is exported', () => {
  const names = readFileSync(new URL('functions-1.5.txt', import.meta.url), 'utf8').trim().split('\n');
  expect(names).toHaveLength(135);
  expect(names.filter((name) => !functions.has(name))).toEqual([]);
});

test('the scenarios call every function', () => {
  const called = new Set(Object.values(SCENARIOS).flatMap((scenario) => [...firstCalls(scenario).keys()]));
  expect([...functions.keys()].filter((name) => !isMacro(name) && !called.has(name)).sort()).toEqual(UNSCRIPTED);
});

const swept = new Set();

describe.each(Object.entries(SCENARIOS))('%s', (_, scenario) => {
  test('an argument of the wrong kind is PSA_ERROR_INVALID_ARGUMENT', () => {
    const faults = [];
    for (const [name, args] of firstCalls(scenario)) {
      if (swept.has(name)) continue;
      swept.add(name);
      const parameters = parametersOf(name);
      args.forEach((valid, position) => {
        for (const wrong of wrongValues(valid, name, parameters[position])) {
          const status = outcomeWith(scenario, name, position, wrong);
          if (status !== INVALID_ARGUMENT) faults.push({ name, position, wrong, status });
        }
        // A function that must write to a frozen struct refuses it, and one that only reads it works.
        const status = isStruct(valid) ? outcomeWith(scenario, name, position, Object.freeze({ ...valid })) : 0;
        if (status && status !== INVALID_ARGUMENT) faults.push({ name, position, wrong: 'frozen', status });
      });
    }
    expect(faults).toEqual([]);
  });

  /** Passes each input as `convert` makes it, spoils inputs and outputs after each call, and lists the outputs. */
  function outputsWith(convert, convertStruct = (struct) => struct) {
    const outputs = [];
    const buffers = new Set();
    play(scenario, (name, args, call) => {
      // The memory of an operation is not an input.
      if (makesOpaque(name)) return call(args);
      const given = args.map((arg) => (isUint8Array(arg) ? convert(arg) : arg));
      const copies = given.filter(isUint8Array);
      const before = copies.map(hex);
      const isRead = !/_(re)?set_|get_psa_attributes/.test(name);
      const result = call(given.map((arg) => (isRead && isStruct(arg) ? convertStruct(arg) : arg)));
      expect(copies.map(hex), `the inputs of ${name}`).toEqual(before);
      for (const copy of copies) buffers.add(copy.fill(0xee).buffer);

      const take = (value) => {
        if (!isUint8Array(value)) return value;
        const owns = value.buffer.byteLength === value.length && !buffers.has(value.buffer);
        expect(owns && value.constructor === Uint8Array, `${name} returns a buffer of its own`).toBe(true);
        const copy = Uint8Array.from(value);
        outputs.push(`${name}: ${hex(copy)}`);
        buffers.add(value.fill(0xdd).buffer);
        return copy;
      };
      return isStruct(result) ? mapValues(result, take) : take(result);
    });
    return outputs;
  }

  test('any view of bytes will do, is left alone and is not kept; outputs own their buffers', () => {
    const expected = [];
    play(scenario, (name, args, call) => {
      const result = call(args);
      const values = isStruct(result) ? Object.values(result) : [result];
      expected.push(...values.filter(isUint8Array).map((value) => `${name}: ${hex(value)}`));
      return result;
    });
    const oddBuffer = (data) => Buffer.concat([Buffer.alloc(3, 0xaa), data, Buffer.alloc(5, 0xaa)]).subarray(3, -5);
    expect(outputsWith(oddBuffer)).toEqual(expected);
    expect(outputsWith((data) => new ForeignBytes(data), foreignCopy)).toEqual(expected);
  });
});

test('macros take nothing but integers', () => {
  const faults = [];
  const macros = [...functions].filter(([name]) => isMacro(name));
  expect(macros.length).toBeGreaterThan(150);
  // Several settings of the other arguments, since one may decide the result before the wrong one is looked at.
  const others = [0, 256, psa.PSA_KEY_TYPE_AES, psa.PSA_KEY_TYPE_RSA_KEY_PAIR, psa.PSA_ALG_GCM, psa.PSA_ALG_CMAC];
  for (const [name, macro] of macros) {
    const parameters = parametersOf(name);
    for (const [position, other] of parameters.flatMap((_, at) => others.map((value) => [at, value]))) {
      for (const wrong of NOT_NUMBERS) {
        const status = outcome(() => macro(...parameters.map((_, at) => (at === position ? wrong : other))));
        if (status !== INVALID_ARGUMENT) faults.push({ name, position, wrong, status });
      }
    }
  }
  expect(faults.slice(0, 20)).toEqual([]);
});

test('the functions that no scenario calls throw only PSA errors', () => {
  for (const platform of [null, 'text', 1, { random: 1 }, { random: () => 'text' }, { storage: 1, drivers: 1 }]) {
    expect(statusOf(() => psa.psa_crypto_init(platform))).toBe(0);
    expect(statusOf(() => psa.psa_generate_random(4))).toBe(platform?.random ? psa.PSA_ERROR_INSUFFICIENT_ENTROPY : 0);
    expect(statusOf(() => psa.psa_open_key(1))).toBe(psa.PSA_ERROR_STORAGE_FAILURE);
    psa.mbedtls_psa_crypto_free();
  }
  play(() => {
    for (const wrong of NOT_STRUCTS) {
      expect(statusOf(() => psa.psa_attach_key(wrong, new Uint8Array(1)))).toBe(INVALID_ARGUMENT);
    }
    for (const wrong of NOT_BYTES) expect(statusOf(() => psa.psa_attach_key({}, wrong))).toBe(INVALID_ARGUMENT);
  });
});
