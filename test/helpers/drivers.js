/** Drivers whose every entry point calls the global `firmware`, so that a test can script them. */
import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromDist, ROOT } from './bundle.js';

/** Writes such a driver, and returns its manifest's path. Its functions are `firmware[prefix][entryPoint]`. */
export function relayDriver(manifest) {
  const whole = { version: 1, prefix: 'acme', type: 'transparent', module: 'driver.js', ...manifest };
  const { ENTRY_POINTS } = fromDist('generator/drivers/entry-points.js');
  const relay = (name) =>
    `export function ${whole.prefix}_${name}(...all) { return firmware.${whole.prefix}.${name}(...all); }`;
  const files = { 'driver.js': ENTRY_POINTS.map(relay).join('\n'), 'driver.json': JSON.stringify(whole, null, 2) };
  const name = createHash('sha256').update(files['driver.json']).digest('hex').slice(0, 16);
  const folder = join(ROOT, '.psa-tailor-cache', 'test-drivers', name);
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) {
    // Another test file may be reading the same driver.
    writeFileSync(join(folder, `${file}.${process.pid}`), text);
    renameSync(join(folder, `${file}.${process.pid}`), join(folder, file));
  }
  return join(folder, 'driver.json');
}

/** Sets the functions of relay drivers, by prefix. Returns the log of calls, each as `prefix.entryPoint`. */
export function installFirmware(drivers) {
  const calls = [];
  const logged = (prefix, functions) =>
    new Proxy(functions, {
      get:
        (_, name) =>
        (...parameters) => {
          calls.push(`${prefix}.${name}`);
          return functions[name]?.(...parameters);
        },
    });
  globalThis.firmware = Object.fromEntries(
    Object.entries(drivers).map(([prefix, each]) => [prefix, logged(prefix, each)]),
  );
  return calls;
}

/** Throws as a driver does. */
export function refuse(status) {
  throw Object.assign(new Error('refused'), { status });
}

export const wants = (...ids) => ids.map((id) => `PSA_WANT_${id}`);
