import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fromDist, scratch } from '../../helpers/index.js';

const { readApp } = fromDist('generator/app/read-app.js');

/** The first file is the entry. */
function read(files) {
  const all = typeof files === 'string' ? { 'main.ts': files } : files;
  const cwd = scratch(all);
  return { cwd, ...readApp([Object.keys(all)[0]], cwd) };
}

const NAMESPACE = "import * as p from './psa.mjs';";

describe('finds the one use in', () => {
  test.each([
    "import { psa_hash_compute } from './out/psa.mjs';",
    "import { psa_hash_compute as hash, type psa_mac_compute, psa_hash_operation_t } from 'virtual:psa';",
    "import * as p from 'psa-tailor/psa'; let op: p.psa_hash_operation_t; p['psa_hash_compute']();",
    "import p from './psa.cjs'; (p as any)!.psa_hash_compute();",
    "import p = require('./psa'); p.psa_hash_compute();",
    "export { psa_hash_compute as hash } from './psa.js';",
    "const { psa_hash_compute: hash } = require('../psa.cjs');",
    "require('./psa').psa_hash_compute();",
    "const p = await import('./psa.mjs'); const q = p; q?.psa_hash_compute();",
    "import('./psa.mjs').then(({ psa_hash_compute }) => 0);",
    "let p; async function start() { p ??= await import('./psa.mjs'); } const run = () => p.psa_hash_compute();",
    "let hash; ({ psa_hash_compute: hash } = require('./psa'));",
    "if (typeof psa !== 'undefined' && psa) psa.psa_hash_compute();",
    'declare const psa: any; psa.psa_hash_compute();',
    '(globalThis as any).psa.psa_hash_compute();',
    `${NAMESPACE} globalThis.psa = p; psa.psa_hash_compute();`,
    `${NAMESPACE} p.psa_hash_compute(); function f(p, psa) { return [p.other, psa.other, { p: 1 }.p]; }`,
    "import { psa_hash_compute, psa_of_their_own } from 'some-package';",
    "import * as c from '#crypto'; import * as fs from 'node:fs'; c.psa_hash_compute(fs);",
    { 'main.js': "var psa = require('./psa.cjs'); require('./b');", 'b/index.js': 'psa.psa_hash_compute();' },
    { 'main.js': "const p = require('./psa.cjs'); exports.run = () => p.psa_hash_compute();" },
    {
      'main.ts': "import './a.js'; import './a.json';",
      'a.ts': "import './main.js'; psa.psa_hash_compute();",
      'a.json': '1',
    },
    {
      'main.js': "import { psa_hash_compute, mine } from './a.js';",
      'a.js': "export * from './b.js'; export const mine = 1;",
      'b.js': "export * from './psa.mjs'; export * from './a.js';",
    },
    {
      'main.js': "import * as a from './a.js'; a.crypto.psa_hash_compute();",
      'a.js': "export { default as crypto } from './b.js';",
      'b.js': `${NAMESPACE} export default p;`,
    },
    { 'main.js': "require('./a').psa_hash_compute();", 'a.js': "module.exports = require('./psa.cjs');" },
    {
      'main.js': "import { hash } from './psa.js';",
      'psa.js': "export { psa_hash_compute as hash } from './out/psa.mjs';",
      'out/psa.mjs': 'psa[name]',
    },
  ])('%j', (files) => {
    const { uses, unfollowed, errors } = read(files);
    expect([...errors, ...unfollowed]).toEqual([]);
    expect(uses.map(({ name }) => name)).toEqual(['psa_hash_compute']);
  });
});

describe('cannot follow', () => {
  test.each([
    `${NAMESPACE} p[name]();`,
    `${NAMESPACE} run(p);`,
    `${NAMESPACE} const all = { p };`,
    `${NAMESPACE} const { PSA_SUCCESS, ...rest } = p;`,
    `${NAMESPACE} const { [name]: f } = p;`,
    `${NAMESPACE} for (const name in p);`,
    `${NAMESPACE} function get() { return p; }`,
    `${NAMESPACE} class A { static { this.psa = p; } }`,
    `${NAMESPACE} object.field = p;`,
    `${NAMESPACE} export { p };`,
    "export * from './psa.mjs';",
    "import('./psa.mjs').then(run);",
    "import * as c from 'some-package'; run(c); c.psa_hash_compute();",
    "import './missing.js';",
    "import '@/crypto';",
    'require(name);',
    { 'main.js': "import * as a from './a.js'; run(a);", 'a.js': "export * from './psa.mjs';" },
    { 'main.js': "import './a.vue';", 'a.vue': '' },
  ])('%j', (files) => {
    expect(read(files).unfollowed).toMatchObject([{ code: 'unfollowed-access', at: { line: 1 } }]);
  });
});

test('gives each use its place and its reads, and lists the inputs', () => {
  const { cwd, uses, probes, inputs } = read({
    'main.js': "import './lib/a.js';\n'psa_mac_compute' in psa;",
    'lib/a.ts': "// é\r\nimport {\r\n  psa_hash_compute as hash } from '../psa.mjs';\r\nhash(1); hash(2);",
  });
  expect(uses[0].at).toEqual({ file: join('lib', 'a.ts'), line: 3, column: 3 });
  expect(uses[0].values.map((node) => node.getParent().getText())).toEqual(['hash(1)', 'hash(2)']);
  expect(probes).toEqual(['psa_mac_compute']);
  expect(inputs).toEqual(['main.js', 'lib/a.ts', 'lib/a.js'].map((name) => join(cwd, name)));
});

test('reports a missing file and a syntax error', () => {
  expect(readApp(['none.js'], scratch()).errors).toMatchObject([{ code: 'app-not-found' }]);
  expect(read('let a = 1;\nlet = (;').errors).toMatchObject([{ code: 'app-syntax', at: { file: 'main.ts', line: 2 } }]);
});
