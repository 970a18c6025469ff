/** The DER reader and writer, base64, and the conversion of ECDSA signatures. */
import { generateKeyPairSync, sign, verify } from 'node:crypto';
import { expect, test } from 'vitest';
import { mbedtls_ecdsa_der_to_raw, mbedtls_ecdsa_raw_to_der } from '../../../modules/core/ecdsa-der.js';
import { parseSequence, readAll, readElement, readUnsigned } from '../../../modules/mechanisms/der/reader.js';
import { derElement } from '../../../modules/mechanisms/der/writer.js';
import { decodeBase64, encodeBase64 } from '../../../modules/mechanisms/key-files/base64.js';
import { bytes, concat, hex, seededRandom, statusOf, utf8 } from '../../helpers/index.js';

const INVALID_ARGUMENT = -135;

test.each([
  [0, '0400'], [127, '047f'], [128, '048180'], [255, '0481ff'], [256, '04820100'], [65535, '0482ffff'],
])('an element of %i bytes starts with %s', (length, header) => {
  const der = concat(...derElement(4, [new Uint8Array(length)]).map((piece) => Uint8Array.from(piece)));
  expect(hex(der.subarray(0, der.length - length))).toBe(header);
  expect(readAll(der, (reader) => readElement(reader, 4))).toHaveLength(length);
});

test.each([
  ['nothing', ''],
  ['a tag alone', '30'],
  ['another tag', '3103 020101'],
  ['an indefinite length', '3080 020101 0000'],
  ['a long form for a short length', '308103 020101'],
  ['a length with a leading zero', `30820083 028180 ${'01'.repeat(128)}`],
  ['a length of three bytes', '3083000003 020101'],
  ['a length past the end', '3004 020101'],
  ['bytes after the sequence', '3003 020101 00'],
  ['a member too many', '3005 020101 0500'],
  ['an empty integer', '3002 0200'],
  ['a negative integer', '3003 020180'],
  ['a padded integer', '3004 0202007f'],
])('the reader refuses %s', (_, der) => {
  expect(statusOf(() => parseSequence(bytes(der), readUnsigned))).toBe(INVALID_ARGUMENT);
});

test("base64 is Node's, and has no other digit", () => {
  const random = seededRandom('base64');
  for (let length = 0; length < 100; length++) {
    const data = random.bytes(length);
    const text = utf8(Buffer.from(data).toString('base64'));
    expect(encodeBase64(data)).toEqual(text);
    expect(decodeBase64(text)).toEqual(data);
  }
  for (let code = 0; code < 256; code++) {
    const isDigit = /[A-Za-z0-9+/]/.test(String.fromCharCode(code));
    expect(statusOf(() => decodeBase64(Uint8Array.of(code, 65, 65, 65)))).toBe(isDigit ? 0 : INVALID_ARGUMENT);
  }
  for (const text of ['AA', 'A===', 'AA=A', 'AAAA=']) {
    expect(statusOf(() => decodeBase64(utf8(text)))).toBe(INVALID_ARGUMENT);
  }
});

test.each([256, 384, 521])('P-%i signatures convert both ways with node:crypto', (bits) => {
  const { privateKey: key } = generateKeyPairSync('ec', { namedCurve: `P-${bits}` });
  const raw = { key, dsaEncoding: 'ieee-p1363' };
  const message = utf8('firmware');
  for (let i = 0; i < 10; i++) {
    expect(verify('sha256', message, key, mbedtls_ecdsa_raw_to_der(bits, sign('sha256', message, raw)))).toBe(true);
    expect(verify('sha256', message, raw, mbedtls_ecdsa_der_to_raw(bits, sign('sha256', message, key)))).toBe(true);
  }
});

test('a signature has one encoding: a damaged one is refused, or converts back to itself', () => {
  const random = seededRandom('ecdsa-der');
  let accepted = 0;
  for (let i = 0; i < 2000; i++) {
    const der = mbedtls_ecdsa_raw_to_der(32, random.bytes(8));
    der[random.int(der.length)] = random.pick([0, 1, 0x7f, 0x80, 0x81, 0xff, random.int(256)]);
    let raw;
    if (statusOf(() => (raw = mbedtls_ecdsa_der_to_raw(32, der)))) continue;
    accepted++;
    expect(mbedtls_ecdsa_raw_to_der(32, raw)).toEqual(der);
  }
  expect(accepted).toBeGreaterThan(500);
});

test('the conversions refuse a zero scalar, a wrong length and a size that no curve has', () => {
  for (const [bits, raw] of [[8, '0001'], [8, '0100'], [8, '010101'], [0, ''], [536, '01'.repeat(134)]]) {
    expect(statusOf(() => mbedtls_ecdsa_raw_to_der(bits, bytes(raw)))).toBe(INVALID_ARGUMENT);
  }
  expect(statusOf(() => mbedtls_ecdsa_der_to_raw(8, bytes('3007 02020100 020101')))).toBe(INVALID_ARGUMENT);
});
