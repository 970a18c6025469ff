/** Packs this checkout as it is built, and installs the tarball and `tools/` once, for all the tests of this folder. */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

function install(folder) {
  const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  cpSync(new URL('tools', import.meta.url), folder, { recursive: true });
  const packed = npm(ROOT, 'pack', '--ignore-scripts', '--pack-destination', folder).trim().split('\n').at(-1);
  renameSync(join(folder, packed), join(folder, 'psa-tailor.tgz'));
  npm(folder, 'install', '--include=dev', '--no-audit', '--no-fund', '--prefer-offline', './psa-tailor.tgz');
}

export default function setup({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'psa-tailor-installed-')));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    install(folder);
  } catch (error) {
    remove();
    throw error;
  }
  provide('installed', folder);
  return remove;
}
