/** PEM (RFC 7468). The text stays in byte arrays, which can be wiped as strings cannot. */
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ascii } from '../../base/ascii.js';
import { concat, range, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { decodeBase64, encodeBase64 } from './base64.js';

export const SPKI_LABEL = 'PUBLIC KEY';
export const PKCS1_PUBLIC_LABEL = 'RSA PUBLIC KEY';
export const PKCS1_PRIVATE_LABEL = 'RSA PRIVATE KEY';
export const SEC1_LABEL = 'EC PRIVATE KEY';
export const PKCS8_LABEL = 'PRIVATE KEY';
export const ENCRYPTED_PKCS8_LABEL = 'ENCRYPTED PRIVATE KEY';

const LINE_LENGTH = 64;
const NEWLINE = [0x0a];

const header = (label: string): Uint8Array => ascii('-----BEGIN ' + label + '-----');
const footer = (label: string): Uint8Array => ascii('-----END ' + label + '-----');

/** Where the marker first is, or -1. Timing: every byte of the marker is compared at every place before that. */
function find(text: Uint8Array, marker: Uint8Array): number {
  for (let at = 0; at + marker.length <= text.length; at++) {
    let difference = 0;
    for (let i = 0; i < marker.length; i++) difference |= text[at + i] ^ marker[i];
    if (!difference) return at;
  }
  return -1;
}

/** The contents of the first block with this label, if there is one. Whatever is around it is ignored. */
export function decodePem(text: Uint8Array, label: string): Uint8Array | undefined {
  const opening = header(label);
  const start = find(text, opening);
  if (start < 0) return undefined;
  const rest = range(text, start + opening.length);
  const end = find(rest, footer(label));
  ensure(end >= 0);
  const body = range(rest, 0, end);
  // OpenSSL's older encryption, which derives its key with one round of MD5.
  ensure(find(body, ascii('Proc-Type:')) < 0, PSA_ERROR_NOT_SUPPORTED);
  return decodeBase64(body);
}

export function encodePem(der: Uint8Array, label: string): Uint8Array {
  return withSecret(encodeBase64(der), (body) => {
    const pieces: ArrayLike<number>[] = [header(label), NEWLINE];
    for (let at = 0; at < body.length; at += LINE_LENGTH) pieces.push(range(body, at, at + LINE_LENGTH), NEWLINE);
    pieces.push(footer(label), NEWLINE);
    return concat(pieces);
  });
}
