/** Lowers syntax with TypeScript's transpiler. */
import { createRequire } from 'node:module';
import type TypeScript from 'typescript';
import { advance, type Stage } from '../bundle/stage.js';
import { fillTemplate } from '../emit/templates.js';
import type { Target } from '../types.js';

/** The helpers that `dist-templates/es5-helpers.js.txt` has short versions of. */
const SHORT_HELPERS = new Set(['__assign', '__spreadArray']);

export function transpile(stage: Stage, target: Target): Stage {
  // With `import`, Node would first scan all of the compiler for the names of its exports.
  const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;
  const run = (noEmitHelpers: boolean): TypeScript.TranspileOutput =>
    ts.transpileModule(stage.code, {
      fileName: 'bundle.js',
      compilerOptions: {
        target: target === 'es5' ? ts.ScriptTarget.ES5 : ts.ScriptTarget.ES2020,
        module: ts.ModuleKind.ESNext,
        newLine: ts.NewLineKind.LineFeed,
        sourceMap: Boolean(stage.maps),
        ignoreDeprecations: '6.0',
        noEmitHelpers,
      },
    });
  const bare = run(true);
  const helpers = bare.outputText.match(/\b__[a-z]\w+(?=[(.])/g) ?? [];
  const short = helpers.every((name) => SHORT_HELPERS.has(name));
  const { outputText, sourceMapText } = short ? bare : run(false);
  const code = stage.maps ? outputText.slice(0, outputText.lastIndexOf('//# sourceMappingURL=')) : outputText;
  // Functions are hoisted, and at the end they leave the map as it is.
  const ending = short && helpers.length > 0 ? fillTemplate('es5-helpers.js.txt', {}) : '';
  return advance(stage, { code: code + ending, map: sourceMapText });
}
