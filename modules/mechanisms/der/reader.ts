/**
 * Reads DER (X.690, section 10), and fails with `PSA_ERROR_INVALID_ARGUMENT` on anything else. It is bounded: an
 * element has under 64 KiB, nothing is copied, and nesting goes only as deep as the caller's code.
 */
import { range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { BIT_STRING, INTEGER, SEQUENCE } from './tags.js';

export interface DerReader {
  $unread: Uint8Array;
}

export function readerOf(der: Uint8Array): DerReader {
  return { $unread: der };
}

/** The tag of the next element, if there is one. */
export function nextTag(reader: DerReader): number | undefined {
  return reader.$unread[0];
}

/** A view of the contents of the next element, which must have this tag and the shortest form of its length. */
export function readElement(reader: DerReader, tag: number): Uint8Array {
  const der = reader.$unread;
  const form = der[1];
  const start = form < 0x80 ? 2 : form === 0x81 ? 3 : 4;
  const length = form < 0x80 ? form : form === 0x81 ? der[2] : der[2] * 0x100 + der[3];
  ensure(der[0] === tag && start + length <= der.length);
  ensure(form < 0x80 || (length >= 0x80 && form === (length < 0x100 ? 0x81 : 0x82)));
  reader.$unread = range(der, start + length);
  return range(der, start, start + length);
}

/** Runs `read`, which must use up all of the bytes. */
export function readAll<Result>(der: Uint8Array, read: (reader: DerReader) => Result): Result {
  const reader = readerOf(der);
  const result = read(reader);
  ensure(!reader.$unread.length);
  return result;
}

/** Runs `read` on the members of the next element, a sequence. */
export function readSequence<Result>(reader: DerReader, read: (members: DerReader) => Result): Result {
  return readAll(readElement(reader, SEQUENCE), read);
}

/** The same, for bytes that are one sequence and nothing else. */
export function parseSequence<Result>(der: Uint8Array, read: (members: DerReader) => Result): Result {
  return readAll(der, (reader) => readSequence(reader, read));
}

/** An integer that is not negative, in big-endian bytes with no leading zero: so 0 has none. */
export function readUnsigned(reader: DerReader): Uint8Array {
  const contents = readElement(reader, INTEGER);
  ensure(contents[0] < 0x80 && (contents[0] || !(contents[1] < 0x80)));
  return range(contents, +!contents[0]);
}

/** A version or a count. A huge one comes out inexact, and still huge. */
export function readNumber(reader: DerReader): number {
  let value = 0;
  for (const byte of readUnsigned(reader)) value = value * 0x100 + byte;
  return value;
}

/** A bit string of whole bytes. */
export function readBitString(reader: DerReader, tag: number = BIT_STRING): Uint8Array {
  const contents = readElement(reader, tag);
  ensure(contents[0] === 0);
  return range(contents, 1);
}
