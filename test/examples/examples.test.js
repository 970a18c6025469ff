/** Builds each example from its own config, as its README says, and runs it. */
import { execFileSync } from 'node:child_process';
import { createDecipheriv, createPublicKey, hkdfSync, verify } from 'node:crypto';
import { copyFileSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expected as rfc8448 } from '../../examples/tls13-key-schedule/rfc8448.js';
import { buildBundle, bytes, ROOT, scratch, utf8 } from '../helpers/index.js';

const EXAMPLES = join(ROOT, 'examples');

const hexIn = (line) => Buffer.from(line.split(': ')[1], 'hex');

/** For each example, the lines that it prints, or a check of them. */
const OUTPUTS = {
  'aead': ['Sealed to 22 bytes, the tag included', 'Opened: 21.5 C'],
  'cipher': ['Encrypted to 32 bytes', 'Decrypted: open valve 3 for ten minutes'],
  'derive-key'([line]) {
    const salt = bytes('000102030405060708090a0b0c');
    const key = hkdfSync('sha256', Buffer.alloc(22, 0x0b), salt, bytes('f0f1f2f3f4f5f6f7f8f9'), 16);
    const message = hexIn(line);
    const decipher = createDecipheriv('aes-128-ctr', Buffer.from(key), message.subarray(0, 16));
    expect(decipher.update(message.subarray(16)).toString()).toBe('door 2 opened');
  },
  'firmware-update': ['Accepted the image', 'Refused an image with one bit changed'],
  'generate-key'(lines) {
    const [point, signature] = lines.map(hexIn);
    const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((part) => part.toString('base64url'));
    const key = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
    expect(verify('sha256', utf8('enrol me'), { key, dsaEncoding: 'ieee-p1363' }, signature)).toBe(true);
  },
  'hash': [
    'SHA-256: ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
    'Verified the message, and refused another',
  ],
  'import-key': ['Imported an AES key of 128 bits'],
  'random': [expect.stringMatching(/^Random: (?!0{20})[0-9a-f]{20}$/)],
  'sign-rsa': ['Made a signature of 256 bytes'],
  'tls13-key-schedule': Object.keys(rfc8448).map((name) => `${name}: as in RFC 8448`),
};

test('every example is tested and listed', () => {
  const folders = readdirSync(EXAMPLES, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const names = folders.map((entry) => entry.name).sort();
  // The driver example is built by the drivers' tests.
  expect(names.filter((name) => name !== 'driver')).toEqual(Object.keys(OUTPUTS).sort());
  const readme = readFileSync(join(EXAMPLES, 'README.md'), 'utf8');
  for (const name of Object.keys(OUTPUTS)) expect(readme).toContain(`[\`${name}\`]`);
});

test.each(Object.entries(OUTPUTS))('%s', async (name, output) => {
  const source = join(EXAMPLES, name);
  const { file } = await buildBundle({
    configs: [join(source, 'config.h')],
    apps: [join(source, 'app.js')],
    optimize: 'size',
    strict: true,
  });
  const cwd = scratch({ 'package.json': '{ "type": "module" }' });
  cpSync(source, cwd, { recursive: true });
  copyFileSync(file, join(cwd, 'psa.mjs'));
  const lines = execFileSync(process.execPath, ['app.js'], { cwd, encoding: 'utf8' }).trimEnd().split('\n');
  if (typeof output === 'function') output(lines);
  else expect(lines).toEqual(output);
});
