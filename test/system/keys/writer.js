/**
 * Stores keys, for tests that kill it or race it against others. Each line that it prints is a JSON array.
 *
 *   node writer.js BUNDLE FOLDER churn FIRST_ID     creates keys and destroys every other one, until it is killed
 *   node writer.js BUNDLE FOLDER race MARK          for each id on standard input, tries to create that key
 */
import { writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { createFileStore } from 'psa-tailor/file-store';

const [bundle, folder, job, argument] = process.argv.slice(2);
const psa = await import(pathToFileURL(bundle));
const say = (...words) => writeSync(1, `${JSON.stringify(words)}\n`);

function create(id, mark) {
  const attributes = { type: psa.PSA_KEY_TYPE_RAW_DATA, usage: psa.PSA_KEY_USAGE_EXPORT, id };
  psa.psa_import_key(attributes, new Uint8Array(6000).fill(mark));
}

psa.psa_crypto_init({ storage: createFileStore(folder) });
say('ready');
if (job === 'churn') {
  for (let id = Number(argument); ; id++) {
    create(id, id % 256);
    say('created', id);
    if (id % 2) {
      say('destroying', id);
      psa.psa_destroy_key(id);
      say('destroyed', id);
    }
  }
}
for await (const line of createInterface({ input: process.stdin })) {
  try {
    create(Number(line), Number(argument));
    say('status', 0);
  } catch (error) {
    say('status', error.status);
  }
}
