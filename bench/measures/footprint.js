/** What a fresh process or a small engine pays: start-up, heap, ES5 and the build itself. */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { findEngines } from '../../dist/generator/matrix/engines/find.js';
import { startQuickJs } from '../hosts/quickjs-context.js';
import { JOBS } from '../jobs/index.js';
import { ensureSame, typicalPair } from '../statistics.js';
import { benchPath, bundleOf, runHost, runProgram, scratchPath, shipped } from '../workshop.js';

const [signJob, verifyJob] = ['p256-sign', 'p256-verify'].map((name) => JOBS.find((job) => job.name === name));
const asJson = (inputs) => JSON.stringify(inputs.map((bytes) => [...bytes]));

/** Each side gives `{ time, answer }`. */
function takeTurns(name, rounds, runOurs, runPeer) {
  const pairs = Array.from({ length: rounds }, () => {
    const [ours, peer] = [runOurs(), runPeer()];
    ensureSame(name, ours.answer, peer.answer);
    return { ours: ours.time, peer: peer.time };
  });
  return { ...typicalPair(pairs), unit: 'ms' };
}

async function firstSignature() {
  const inputs = asJson(signJob.inputs());
  const files = [await shipped(signJob, 'size'), await shipped(signJob, 'noble')];
  const sides = files.map((file) => () => JSON.parse(runHost('first-call', file, inputs)));
  return [{ ...takeTurns(signJob.name, 41, ...sides), against: 'noble', target: { cost: 0.25 } }];
}

/** What the job adds to an empty context. It stays loaded, as it would on a device. */
async function heapAfterVerifying(side) {
  const file = await shipped(verifyJob, side);
  const { evaluate, heapBytes } = await startQuickJs(Date.now);
  const before = heapBytes();
  const answer = evaluate(`
    import { run } from ${JSON.stringify(file)};
    globalThis.result = run(...${asJson(verifyJob.inputs())}.map((bytes) => Uint8Array.from(bytes)));
  `);
  return { bytes: heapBytes() - before, answer };
}

async function heap() {
  const [ours, peer] = [await heapAfterVerifying('size'), await heapAfterVerifying('noble')];
  ensureSame(verifyJob.name, ours.answer, peer.answer);
  return [{ ours: ours.bytes, peer: peer.bytes, unit: 'bytes', against: 'noble', target: { cost: 0.25 } }];
}

/** The package's own `sjcl.js` has no curves. */
const SJCL_FILES = ['sjcl', 'aes', 'bitArray', 'codecString', 'codecBytes', 'sha256', 'random', 'bn', 'ecc'];

async function duktape() {
  const [{ path: duk }] = findEngines(['duktape']);
  const inputs = asJson(verifyJob.inputs());
  const side = (name, library) => {
    const script = scratchPath(`duktape-${name}.js`);
    const parts = [...library, benchPath('hosts/duktape.js')].map((file) => readFileSync(file, 'utf8'));
    writeFileSync(script, [...parts, `timeVerifying('${name}', ${inputs});`].join('\n'));
    return () => JSON.parse(runProgram(duk, [script]));
  };
  const ours = side('psa', [await bundleOf(verifyJob.wants, { target: 'es5' })]);
  const sjcl = side('sjcl', SJCL_FILES.map((name) => benchPath(`node_modules/sjcl/core/${name}.js`)));
  return [{ ...takeTurns(verifyJob.name, 3, ours, sjcl), against: 'sjcl', target: { cost: 1 } }];
}

function coldBuild() {
  const side = (output, build) => () => {
    const start = performance.now();
    build();
    return { time: performance.now() - start, answer: statSync(output).size > 0 };
  };
  const [out, plain] = [scratchPath('secure-boot'), scratchPath('plain.mjs')];
  const command = [benchPath('../dist/generator/cli/main.js'), 'build', 'secure-boot', '--out', out];
  const ours = side(`${out}/psa.mjs`, () => runProgram(process.execPath, command));
  const peer = side(plain, () => runHost('plain-build', benchPath('jobs/p256-verify.noble.js'), plain));
  return [{ ...takeTurns('build', 9, ours, peer), against: 'rollup and terser', target: { cost: 2 } }];
}

export const footprintMeasures = [
  { name: '`size`: from load to the first P-256 signature', run: firstSignature },
  { name: '`size`: QuickJS heap after a P-256 verify', run: heap },
  { name: '`es5`: P-256 verify on Duktape', run: duktape },
  { name: 'a cold `build secure-boot`', run: coldBuild },
].map((measure) => ({ section: 'footprint', ...measure }));
