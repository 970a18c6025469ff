/** How each engine is started on a program. None of them listens on a socket. */
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { EngineName } from '../types.js';
import type { InstalledEngine } from './find.js';

/** Files by name. `main` is a script, or an `.mjs` module whose default export is called. `print` is a global. */
export interface Program {
  main: string;
  files: Readonly<Record<string, string>>;
}

export interface Launch {
  command: string;
  args: string[];
  /** More files for the program's folder. */
  files?: Record<string, string>;
  env?: Record<string, string>;
  /** A request for file descriptor 3, which is answered on 4. */
  request?: string;
  /** Turns standard output into what the program printed. */
  decode?: (output: string) => string;
}

const QUICKJS_HOST = fileURLToPath(new URL('quickjs-host.js', import.meta.url));
const PRINT_FILE = 'print.mjs';
const START_FILE = 'start.mjs';
const PRINT_TO_CONSOLE = 'globalThis.print = (line) => console.log(line);\n';

const isModule = (name: string): boolean => name.endsWith('.mjs');
const callMain = (main: string): string => `import main from './${main}';\nmain();`;

/** A module that defines `print` and then runs the program. A script runs as one, in the global scope. */
function starter({ main, files }: Program): Record<string, string> {
  const run = isModule(main) ? callMain(main) : `(0, eval)(${JSON.stringify(files[main])});`;
  return { [PRINT_FILE]: PRINT_TO_CONSOLE, [START_FILE]: `import './${PRINT_FILE}';\n${run}\n` };
}

/** `workerd test` calls a worker's `test` handler. Only there may it draw entropy, and it never has `eval`. */
function workerd(command: string, { main, files }: Program): Launch {
  const define = isModule(main) ? `import main from './${main}';` : `function main() {\n${files[main]}\n}`;
  const start = `${define}\n${PRINT_TO_CONSOLE}export default { test: () => main() };\n`;
  const modules = [START_FILE, ...Object.keys(files).filter(isModule)];
  const config = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "main", worker = (
  modules = [${modules.map((name) => `(name = "${name}", esModule = embed "${name}")`).join(', ')}],
  compatibilityDate = "2025-09-01",
  compatibilityFlags = ["nodejs_compat"],
))]);
`;
  return { command, args: ['test', 'config.capnp'], files: { [START_FILE]: start, 'config.capnp': config } };
}

const CHROMIUM_FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--allow-file-access-from-files',
  '--log-level=3',
  '--dump-dom',
];

/** The page gathers what is printed, and Chromium prints the page once its scripts have run. */
function chromium(command: string, { main }: Program, folder: string): Launch {
  const page = `<!doctype html><meta charset="utf-8"><pre id="printed"></pre>
<script>
window.print = (line) => document.getElementById('printed').append(encodeURIComponent(line + '\\n'));
addEventListener('error', (event) => print(event.message || 'a script could not be loaded'), true);
</script>
${isModule(main) ? `<script type="module">${callMain(main)}</script>` : `<script src="${main}"></script>`}
`;
  // As root it starts only without its sandbox.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const profile = `--user-data-dir=${join(folder, 'profile')}`;
  return {
    command,
    args: [...CHROMIUM_FLAGS, ...asRoot, profile, pathToFileURL(join(folder, 'page.html')).href],
    files: { 'page.html': page },
    // It has no business with the desktop's services.
    env: { DBUS_SESSION_BUS_ADDRESS: 'disabled:', DBUS_SYSTEM_BUS_ADDRESS: 'disabled:' },
    decode: (output) => decodeURIComponent(/<pre id="printed">([^<]*)/.exec(output)?.[1] ?? ''),
  };
}

/** xsnap's worker reads netstrings; one that starts with `e` is a script. */
function xs(command: string, { main, files }: Program): Launch {
  const message = `e${files[main]}`;
  return { command, args: ['psa-tailor'], request: `${Buffer.byteLength(message)}:${message},` };
}

const LAUNCHERS: Record<EngineName, (command: string, program: Program, folder: string) => Launch> = {
  node: (command, program) => ({ command, args: [START_FILE], files: starter(program) }),
  bun: (command, program) => ({
    command,
    args: ['--no-install', `./${START_FILE}`],
    files: starter(program),
    env: { DO_NOT_TRACK: '1', BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0' },
  }),
  deno: (command, program, folder) => ({
    env: { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: join(folder, 'deno') },
    command,
    args: ['run', '--allow-all', '--quiet', '--no-config', '--no-remote', START_FILE],
    files: starter(program),
  }),
  quickjs: (path, { main }) => ({
    command: process.execPath,
    args: [QUICKJS_HOST, path, isModule(main) ? START_FILE : main],
    files: { [START_FILE]: callMain(main) },
  }),
  duktape: (command, { main }) => ({ command, args: [main] }),
  hermes: (command, { main }) => ({ command, args: ['-w', main] }),
  xs,
  workerd,
  chromium,
};

export function launchOf({ name, path }: InstalledEngine, program: Program, folder: string): Launch {
  return LAUNCHERS[name](path, program, folder);
}
