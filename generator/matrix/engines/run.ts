/** Runs a program on an engine, in a process of its own. */
import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import type { InstalledEngine } from './find.js';
import { launchOf, type Program } from './launch.js';

/** Only the end of a longer output is kept. */
const MAX_OUTPUT = 4 * 1024 * 1024;

export interface Outcome {
  /** What the program printed. */
  output: string;
  /** What the engine said besides. */
  errors: string;
  /** How the process ended, if it did not end well. */
  crash?: string;
}

function gather(stream: Readable, onText?: (text: string) => void): () => string {
  let text = '';
  stream.setEncoding('utf8').on('data', (chunk: string) => {
    text += chunk;
    if (text.length > 2 * MAX_OUTPUT) text = text.slice(-MAX_OUTPUT);
    onText?.(chunk);
  });
  return () => text;
}

/** The program's files are written to `folder`. `onOutput` sees the output as it comes, if the engine streams it. */
export function runProgram(
  engine: InstalledEngine,
  program: Program,
  folder: string,
  onOutput?: (text: string) => void,
): Promise<Outcome> {
  const { command, args, files, env: settings, request, decode } = launchOf(engine, program, folder);
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries({ ...program.files, ...files })) writeFileSync(join(folder, name), text);

  const channel = request === undefined ? [] : (['pipe', 'pipe'] as const);
  const env = { ...process.env, NO_COLOR: '1', ...settings };
  const child = spawn(command, args, { cwd: folder, env, stdio: ['ignore', 'pipe', 'pipe', ...channel] });
  const output = gather(child.stdio[1] as Readable, decode ? undefined : onOutput);
  const errors = gather(child.stdio[2] as Readable);
  const reply = request === undefined ? undefined : gather(child.stdio[4] as Readable);
  // An engine that dies before it has read its request is reported by its exit.
  (child.stdio[3] as Writable | undefined)?.on('error', () => undefined).end(request);

  return new Promise((resolve) => {
    child.on('error', ({ message }) => resolve({ output: '', errors: message, crash: 'could not be started' }));
    child.on('close', (status, signal) => {
      const thrown = /^\d+:!(.*),$/s.exec(reply?.() ?? '')?.[1];
      const exit = signal ? `was killed by ${signal}` : status ? `exited with status ${status}` : undefined;
      const crash = thrown === undefined ? exit : 'threw';
      resolve({ output: decode ? decode(output()) : output(), errors: errors() + (thrown ?? ''), crash });
    });
  });
}
