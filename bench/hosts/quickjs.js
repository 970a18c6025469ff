/** A program that runs one race on QuickJS: `node quickjs.js REQUEST`. */
import { fileURLToPath } from 'node:url';
import { CLOCKS } from './clock.js';
import { startQuickJs } from './quickjs-context.js';

const request = JSON.parse(process.argv[2]);
const race = fileURLToPath(new URL('../race.js', import.meta.url));
const { evaluate } = await startQuickJs(CLOCKS[request.clock]);
// noble's Ed25519 module encodes some ASCII labels as it loads.
evaluate('globalThis.TextEncoder = class { encode = (text) => Uint8Array.from(text, (c) => c.charCodeAt(0)) };');
const result = evaluate(`
  import * as psa from ${JSON.stringify(request.bundle)};
  import { race } from ${JSON.stringify(race)};
  globalThis.result = race(${process.argv[2]}, { psa, now });
`);
console.log(JSON.stringify(result));
