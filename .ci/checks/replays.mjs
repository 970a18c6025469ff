/** Replays the recorded PSA calls on the reference config, on TF-M's and on every preset. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { writeFiles } from '../../dist/generator/emit/write.js';
import { presetFiles } from '../../test/helpers/presets.js';
import { checker, cli, lastLine, node, SHARED } from './commands.mjs';

const REFERENCE = join(SHARED, 'conformance', 'reference.h');
const TFM = join(SHARED, 'configs', 'real', 'tfm-medium');
const PRESETS = readdirSync('presets').map((file) => basename(file, '.h'));
const NOT_ON_ES5 = ['full', 'pqc'];

/** Mbed TLS has no Edwards curves, so these four expect valid keys to be refused. A bundle with EdDSA takes them. */
const NEEDS_NO_EDWARDS = /^PSA import ECC_\w+\(TWISTED_EDWARDS\) \d+-bit curve not supported$/;
const isSlow = ({ calls }) =>
  calls.some(({ fn, args, status }) => fn === 'psa_key_derivation_input_integer' && !status && args[2] > 1e6);

/** Writes every `every`th case that `keep` accepts to a folder, for the runner's `--cases`. */
function selectCases(folder, every, keep) {
  const source = join(SHARED, 'conformance', 'cases');
  mkdirSync(folder);
  for (const file of readdirSync(source)) {
    const lines = gunzipSync(readFileSync(join(source, file))).toString().trim().split('\n');
    const kept = lines.filter((line, i) => i % every === 0 && keep(JSON.parse(line)));
    writeFileSync(join(folder, file), gzipSync(kept.join('\n'), { level: 1 }));
  }
  return ['--cases', folder];
}

/** With `whole`, no replay but Duktape's is a sample. */
export function replayChecks(scratch, whole) {
  const isFair = ({ name }) => !NEEDS_NO_EDWARDS.test(name);
  const isQuick = (testCase) => isFair(testCase) && !isSlow(testCase);
  const sample = selectCases(join(scratch, 'sample'), whole ? 1 : 7, isQuick);
  const few = selectCases(join(scratch, 'few'), 97, isQuick);
  const allButSlow = selectCases(join(scratch, 'quick'), 1, (testCase) => whole || !isSlow(testCase));

  let count = 0;
  const check = (name, build, args, least = 1) => ({
    name: `replay ${name}`,
    async run() {
      const out = join(scratch, `bundle-${count++}`);
      await build(out);
      const summary = lastLine(await checker('conformance/replay.mjs', [out, ...args]));
      if (!(parseInt(summary) >= least)) throw new Error(`${summary}, but at least ${least} must pass`);
      return summary;
    },
  });
  const built = (args, cwd) => (out) => cli(['build', ...args, '--out', out], cwd);
  const preset = (name, axes) => async (out) => writeFiles(out, await presetFiles(name, axes));
  const { args: tfmArgs } = JSON.parse(readFileSync(join(TFM, 'case.json'), 'utf8'));
  const mbedtls = ['mbedtls', '--no-skip'];
  const es5 = { targets: ['es5'], formats: ['esm'] };

  return [
    check('reference.h', built([REFERENCE]), mbedtls, 6157),
    check('reference.h --driver node', built([REFERENCE, '--driver', 'node']), [...mbedtls, ...allButSlow]),
    check('reference.h as a client', (out) => node(['.ci/client-replay.mjs', out]), [...mbedtls, ...allButSlow]),
    check('full, Wycheproof', preset('full'), ['wycheproof', '--no-skip'], 5711),
    check('TF-M medium', built(tfmArgs, TFM), [], 1700),
    check('tfm-medium on Duktape', preset('tfm-medium', { targets: ['es5'] }), [...few, '--engine', 'duk']),
    ...PRESETS.flatMap((name) => [
      check(name, preset(name), sample),
      check(`${name} for size`, preset(name, { optimizations: ['size'] }), sample),
      ...(NOT_ON_ES5.includes(name) ? [] : [check(`${name} for es5`, preset(name, es5), sample)]),
    ]),
  ];
}
