/** Tests a build's emitted files on one engine. */
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { CLIENT } from '../../../config-schema/catalogue/settings.js';
import { FILE_NAMES, MANIFEST_NAME } from '../../emit/names.js';
import { sha256 } from '../../emit/write.js';
import type { Manifest } from '../../types.js';
import { ENGINES } from '../engines/catalogue.js';
import type { InstalledEngine } from '../engines/find.js';
import { type Outcome, runProgram } from '../engines/run.js';
import type { CellResult } from '../types.js';
import { chooseCases } from './choose.js';
import { readDeclarations } from './declarations.js';
import { wrongNames } from './names.js';
import { programOf } from './program.js';
import { type Drivers, subjectOf } from './subject.js';

const MARK = '@self-test ';
const ENGINE_ERROR_LINES = 12;
const ENGINE_ERROR_WIDTH = 300;

export interface SelfTest {
  /** The text of each emitted file, by its name. */
  files: Readonly<Record<string, string>>;
  engine: InstalledEngine;
  /** An empty folder to work in. */
  folder: string;
  /** Whether `--app` dropped exports. */
  trimmed?: boolean;
  exhaustive?: boolean;
  drivers?: Drivers;
  /** For a thin client, what `serviceFor` gives. */
  service?: string;
  /** The text of a script to run before the bundle. */
  setup?: string;
}

/** It passed if there are no messages. */
export type Verdict = Pick<CellResult, 'messages' | 'cases' | 'untested'>;

/** One line of the interpreter's output. */
interface Event {
  exports?: Record<string, string>;
  started?: string;
  failed?: string;
  /** A case that an opaque driver declined. */
  declined?: string;
  finished?: number;
}

function eventsIn(output: string): Event[] {
  const lines = output.split(/\r?\n/).filter((line) => line.startsWith(MARK) && line.endsWith('}'));
  return lines.flatMap((line) => {
    try {
      return JSON.parse(line.slice(MARK.length)) as Event;
    } catch {
      // The engine died in the middle of it.
      return [];
    }
  });
}

function wrongSizes(code: string, manifest: Manifest): string[] {
  const real = { bytes: Buffer.byteLength(code), gzipBytes: gzipSync(code, { level: 9 }).length, sha256: sha256(code) };
  return (['bytes', 'gzipBytes', 'sha256'] as const)
    .filter((name) => real[name] !== manifest[name])
    .map((name) => `the manifest's ${name} is ${manifest[name]}, but the bundle's is ${real[name]}`);
}

function wrongExports(real: Record<string, string>, declared: Record<string, string>, listed: string[]): string[] {
  return [...new Set([...Object.keys(real), ...Object.keys(declared), ...listed])].flatMap((name) => {
    if (!real[name]) return `${name} is in the ${declared[name] ? 'types' : 'manifest'}, but is not exported`;
    if (!declared[name]) return `${name} is exported, but is not in the types`;
    if (!listed.includes(name)) return `${name} is exported, but is not in the manifest`;
    return real[name] === declared[name] ? [] : `${name} is declared as ${declared[name]}, but is ${real[name]}`;
  });
}

function crashMessage(engine: string, { output, errors, crash }: Outcome, lastCase?: string): string {
  const endOf = (text: string): string[] =>
    text
      .split(/\r?\n/)
      .filter((line) => line.trim() && !line.startsWith(MARK))
      .slice(-ENGINE_ERROR_LINES);
  const lines = [output, errors].flatMap(endOf).map((line) => `  ${line.slice(0, ENGINE_ERROR_WIDTH)}`);
  const when = lastCase === undefined ? 'while it loaded the bundle' : `in or after the case "${lastCase}"`;
  return [`${engine} ${crash ?? 'stopped'} ${when}`, ...lines].join('\n');
}

/** `onCase` hears of cases as they start, so that a hang can be named. */
export async function selfTest(test: SelfTest, onCase?: (name: string) => void): Promise<Verdict> {
  const { files, engine, folder, trimmed = false, exhaustive, setup, drivers } = test;
  const manifest = JSON.parse(files[MANIFEST_NAME]) as Manifest;
  const names = FILE_NAMES[manifest.format];
  // A service needs a modern engine. With one, a client has to pass the cases of the ordinary bundle.
  const service = ENGINES[engine.name].es2020 ? test.service : undefined;
  const options = Object.fromEntries(Object.entries(manifest.options).filter(([name]) => !service || name !== CLIENT));
  const bundle = { code: files[names.bundle], format: manifest.format, service };
  const declared = readDeclarations(names.types, files[names.types]);
  const messages = [...wrongSizes(bundle.code, manifest), ...declared.errors];
  messages.push(...wrongNames(subjectOf(manifest)));

  const { speed } = ENGINES[engine.name];
  const settings = { speed: exhaustive ? undefined : speed, trimmed, drivers };
  const { batches, leftOut, untested } = chooseCases({ ...manifest, options }, settings);
  const declined = new Set<string>();
  const cases = { passed: 0, failed: 0, leftOut };
  const onOutput = (text: string): void => {
    const started = eventsIn(text).findLast((event) => event.started)?.started;
    if (started) onCase?.(started);
  };
  for (const [position, batch] of batches.entries()) {
    const program = await programOf(bundle, batch, ENGINES[engine.name], setup);
    const outcome = await runProgram(engine, program, join(folder, String(position)), onOutput);
    const events = eventsIn(outcome.output);
    const started = events.flatMap((event) => event.started ?? []);
    const failures = events.flatMap((event) => event.failed ?? []);
    const finished = events.some((event) => event.finished === batch.length);
    const real = events[0]?.exports;
    if (real && position === 0) messages.push(...wrongExports(real, declared.kinds, manifest.exports));
    if (!finished || !real || outcome.crash) messages.unshift(crashMessage(engine.name, outcome, started.at(-1)));
    const declinedNow = events.flatMap((event) => event.declined ?? []);
    for (const name of declinedNow) declined.add(name);
    messages.push(...failures);
    cases.failed += failures.length;
    cases.passed += Math.max(0, started.length - failures.length - declinedNow.length - Number(!finished));
  }
  const isIdle = (location: number): boolean =>
    batches.flat().every((each) => each.location !== location || declined.has(each.name));
  // A secure element that cannot import keys is not wrong, but nothing here has tried it.
  return {
    messages,
    cases,
    untested: [...untested, ...(drivers?.locations ?? []).filter(isIdle).map((location) => `location ${location}`)],
  };
}
