/** A SoftHSM2 token in a scratch folder, and bundles that can load pkcs11js's addon. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildBundle, ROOT } from '../../helpers/index.js';

const require = createRequire(import.meta.url);
const ADDON = 'build/Release/pkcs11.node';
const PIN = 'pin-for-tests';
const TOKEN = 'test token';

function run(command, args, remedy, options) {
  try {
    return execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', ...options });
  } catch (error) {
    throw new Error(`${command} failed; ${remedy}\n${error.stderr ?? error.message}`, { cause: error });
  }
}

function findLibrary() {
  const folders = ['/usr/lib', '/usr/lib64', '/usr/local/lib', '/opt/homebrew/lib'];
  const usual = folders.map((folder) => join(folder, 'softhsm/libsofthsm2.so'));
  const library = process.env.SOFTHSM2_LIBRARY ?? usual.find(existsSync);
  if (!library) throw new Error('libsofthsm2.so is missing: install softhsm2, or set SOFTHSM2_LIBRARY');
  return library;
}

/** Puts a working pkcs11js in the folder's node_modules. If npm has not compiled the addon, a copy is compiled. */
function providePkcs11js(folder) {
  const installed = join(ROOT, 'node_modules/pkcs11js');
  const own = join(folder, 'node_modules/pkcs11js');
  mkdirSync(dirname(own));
  if (existsSync(join(installed, ADDON))) return symlinkSync(installed, own, 'junction');
  const remedy = 'install g++, make and python3, and run "npm ci --include=optional"';
  if (!existsSync(installed)) throw new Error(`pkcs11js is not installed: ${remedy}`);
  cpSync(installed, own, { recursive: true, dereference: true });
  const project = { dependencies: { pkcs11js: '*' }, allowScripts: { pkcs11js: true } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(project));
  // With Node's own headers, node-gyp downloads nothing.
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(join(prefix, 'include/node/node_api.h')) && { npm_config_nodedir: prefix };
  const args = ['rebuild', 'pkcs11js', '--prefix', folder, '--ignore-scripts=false'];
  run('npm', args, remedy, { cwd: folder, env: { ...headers, ...process.env } });
  if (!existsSync(join(own, ADDON))) throw new Error('npm did not run the install script of pkcs11js');
}

/** SoftHSM2 reads its configuration once, so a process can have one such token. The caller removes `folder`. */
export function createToken() {
  const library = findLibrary();
  const folder = mkdtempSync(join(tmpdir(), 'psa-tailor-'));
  providePkcs11js(folder);
  mkdirSync(join(folder, 'tokens'));
  process.env.SOFTHSM2_CONF = join(folder, 'softhsm2.conf');
  writeFileSync(process.env.SOFTHSM2_CONF, `directories.tokendir = ${join(folder, 'tokens')}\n`);
  const init = ['--init-token', '--free', '--label', TOKEN, '--pin', PIN, '--so-pin', 'officer'];
  const slot = Number(/slot (\d+)/.exec(run('softhsm2-util', init, 'install softhsm2'))[1]);
  const login = ['--module', library, '--token-label', TOKEN, '--login', '--pin', PIN];
  return {
    folder,
    slot,
    settings: { library, token: TOKEN, pin: PIN },
    /** Runs OpenSC's pkcs11-tool, in a process of its own. */
    tool: (...args) => run('pkcs11-tool', [...login, ...args], 'it comes with opensc'),
    /** How many objects the token keeps on disk. */
    storedObjects: () =>
      readdirSync(join(folder, 'tokens'), { recursive: true }).filter((name) => /-\w+\.object$/.test(name)).length,
    async load(name, options) {
      const file = join(folder, name);
      cpSync((await buildBundle({ drivers: ['pkcs11'], ...options })).file, file);
      return { file, psa: require(file) };
    },
  };
}
