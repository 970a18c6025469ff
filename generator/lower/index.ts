/** Brings a bundle's syntax down to its target's, and checks the outcome by parsing it as that. */
import { parse } from 'acorn';
import type { Stage } from '../bundle/stage.js';
import { parseModule } from '../bundle/syntax.js';
import { fail } from '../checked.js';
import type { Target } from '../types.js';
import { lowerToEs2020 } from './es2020.js';
import { transpile } from './transpile.js';

/** The language's globals that Duktape 2.7 lacks. */
const NOT_IN_ES5 = /^(Big(Int|Int64Array|Uint64Array)|(Weak)?(Map|Set)|WeakRef|Promise|Atomics|SharedArrayBuffer)$/;

/** The line that the target's parser would stop at, if any. */
function newerSyntax(code: string, target: Target): string | undefined {
  try {
    parse(code, { ecmaVersion: target === 'es5' ? 5 : 2020, sourceType: 'module' });
    return undefined;
  } catch (error) {
    const { pos } = error as { pos: number };
    return code
      .slice(Math.max(pos - 40, code.lastIndexOf('\n', pos) + 1), pos + 40)
      .split('\n')[0]
      .trim();
  }
}

/** Lowers the code, and hands it to `finish`, whose outcome is what is checked: that is the shortest text to parse. */
export async function lower(stage: Stage, target: Target, finish: (lowered: Stage) => Promise<Stage>): Promise<Stage> {
  const lowered = lowerToEs2020(stage);
  if (target === 'es2020') {
    const finished = await finish(lowered);
    if (newerSyntax(finished.code, target) === undefined) return finished;
  }
  const finished = await finish(transpile(lowered, target));
  const line = newerSyntax(finished.code, target);
  if (line !== undefined) fail({ code: 'not-for-target', message: `this cannot be written in ${target}: ${line}` });
  return finished;
}

/** The first use of a global that an ES5 engine lacks. */
export function modernGlobal({ code }: Stage): { name: string; start: number } | undefined {
  return [...parseModule(code).globals].find(({ name }) => NOT_IN_ES5.test(name));
}
