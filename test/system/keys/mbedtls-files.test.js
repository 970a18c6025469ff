/** Key files go both ways between a bundle and the system's Mbed TLS. Needs a C compiler and libmbedtls-dev. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createFileStore } from 'psa-tailor/file-store';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { hex, loadBundle, scratch, statusOf } from '../../helpers/index.js';

const WANTS = [
  'KEY_TYPE_HMAC',
  'KEY_TYPE_AES',
  'KEY_TYPE_ECC_KEY_PAIR_GENERATE',
  'KEY_TYPE_RSA_KEY_PAIR_GENERATE',
  'ALG_RSA_PKCS1V15_CRYPT',
  'ECC_SECP_R1_256',
  'ECC_MONTGOMERY_255',
];
const USAGE = 0x1401;
const ID = 0x3abcdef0;

let tools;
let psa;

beforeAll(async () => {
  tools = mkdtempSync(join(tmpdir(), 'psa-tailor-'));
  const source = join(import.meta.dirname, 'mbedtls-peer.c');
  execFileSync('cc', ['-Wall', '-Werror', source, '-o', join(tools, 'peer'), '-lmbedcrypto']);
  const defines = ['MBEDTLS_PSA_CRYPTO_STORAGE_C', ...WANTS.map((name) => `PSA_WANT_${name}`)];
  ({ psa } = await loadBundle({ defines }));
});

afterAll(() => rmSync(tools, { recursive: true, force: true }));

/** What the C program prints: a key, a status, or nothing for success. */
function peer(cwd, ...args) {
  const { stdout, status } = spawnSync(join(tools, 'peer'), args.map(String), { cwd, encoding: 'utf8' });
  expect(status).toBeOneOf([0, 1]);
  return stdout ? JSON.parse(stdout) : 0;
}

function openFolder() {
  const folder = scratch();
  psa.mbedtls_psa_crypto_free();
  psa.psa_crypto_init({ storage: createFileStore(folder) });
  return folder;
}

const shown = (id) => ({ ...psa.psa_get_key_attributes(id), data: hex(psa.psa_export_key(id)) });
const files = (folder) => readdirSync(folder).map((name) => [name, hex(readFileSync(join(folder, name)))]);

const KEYS = [
  { name: 'raw', type: 0x1001, bits: 0xfff8, alg: 0 },
  { name: 'HMAC', type: 0x1100, bits: 160, alg: 0x03800009 },
  { name: 'AES', type: 0x2400, bits: 256, alg: 0x05500200 },
  { name: 'P-256', type: 0x7112, bits: 256, alg: 0x060006ff },
  { name: 'X25519', type: 0x7141, bits: 255, alg: 0x09020000 },
  { name: 'RSA', type: 0x7001, bits: 1024, alg: 0x06000309 },
];

test.each(KEYS)('Mbed TLS reads our $name key, and writes the same file for it', ({ type, bits, alg }) => {
  const folder = openFolder();
  psa.psa_generate_key({ type, bits, alg, usage: USAGE, id: ID });
  expect(peer(folder, 'show', ID)).toEqual(shown(ID));
  const theirs = scratch();
  expect(peer(theirs, 'import', ID, type, USAGE, alg, shown(ID).data)).toBe(0);
  expect(files(theirs)).toEqual(files(folder));
  expect(peer(folder, 'generate', ID, type, USAGE, alg, bits)).toBe(psa.PSA_ERROR_ALREADY_EXISTS);
  expect(peer(folder, 'destroy', ID)).toBe(0);
  psa.psa_purge_key(ID);
  expect(statusOf(() => shown(ID))).toBe(psa.PSA_ERROR_INVALID_HANDLE);
});

test.each(KEYS)("we read Mbed TLS's $name key", ({ type, bits, alg }) => {
  const folder = openFolder();
  expect(peer(folder, 'generate', ID, type, USAGE, alg, bits)).toBe(0);
  expect(shown(ID)).toEqual(peer(folder, 'show', ID));
  psa.psa_check_key_usage(ID, psa.PSA_ALG_NONE, psa.PSA_KEY_USAGE_EXPORT);
  psa.psa_destroy_key(ID);
  expect(peer(folder, 'show', ID)).toBe(psa.PSA_ERROR_INVALID_HANDLE);
});
