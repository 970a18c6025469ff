#!/usr/bin/env node
// Builds a thin client and a service of the conformance cases' config, and writes to OUT a bundle that joins the two:
//   node .ci/client-replay.mjs OUT [--owners] && node ../shared/conformance/replay.mjs OUT mbedtls --no-skip
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from '../dist/generator/index.js';

const CONFIG = fileURLToPath(new URL('../../shared/conformance/reference.h', import.meta.url));
const SERVICE = new URL('../dist/generator/runtime/service/index.js', import.meta.url).href;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { owners: { type: 'boolean' } } });
if (positionals.length !== 1) {
  console.error('usage: client-replay.mjs OUT [--owners]');
  process.exit(2);
}
const out = resolve(positionals[0]);

const defines = values.owners ? ['MBEDTLS_PSA_CRYPTO_KEY_ID_ENCODES_OWNER'] : [];
await build({ configs: [CONFIG], defines, out: join(out, 'service') });
const client = await build({ configs: [CONFIG], defines: ['MBEDTLS_PSA_CRYPTO_CLIENT'], out: join(out, 'client') });

// One service answers every case, so whatever a client's free leaves behind shows up in the next. Each case brings its
// own entropy and storage, and names a record by its key's id, which is owner 0's uid. Two take 2^24 PBKDF2 iterations.
const shim = `import { createService } from ${JSON.stringify(SERVICE)};
import * as client from './client/psa.mjs';
import * as library from './service/psa.mjs';

export * from './client/psa.mjs';

let platform;
const service = createService(library, {
  random: (length) => platform.random(length),
  storage: {
    get: (uid) => platform.storage.get(uid),
    set: (uid, data) => platform.storage.set(uid, data),
    remove: (uid) => platform.storage.remove(uid),
  },
  limits: { iterations: Infinity, storedKeys: Infinity },
});
const connection = service.connect(${values.owners ? '{ owner: 0 }' : ''});

export function psa_crypto_init(given) {
  platform = given;
  client.psa_crypto_init(connection);
}
`;
writeFileSync(join(out, 'psa.mjs'), shim);
writeFileSync(join(out, 'psa.manifest.json'), client.files['psa.manifest.json']);
