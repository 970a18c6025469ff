/**
 * Runs the fenced blocks of a page, in order, in one folder that has the package installed.
 *
 * With no marker, `js` is run by Node, `sh` by `sh -e`, and `c`, `ini` and `json` must resolve as a config. `text` is
 * not code. An HTML comment before a block holds its markers, joined by "; ":
 *
 *     file: NAME      save the block for later ones and do not run it; a config must still resolve
 *     check: COMMAND  run this after the block
 *     bundle: ARGS    first run `psa-tailor build ARGS --out .`
 *     copy: PATH      first copy this file or folder from the repository
 *     exits: STATUS   the block must end with this status
 *     not run: WHY    leave the block out; these are listed and counted
 */
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { expect } from 'vitest';
import { CLI, fromDist, ROOT, scratch } from '../helpers/index.js';
import { tokensOf } from './pages.js';

const MARKER = /^(file|check|bundle|copy|exits|not run): (.+)$/s;
const CONFIG_EXTENSIONS = { c: 'h', ini: 'conf', json: 'json', jsonc: 'jsonc' };
const OPTION_NAME = /^\s*(#\s*define\s+|CONFIG_|\{?\s*")(PSA|MBEDTLS)_/m;
const TIMEOUT_MS = 300_000;

/** The commands that blocks may call. Those that would reach the network fail. */
const COMMANDS = {
  'psa-tailor': 'exec node "$PSA_TAILOR_CLI" "$@"',
  'npx': '[ "$1" = psa-tailor ] || { echo "mark this block as not run: npx $1" >&2; exit 1; }\nexec "$@"',
  ...Object.fromEntries(
    ['npm', 'git', 'apt', 'apt-get', 'sudo', 'curl'].map((name) => [
      name,
      `echo "mark this block as not run: ${name}" >&2; exit 1`,
    ]),
  ),
};

/** Another comment, such as the bound of a generated table, has no markers. */
function markersIn(token) {
  const comment = token?.type === 'html' && token.raw.trim().match(/<!--\s*((?:(?!-->).)*?)\s*-->$/s)?.[1];
  if (!comment || !MARKER.test(comment)) return {};
  const parts = comment.split(/;\s+(?=(?:file|check|bundle|copy|exits|not run): )/);
  return Object.fromEntries(parts.map((part) => part.match(MARKER).slice(1)));
}

/** The code blocks of a file, as `{ line, lang, text, markers }`. */
export function blocksOf(file) {
  const source = readFileSync(file, 'utf8');
  const tokens = tokensOf(file);
  let offset = 0;
  return tokens.flatMap((token, index) => {
    if (token.type !== 'code') return [];
    const found = source.indexOf(token.raw, offset);
    if (found >= 0) offset = found + 1;
    const line = source.slice(0, offset).split('\n').length;
    const { lang, text } = token;
    return lang === 'text' ? [] : [{ line, lang, text, markers: markersIn(tokens[index - 1]) }];
  });
}

function project() {
  const scripts = Object.entries(COMMANDS).map(([name, text]) => [`node_modules/.bin/${name}`, `#!/bin/sh\n${text}\n`]);
  const cwd = scratch({ 'package.json': '{ "type": "module" }\n', ...Object.fromEntries(scripts) });
  for (const [name] of scripts) chmodSync(join(cwd, name), 0o755);
  symlinkSync(ROOT, join(cwd, 'node_modules', 'psa-tailor'));
  const PATH = [join(cwd, 'node_modules', '.bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
  return { cwd, env: { ...process.env, PATH, PSA_TAILOR_CLI: CLI } };
}

/** Throws at the first block that fails. */
export async function runBlocks(page, blocks) {
  const { cwd, env } = project();
  for (const block of blocks.filter(({ markers }) => !markers['not run'])) {
    const { lang, text, markers } = block;
    const where = `${page}:${block.line}`;
    const shell = (command, expected = 0) => {
      const options = { cwd, env, encoding: 'utf8', timeout: TIMEOUT_MS };
      const { status, stdout, stderr } = spawnSync('sh', ['-ec', command], options);
      expect(status, `${where}\n${stdout}${stderr}`).toBe(Number(expected));
    };
    const save = (name) => {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), `${text}\n`);
      return name;
    };

    if (markers.copy) cpSync(join(ROOT, markers.copy), join(cwd, markers.copy), { recursive: true });
    if (markers.bundle) shell(`psa-tailor build ${markers.bundle} --out .`);
    if (lang in CONFIG_EXTENSIONS && (!markers.file || OPTION_NAME.test(text)) && !markers.check) {
      const configs = [save(markers.file ?? `line-${block.line}.${CONFIG_EXTENSIONS[lang]}`)];
      const problem = await fromDist('generator/index.js')
        .resolve({ configs, cwd })
        .then(() => (OPTION_NAME.test(text) || text.includes('"extends"') ? '' : 'no option is set'), String);
      expect(problem ? 1 : 0, `${where}\n${problem}`).toBe(Number(markers.exits ?? 0));
    } else if (markers.file) {
      save(markers.file);
      // A module may be named without its extension.
      const stem = basename(markers.file).replace(/\.[cm]?[jt]s$/, '');
      const isUsed = blocks.some(
        (other) => other !== block && !other.markers['not run'] && JSON.stringify(other).includes(stem),
      );
      expect(isUsed || Boolean(markers.check), `${where}: no block uses ${markers.file}`).toBe(true);
    } else {
      expect(['js', 'sh'], `${where}: this block needs a marker`).toContain(lang);
      shell(lang === 'js' ? `node ${save(`line-${block.line}.js`)}` : text, markers.exits);
    }
    if (markers.check) shell(markers.check);
  }
}
