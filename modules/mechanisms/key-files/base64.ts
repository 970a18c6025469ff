/** Base64 (RFC 4648, section 4), between byte arrays. Timing: no branch or index depends on a digit's value. */
import { newBytes, truncate, wipeOnFailure } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';

const PAD = 0x3d;
/** The runs of the alphabet (A-Z, a-z, 0-9, + and /): the first character, its value, and how many there are. */
const RUNS = [[0x41, 0, 26], [0x61, 26, 26], [0x30, 52, 10], [0x2b, 62, 1], [0x2f, 63, 1]];

/** All ones if `offset` is in [0, count), else 0. */
const maskIfBelow = (offset: number, count: number): number => (~offset & (offset - count)) >> 31;

function characterOf(digit: number): number {
  let character = 0;
  for (const [first, value, count] of RUNS) character |= maskIfBelow(digit - value, count) & (digit - value + first);
  return character;
}

/** -1 for a character that is no digit. */
function digitOf(character: number): number {
  let digit = -1;
  for (const [first, value, count] of RUNS) {
    digit += maskIfBelow(character - first, count) & (character - first + value + 1);
  }
  return digit;
}

function isWhiteSpace(character: number): boolean {
  return character === 0x20 || character === 0x09 || character === 0x0a || character === 0x0d;
}

export function encodeBase64(data: Uint8Array): Uint8Array {
  const text = newBytes(4 * Math.ceil(data.length / 3));
  for (let i = 0; i < text.length; i++) {
    const at = (6 * i) >> 3;
    const window = (data[at] << 8) | (at + 1 < data.length ? data[at + 1] : 0);
    text[i] = at < data.length ? characterOf((window >> (10 - ((6 * i) & 7))) & 0x3f) : PAD;
  }
  return text;
}

/** Skips white space, and requires the padding. */
export function decodeBase64(text: Uint8Array): Uint8Array {
  const data = newBytes(text.length);
  return wipeOnFailure(data, () => {
    let digits = 0;
    let pads = 0;
    let window = 0;
    for (const character of text) {
      if (character === PAD) pads++;
      else if (!isWhiteSpace(character)) {
        const digit = digitOf(character);
        ensure(digit >= 0 && !pads);
        window = (window << 6) | digit;
        // Every digit but the first of four completes a byte.
        if (digits++ & 3) data[((6 * digits) >> 3) - 1] = window >> ((6 * digits) & 7);
      }
    }
    ensure(pads < 3 && (digits + pads) % 4 === 0);
    return truncate(data, (6 * digits) >> 3);
  });
}
