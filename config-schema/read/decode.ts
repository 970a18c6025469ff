/** Turns a file's bytes into text with `\n` line ends, whichever editor or shell saved it. */
import { isUtf8 } from 'node:buffer';

/** Control characters but for white space, the escape of coloured text and DOS's end-of-file mark. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\x00-\x08\x0e-\x19]/;

/** Configs are mostly ASCII, so without a byte-order mark the zero bytes tell UTF-16 and its order. */
function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  if (!bytes.includes(0)) return undefined;
  const zeros = [0, 0];
  for (let i = 0; i < bytes.length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (Math.max(...zeros) < bytes.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'little' : 'big';
}

function decodeBytes(bytes: Buffer): string | undefined {
  const order = utf16Order(bytes);
  if (!order) {
    const unmarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
    return unmarked.toString(isUtf8(unmarked) ? 'utf8' : 'latin1');
  }
  // Lines appended in another encoding would decode to ideographs, and be lost without a word.
  if (bytes.length % 2 || bytes.includes('PSA_') || bytes.includes('MBEDTLS_')) return undefined;
  return (order === 'big' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

/** Gives `undefined` for what is not text in one encoding. */
export function decode(bytes: Buffer): string | undefined {
  const text = decodeBytes(bytes);
  if (text === undefined || BINARY.test(text)) return undefined;
  // Files that were joined keep their byte-order marks, and a second conversion to CRLF doubles the CR.
  return text.replaceAll('\ufeff', '').replaceAll('\x1a', '').replace(/\r(?:\r?\n)?/g, '\n');
}
