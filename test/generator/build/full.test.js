/** What must hold for the whole library, checked on the bundle that has all of it. */
import { readFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { buildBundle, fromDist, scratch } from '../../helpers/index.js';

const full = () => buildBundle({ configs: ['full'], format: 'iife', minify: false, sourcemap: true });

/** A loop that fills the smallest table turns more often than this, and a small helper is called less often. */
const MOST_RUNS_AT_LOAD = 23;

test('loading computes nothing, and needs no host global', async () => {
  const { code } = await full();
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  runInNewContext(code, {}, { filename: 'loaded-bundle' });
  const { result } = await session.post('Profiler.takePreciseCoverage');
  session.disconnect();

  const { functions } = result.find(({ url }) => url === 'loaded-bundle');
  const excerpt = ({ startOffset }) => code.slice(startOffset, startOffset + 100);
  const loops = functions.flatMap(({ ranges: [whole, ...blocks] }) =>
    blocks.filter(({ count }) => count > whole.count),
  );
  expect(loops.filter(({ count }) => count > MOST_RUNS_AT_LOAD).map(excerpt)).toEqual([]);
  const entered = functions.filter(({ ranges }) => ranges[0].count > 0).map(({ functionName }) => functionName);
  expect(entered.filter((name) => name.startsWith('noblePart'))).toEqual([]);
});

test('the notices are those of the packages that are in, each of which is in once', async () => {
  for (const { dir, file } of [
    await full(),
    await buildBundle({ configs: ['sha256'], optimize: 'size', sourcemap: true }),
  ]) {
    const { sources } = JSON.parse(readFileSync(`${file}.map`, 'utf8'));
    expect(sources.filter((source) => !/^(psa-tailor\/modules|@noble\/[\w-]+)\/(?!node_modules)/.test(source))).toEqual(
      [],
    );
    const packages = new Set(sources.flatMap((source) => source.match(/^@noble\/[\w-]+/) ?? []));
    const notices = readFileSync(join(dir, 'psa.LICENSE.txt'), 'utf8');
    expect(notices.match(/^@noble\/[\w-]+(?=@)/gm) ?? []).toEqual([...packages].sort());
    expect(notices.split('Permission is hereby granted').length - 1).toBe(packages.size);
  }
});

test('the types compile alone, declare exactly the exports, and keep operations opaque', async () => {
  const ts = fromDist('../node_modules/typescript');
  const [whole, small] = [await full(), await buildBundle({ configs: ['sha256'], optimize: 'size' })];
  const folder = scratch({
    'full.d.ts': readFileSync(join(whole.dir, 'psa.d.ts')),
    'small.d.mts': readFileSync(join(small.dir, 'psa.d.mts')),
    'script.ts': 'const digest: Uint8Array = psa.psa_hash_compute(psa.PSA_ALG_SHA_256, new Uint8Array(0));',
    'module.mts': `import * as psa from './small.mjs';
      psa.psa_hash_setup(psa.psa_hash_operation_init(), psa.PSA_ALG_SHA_256);
      // @ts-expect-error An operation cannot be made up.
      psa.psa_hash_abort({});
      // @ts-expect-error The config leaves it out.
      psa.PSA_ALG_SHA_512;`,
  });
  const roots = ['full.d.ts', 'small.d.mts', 'script.ts', 'module.mts'].map((name) => join(folder, name));
  const options = {
    strict: true,
    lib: ['lib.es5.d.ts'],
    types: [],
    module: ts.ModuleKind.Preserve,
    skipDefaultLibCheck: true,
  };
  const program = ts.createProgram(roots, options);
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);

  const checker = program.getTypeChecker();
  for (const [position, { manifest }] of [whole, small].entries()) {
    const declared = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(roots[position])));
    const values = declared.filter(({ flags }) => flags & ts.SymbolFlags.Value).map(({ name }) => name);
    expect(values.sort()).toEqual(manifest.exports);
  }
});
