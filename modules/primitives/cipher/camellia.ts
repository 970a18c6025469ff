/**
 * Camellia (RFC 3713), on big-endian words. The schedule holds the subkeys in the order of their use.
 * Timing: no branch depends on a secret, but secrets index an S-box of 256 bytes.
 * @primitive Camellia
 */
import { dataView, wipe } from '../../base/bytes.js';
import type { BlockCipher, Schedule } from './block-cipher.js';
import { tableOf } from './words.js';

const SBOX1 =
  '70822cecb327c0e5e4855735ea0cae4123ef6b934519a521ed0e4f4e1d6592bd' +
  '86b8af8f7ceb1fce3e30dc5f5ec50b1aa6e139cad5475d3dd9015ad651566c4d' +
  '8b0d9a66fbccb02d74122b20f0b18499df4ccbc2347e76056db7a931d11704d7' +
  '14583a61de1b111c320f9c165318f222fe44cfb2c3b57a912408e8a860fc6950' +
  'aad0a07da1896297545b1e95e0ff64d210c40048a3f775db8a03e6da093fdd94' +
  '875c8302cd4a90337367f6f39d7fbfe2529bd826c837c63b81966f4b13be632e' +
  'e979a78c9f6ebc8e29f5f9b62ffdb4597898066ae74671bad425ab4288a28dfa' +
  '7207b955f8eeac0a36492a683c38f1a44028d37bbbc943c115e3adf477c7809e';

const SIGMA = [
  0xa09e667f, 0x3bcc908b, 0xb67ae858, 0x4caa73b2, 0xc6ef372f, 0xe94f82be, 0x54ff53a5, 0xf1d36f1c, 0x10e527fa,
  0xde682d1d, 0xb05688c2, 0xb3e6c1fd,
];

// Section 2.2: each pair of subkeys is KL, KR, KA or KB, rotated left.
const SHORT_KEY_SOURCES = 'LALAALAALLALA';
const SHORT_KEY_ROTATIONS = [0, 0, 15, 15, 30, 45, 45, 60, 77, 94, 94, 111, 111];
const LONG_KEY_SOURCES = 'LBRARBLALRBLARALB';
const LONG_KEY_ROTATIONS = [0, 0, 15, 15, 30, 30, 45, 45, 60, 60, 60, 77, 77, 94, 94, 111, 111];
/** With a short key, k10 breaks the pattern: it is the low half of KL rotated by 60. This is its first word. */
const K10_AT = 26;

let sbox: Uint8Array | undefined;

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> -bits);
}

function rotateByte(byte: number, bits: number): number {
  return ((byte * 0x101) >> (8 - bits)) & 255;
}

/** The four bytes of a word through SBOX1 to SBOX4. */
function substitute(word: number): number {
  const box = (sbox ||= tableOf(SBOX1));
  return (
    (box[word >>> 24] << 24) |
    (rotateByte(box[(word >> 16) & 255], 1) << 16) |
    (rotateByte(box[(word >> 8) & 255], 7) << 8) |
    box[rotateByte(word & 255, 1)]
  );
}

/** XORs F (section 2.4.1) of the half that starts at the word `from` into the other half. */
function feistel(data: number[], from: number, keys: Schedule, at: number): void {
  let high = substitute(data[from] ^ keys[at]);
  let low = rotateLeft(substitute(rotateLeft(data[from + 1] ^ keys[at + 1], 24)), 8);
  high ^= rotateLeft(low, 8);
  low ^= rotateLeft(high, 16);
  high ^= rotateLeft(low, 24);
  low ^= rotateLeft(high, 24);
  data[from ^ 2] ^= low;
  data[from ^ 3] ^= high;
}

function rotatedWord(key: number[], by: number, index: number): number {
  const from = index + (by >> 5);
  // Two shifts, since one by 32 would be one by 0.
  return (key[from & 3] << by) | ((key[(from + 1) & 3] >>> 1) >>> ~by);
}

/** Two rounds on `a ^ b`, with the constants from `at` on. */
function mixKeys(a: number[], b: number[], at: number): number[] {
  const mixed = a.map((word, i) => word ^ b[i]);
  feistel(mixed, 0, SIGMA, at);
  feistel(mixed, 2, SIGMA, at + 2);
  return mixed;
}

function expandKey(key: Uint8Array): Schedule {
  const view = dataView(key);
  const isShort = key.length === 16;
  const L = [0, 4, 8, 12].map((at) => view.getInt32(at));
  const R = [16, 20, 24, 28].map((at) => (isShort ? 0 : at < key.length ? view.getInt32(at) : ~view.getInt32(at - 8)));
  const halfway = mixKeys(L, R, 0);
  const A = mixKeys(halfway, L, 4);
  const parts = [L, R, A, mixKeys(A, R, 8), halfway];
  const schedule: number[] = [];
  (isShort ? SHORT_KEY_ROTATIONS : LONG_KEY_ROTATIONS).forEach((by, pair) => {
    const source = parts['LRAB'.indexOf((isShort ? SHORT_KEY_SOURCES : LONG_KEY_SOURCES)[pair])];
    for (let i = 0; i < 4; i++) schedule.push(rotatedWord(source, by, i));
  });
  if (isShort) for (let i = 0; i < 2; i++) schedule[K10_AT + i] = rotatedWord(L, 60, 2 + i);
  parts.forEach(wipe);
  return schedule;
}

/** Section 2.3. Decryption takes the same subkeys from the other end. */
function transform(schedule: Schedule, block: Uint8Array, decrypting: boolean): void {
  const view = dataView(block);
  const last = schedule.length - 4;
  const data = [0, 1, 2, 3].map((i) => view.getInt32(4 * i) ^ schedule[(decrypting ? last : 0) + i]);
  for (let at = 4; at < last; at += 4) {
    const first = decrypting ? last - at + 2 : at;
    const second = first ^ 2;
    if (at % 16) {
      feistel(data, 0, schedule, first);
      feistel(data, 2, schedule, second);
    } else {
      // FL and its inverse, after every six rounds.
      data[1] ^= rotateLeft(data[0] & schedule[first], 1);
      data[0] ^= data[1] | schedule[first + 1];
      data[2] ^= data[3] | schedule[second + 1];
      data[3] ^= rotateLeft(data[2] & schedule[second], 1);
    }
  }
  for (let i = 0; i < 4; i++) view.setInt32(4 * i, data[i ^ 2] ^ schedule[(decrypting ? 0 : last) + i]);
  wipe(data);
}

export const camellia: BlockCipher = {
  $expandKey: expandKey,
  $encryptBlock: (schedule, block) => transform(schedule, block, false),
  $decryptBlock: (schedule, block) => transform(schedule, block, true),
};
