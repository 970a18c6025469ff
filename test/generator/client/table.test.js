import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fromDist, ROOT } from '../../helpers/index.js';

const { CALLS, FAMILIES, familyOf } = fromDist('generator/runtime/service/calls.js');
const { onClient } = fromDist('generator/client/names.js');
const { names, types } = fromDist('generator/api/api-index.js').apiIndex();

const beta2 = Object.values(types).find(({ text }) => text.includes('interface psa_beta2_t')).text;

/** The parameters' types and the result's, from the emitted types. */
function signatureOf(name) {
  const [holder, member] = name.split('.');
  const text = member ? beta2 : names.find((entry) => entry.name === holder).text;
  const [, parameters, result] = new RegExp(`(?:function |^ *)${member ?? holder}\\(([^)]*)\\): (.*);`, 'm').exec(text);
  const typeOf = (parameter) => parameter.replace(/^[^:]*:/, '').trim();
  return { parameters: parameters.split(',').map(typeOf).filter(Boolean), result };
}

const TYPES = {
  bytes: /^Uint8Array$/,
  optional: /^Uint8Array/,
  operation: /_operation_t$|_pk_context$/,
  source: /_operation_t$|_pk_context$/,
  attributes: /psa_key_attributes_t/,
  custom: /custom_key/,
  params: /production/,
  suite: /cipher_suite/,
  policy: /policy/,
  stats: /stats/,
  text: /^string$/,
  bool: /^boolean$/,
};
const typeFor = (shape) => TYPES[shape] ?? /^number$/;

describe('the table of calls', () => {
  it('has a row for every public function that needs the service', () => {
    const ordinary = names.filter(({ when }) => !when.startsWith('!OPTION.MBEDTLS_PSA_CRYPTO_CLIENT'));
    expect(() => ordinary.map(onClient)).not.toThrow();
    expect(() => onClient({ name: 'psa_new_call', file: 'core/hash.js' })).toThrow('has no row');
    const members = [...beta2.matchAll(/^ *(psa_\w+)\(/gm)].map(([, name]) => `beta2.${name}`);
    const local = members.filter((name) => !CALLS.some((call) => call.name === name));
    expect(local.map((name) => /^beta2\.psa_key_policy_/.test(name))).toEqual([true, true, true, true]);
  });

  it("gives each row the shapes of its function's signature", () => {
    const special = ['psa_crypto_init', 'mbedtls_pk_get_psa_attributes'];
    const rows = CALLS.filter(({ name }) => !special.includes(name));
    expect(rows.length).toBeGreaterThan(120);
    for (const { name, parameters, results } of rows) {
      const signature = signatureOf(name);
      expect(signature.parameters, name).toEqual(parameters.map((shape) => expect.stringMatching(typeFor(shape))));
      if (results.length < 2) expect(signature.result, name).toMatch(results[0] ? typeFor(results[0].shape) : /^void$/);
      else expect(signature.result.match(/\w+(?=:)/g).sort(), name).toEqual(results.map((each) => each.name).sort());
    }
  });

  it('numbers the calls once each, and each operation in its family', () => {
    expect(new Set(CALLS.map(({ number }) => number)).size).toBe(CALLS.length);
    for (const call of CALLS) expect(!!familyOf(call), call.name).toBe(call.parameters.includes('operation'));
    for (const { number } of FAMILIES) expect(CALLS.find((call) => call.number === number).name).toMatch(/abort|free/);
  });

  // The page is what firmware is written from, so this also keeps a number or a shape from changing unnoticed.
  it('is the table of docs/service.md', () => {
    const rows = CALLS.map(({ number, name, parameters, results }) => {
      const outputs = results.map((each) => (each.name ? `${each.shape} (${each.name})` : each.shape));
      const digits = number.toString(16).padStart(4, '0');
      return `| 0x${digits} | \`${name}\` | ${parameters.join(', ')} | ${outputs.join(', ')} |`;
    });
    expect(readFileSync(join(ROOT, 'docs/service.md'), 'utf8').match(/^\| 0x.*/gm)).toEqual(rows);
  });
});
