/** `npm run bench`: measures psa-tailor beside its peers. docs/performance.md has the method. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { amount, isMissed, ratioText, targetText } from './report/figures.js';

const USAGE = `usage: npm run bench -- [WORD...] [--list] [--cpu] [--write]

  WORD     run only the measures whose line in --list has every word, such as: balanced gcm
  --list   print the measures, and run none
  --cpu    time operations by processor time, which a busy machine disturbs less
  --write  run everything, then rewrite the tables and charts of docs/performance.md`;

function stop(problem, status) {
  console.error(`error: ${problem}${status === 2 ? `\n${USAGE}` : ''}`);
  process.exit(status);
}

function readArguments() {
  const options = Object.fromEntries(['list', 'cpu', 'write', 'help'].map((name) => [name, { type: 'boolean' }]));
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    return { ...values, words: positionals.map((word) => word.toLowerCase()) };
  } catch (error) {
    return stop(error.message, 2);
  }
}

function install() {
  const cwd = new URL('.', import.meta.url);
  if (['sjcl', 'quickjs-emscripten'].every((name) => existsSync(new URL(`node_modules/${name}`, cwd)))) return;
  // On Windows npm is a batch file, which only a shell can run.
  const settings = { cwd, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' };
  if (spawnSync('npm', ['ci', '--no-audit', '--no-fund'], settings).status !== 0) stop('npm ci failed in bench/', 1);
}

const titleOf = ({ section, name }) => `${section.padEnd(13)}${name.replaceAll('`', '')}`;

function print(measure, figure) {
  const { ours, peer, unit, label, target } = figure;
  const amounts = [ours, peer].map((value) => amount(value, unit).padStart(10)).join('');
  const verdict = target ? `${target.speed ? 'speed' : 'cost'} ${targetText(target)}` : '';
  const title = `${titleOf(measure)}${label ? `, ${label}` : ''}`.padEnd(58);
  console.log(`${title}${amounts}${ratioText(figure).padStart(7)}  ${verdict}${isMissed(figure) ? '  MISSED' : ''}`);
}

async function runAll(measures, clock) {
  console.log(`${''.padEnd(58)}${'ours'.padStart(10)}${'peer'.padStart(10)}${'ratio'.padStart(7)}`);
  const results = [];
  for (const measure of measures) {
    try {
      const figures = await measure.run({ clock });
      for (const figure of figures) print(measure, figure);
      results.push({ section: measure.section, name: measure.name, figures });
    } catch (error) {
      console.error(`${titleOf(measure)}: error: ${error.message}`);
    }
  }
  const judged = results.flatMap(({ figures }) => figures).filter(({ target }) => target);
  if (judged.length > 0) console.log(`\ntargets: ${judged.length}, missed: ${judged.filter(isMissed).length}`);
  return results;
}

const { words, list, cpu, write, help } = readArguments();
if (help) {
  console.log(USAGE);
  process.exit();
}
if (write && (words.length > 0 || list || cpu)) stop('--write takes no other argument', 2);
install();
const measures = [
  ...(await import('./measures/bytes.js')).byteMeasures,
  ...(await import('./measures/footprint.js')).footprintMeasures,
  ...(await import('./measures/speed.js')).speedMeasures,
].filter((measure) => words.every((word) => titleOf(measure).toLowerCase().includes(word)));
if (measures.length === 0) stop(`no measure matches '${words.join(' ')}'`, 2);

if (list) console.log(measures.map(titleOf).join('\n'));
else {
  const results = await runAll(measures, cpu ? 'cpu' : 'wall');
  const failed = measures.length - results.length;
  if (failed > 0) stop(`${failed} of the measures could not be taken${write ? ', so nothing was written' : ''}`, 1);
  if (write) (await import('./report/write.js')).writeReport(results);
}
