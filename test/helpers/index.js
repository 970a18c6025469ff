/** Everything that tests share. */
export * from './bundle.js';
export * from './bytes.js';
export * from './cli.js';
export * from './drivers.js';
export * from './presets.js';
export * from './random.js';
