/** Resolves the corpus of configs, and puts the real ones through the matrix. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checker, cli, lastLine, SHARED } from './commands.mjs';

const REAL = join(SHARED, 'configs', 'real');

/** With `whole`, every real config that enables something goes through the matrix; else every eighth. */
export function configChecks(scratch, whole) {
  const buildable = readdirSync(REAL)
    .map((name) => ({ name, ...JSON.parse(readFileSync(join(REAL, name, 'case.json'), 'utf8')) }))
    .filter(({ expected }) => expected.wants?.length)
    .filter((_, i) => whole || i % 8 === 0);
  return [
    { name: 'configs', run: async () => lastLine(await checker('configs/check.mjs')) },
    ...buildable.map(({ name, args }) => ({
      name: `matrix ${name}`,
      run: async () => lastLine(await cli(['matrix', '--as-one', '--no-cache', ...args], join(REAL, name))),
    })),
  ];
}
