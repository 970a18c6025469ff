/** The engines that bundles are tested on: what each can run, and where it comes from. */
import type { EngineName } from '../types.js';

/** How fast public-key code runs: with a compiler, interpreted with BigInt or fast limbs, or on Duktape. */
export type Speed = 'compiled' | 'interpreted' | 'slow';

export interface Engine {
  /** Whether it runs `--target es2020`. All of them run `es5`. */
  es2020: boolean;
  /** The module formats that it loads as they are. Any other is wrapped as a script. */
  loads: readonly ('esm' | 'cjs')[];
  speed: Speed;
  /** Its npm package, and the file in it that is run or loaded. */
  npm?: { name: string; file: string };
  /** Its names on the PATH. */
  commands: readonly string[];
  /** How to get it, if not from npm. */
  install?: string;
}

const PLATFORMS: Partial<Record<NodeJS.Platform, { xs: string; hermes: string }>> = {
  darwin: { xs: 'mac', hermes: 'osx-bin/hermes' },
  win32: { xs: 'win', hermes: 'win64-bin/hermes.exe' },
};
const platform = PLATFORMS[process.platform] ?? { xs: 'lin', hermes: 'linux64-bin/hermes' };
const EXE = process.platform === 'win32' ? '.exe' : '';

export const ENGINES: Readonly<Record<EngineName, Engine>> = {
  node: { es2020: true, loads: ['esm', 'cjs'], speed: 'compiled', commands: [] },
  quickjs: {
    es2020: true,
    loads: ['esm'],
    speed: 'interpreted',
    npm: { name: 'quickjs-emscripten', file: 'dist/index.js' },
    commands: [],
  },
  duktape: {
    es2020: false,
    loads: [],
    speed: 'slow',
    commands: ['duk'],
    install: '`apt install duktape` or `brew install duktape`',
  },
  xs: {
    es2020: true,
    loads: [],
    speed: 'interpreted',
    npm: { name: '@agoric/xsnap', file: `xsnap-native/xsnap/build/bin/${platform.xs}/release/xsnap-worker` },
    commands: ['xsnap-worker'],
  },
  // It has neither classes nor block scope: React Native transpiles for it.
  hermes: {
    es2020: false,
    loads: [],
    speed: 'interpreted',
    npm: { name: 'hermes-engine-cli', file: platform.hermes },
    commands: ['hermes'],
  },
  workerd: {
    es2020: true,
    loads: ['esm'],
    speed: 'compiled',
    npm: { name: 'workerd', file: 'bin/workerd' },
    commands: ['workerd'],
  },
  bun: {
    es2020: true,
    loads: ['esm', 'cjs'],
    speed: 'compiled',
    npm: { name: 'bun', file: 'bin/bun.exe' },
    commands: ['bun'],
  },
  deno: {
    es2020: true,
    loads: ['esm', 'cjs'],
    speed: 'compiled',
    npm: { name: 'deno', file: `deno${EXE}` },
    commands: ['deno'],
  },
  chromium: {
    es2020: true,
    loads: ['esm'],
    speed: 'compiled',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'chrome'],
    install: '`apt install chromium`, or install Chrome',
  },
};

export const ENGINE_NAMES = Object.keys(ENGINES) as EngineName[];
