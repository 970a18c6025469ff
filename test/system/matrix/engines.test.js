// Every engine runs every format, and reports a failure. Install them with `npm ci --prefix .ci/engines`.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fromDist, ROOT, scratch } from '../../helpers/index.js';

const { build, matrix } = fromDist('generator/index.js');
const { ENGINE_NAMES } = fromDist('generator/matrix/engines/catalogue.js');
const { findEngines } = fromDist('generator/matrix/engines/find.js');
const { selfTest } = fromDist('generator/matrix/self-test/index.js');

process.env.PSA_TAILOR_ENGINES ??= join(ROOT, '.ci/engines');

test('each engine passes in each format', async () => {
  const cwd = scratch();
  const selection = { configs: ['sha256'], targets: ['es5'], formats: ['esm', 'cjs', 'iife'], engines: ENGINE_NAMES };
  const { cells, builds } = await matrix({ ...selection, cwd });
  expect(cells.filter(({ status }) => status !== 'passed').map(({ id, messages }) => [id, messages])).toEqual([]);
  expect(cells.filter(({ cases }) => cases.passed > 30)).toHaveLength(27);
  expect(builds).toBe(3);
});

test('each engine reports a wrong answer, and a throw at load', async () => {
  const { files } = await build({ configs: ['sha256'], target: 'es5', format: 'esm' });
  const code = files['psa.mjs'];
  const sabotaged = code.replace(/\b(\w+) as psa_hash_compute\b/, 'wrong as psa_hash_compute');
  const wrong = `${sabotaged};function wrong() { return new Uint8Array(answerLength); }`;
  for (const engine of findEngines(ENGINE_NAMES)) {
    const messagesOf = async (bundle) => {
      const changed = { ...files, 'psa.mjs': bundle };
      const { messages } = await selfTest({
        files: changed,
        engine,
        folder: scratch(),
        setup: 'globalThis.answerLength = 1;',
      });
      return messages.join('\n');
    };
    expect(await messagesOf(wrong), engine.name).toContain('psa_hash_compute gave bytes 00, not');
    expect(await messagesOf(`${code};throw new Error('no good');`), engine.name).toMatch(
      /while it loaded the bundle[^]*no good/,
    );
  }
});
