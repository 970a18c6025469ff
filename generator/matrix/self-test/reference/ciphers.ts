/**
 * Reference modes of the block ciphers. OpenSSL has most; where it lacks a mode for a cipher, the mode is written here
 * over OpenSSL's bare cipher, and the project's tests hold that code against OpenSSL and noble on AES.
 */
import { type CipherCCM, createCipheriv, getCipherInfo } from 'node:crypto';
import { blocksOf, concat, EMPTY, padded, reversed, stream, toBytes, toNumber, xor } from './bytes.js';

export interface BlockKey {
  /** `aes`, `aria`, `camellia` or `des`. */
  cipher: string;
  key: Uint8Array;
}

export interface Sealing {
  nonce: Uint8Array;
  data: Uint8Array;
  plaintext: Uint8Array;
  tagLength: number;
}

const BLOCK = 16;
const TOP = 2n ** 128n;
const nameOf = ({ cipher, key }: BlockKey, mode: string): string =>
  cipher === 'des' ? `des-ede3-${mode}` : `${cipher}-${8 * key.length}-${mode}`;

/** ECB, CBC, CFB, OFB or XTS. Single and two-key DES are Triple DES with its keys repeated. */
export function encrypt(key: BlockKey, mode: string, iv: Uint8Array, data: Uint8Array, pkcs7 = false): Uint8Array {
  const bytes = key.cipher === 'des' ? stream(24, () => key.key) : key.key;
  const cipher = createCipheriv(nameOf(key, mode), bytes, mode === 'ecb' ? null : iv).setAutoPadding(pkcs7);
  return concat(cipher.update(data), cipher.final());
}

const ecb = (key: BlockKey, block: Uint8Array): Uint8Array => encrypt(key, 'ecb', EMPTY, block);

function cbcMac(key: BlockKey, data: Uint8Array, size = BLOCK): Uint8Array {
  return encrypt(key, 'cbc', new Uint8Array(size), data).subarray(-size);
}

export function ctr(key: BlockKey, first: Uint8Array, data: Uint8Array): Uint8Array {
  return xor(
    data,
    stream(data.length, (index) => ecb(key, toBytes((toNumber(first) + BigInt(index)) % TOP, BLOCK))),
  );
}

/** Times x, in the field of a block's size. */
function double(block: Uint8Array): Uint8Array {
  const top = 1n << BigInt(8 * block.length);
  const doubled = toNumber(block) << 1n;
  return toBytes(doubled < top ? doubled : doubled ^ top ^ (block.length === BLOCK ? 0x87n : 0x1bn), block.length);
}

/** SP 800-38B. */
export function cmac(key: BlockKey, data: Uint8Array): Uint8Array {
  const size = key.cipher === 'des' ? 8 : BLOCK;
  const subkey = double(ecb(key, new Uint8Array(size)));
  const isWhole = data.length > 0 && data.length % size === 0;
  const blocks = isWhole ? data : padded(concat(data, [0x80]), size);
  const last = xor(blocks.subarray(-size), isWhole ? subkey : double(subkey));
  return cbcMac(key, concat(blocks.subarray(0, -size), last), size);
}

/** IEEE 1619, with ciphertext stealing. */
export function xts({ cipher, key }: BlockKey, iv: Uint8Array, data: Uint8Array): Uint8Array {
  const [dataKey, tweakKey] = blocksOf(key, key.length / 2).map((half) => ({ cipher, key: half }));
  const output: Uint8Array[] = [];
  let tweak = ecb(tweakKey, iv);
  for (const block of blocksOf(data, BLOCK)) {
    const stolen = block.length < BLOCK ? (output.pop() ?? EMPTY) : EMPTY;
    output.push(xor(ecb(dataKey, xor(concat(block, stolen.subarray(block.length)), tweak)), tweak));
    if (block.length < BLOCK) output.push(stolen.subarray(0, block.length));
    tweak = reversed(double(reversed(tweak)));
  }
  return concat(...output);
}

const ccmCounter = (nonce: Uint8Array, count: number): Uint8Array =>
  concat([14 - nonce.length], nonce, toBytes(count, 15 - nonce.length));

export const ccmStar = (key: BlockKey, nonce: Uint8Array, data: Uint8Array): Uint8Array =>
  ctr(key, ccmCounter(nonce, 1), data);

/** SP 800-38C, for some additional data that is shorter than 2^16 - 2^8 bytes. */
export function ccm(key: BlockKey, { nonce, data, plaintext, tagLength }: Sealing): Uint8Array {
  const first = xor(ccmCounter(nonce, plaintext.length), Uint8Array.of(0x40 | ((tagLength - 2) << 2)));
  const tag = cbcMac(
    key,
    concat(first, padded(concat(toBytes(data.length, 2), data), BLOCK), padded(plaintext, BLOCK)),
  );
  return concat(ccmStar(key, nonce, plaintext), ctr(key, ccmCounter(nonce, 0), tag.subarray(0, tagLength)));
}

/** SP 800-38D, for a nonce of 12 bytes. */
export function gcm(key: BlockKey, { nonce, data, plaintext, tagLength }: Sealing): Uint8Array {
  const ciphertext = ctr(key, concat(nonce, toBytes(2, 4)), plaintext);
  const lengths = concat(toBytes(8 * data.length, 8), toBytes(8 * plaintext.length, 8));
  const subkey = toNumber(ecb(key, new Uint8Array(BLOCK)));
  let sum = 0n;
  for (const block of blocksOf(concat(padded(data, BLOCK), padded(ciphertext, BLOCK), lengths), BLOCK)) {
    const factor = sum ^ toNumber(block);
    sum = 0n;
    for (let bit = 127n, power = subkey; bit >= 0n; bit--, power = (power >> 1n) ^ ((power & 1n) * (0xe1n << 120n))) {
      if ((factor >> bit) & 1n) sum ^= power;
    }
  }
  return concat(ciphertext, ctr(key, concat(nonce, toBytes(1, 4)), toBytes(sum, BLOCK).subarray(0, tagLength)));
}

/** An AEAD by OpenSSL's name for it. The tag follows the ciphertext. */
export function opensslSeal(name: string, key: Uint8Array, { nonce, data, plaintext, tagLength }: Sealing): Uint8Array {
  const cipher = createCipheriv(name as 'aes-128-ccm', key, nonce, { authTagLength: tagLength }) as CipherCCM;
  cipher.setAAD(data, { plaintextLength: plaintext.length });
  return concat(cipher.update(plaintext), cipher.final(), cipher.getAuthTag());
}

export function seal(key: BlockKey, mode: 'ccm' | 'gcm', sealing: Sealing): Uint8Array {
  const name = nameOf(key, mode);
  return getCipherInfo(name) ? opensslSeal(name, key.key, sealing) : { ccm, gcm }[mode](key, sealing);
}

/** SP 800-38F, for more than 8 bytes: KWP if `withPadding`, else KW. */
export function wrap(key: BlockKey, material: Uint8Array, withPadding: boolean): Uint8Array {
  let check = withPadding
    ? concat([0xa6, 0x59, 0x59, 0xa6], toBytes(material.length, 4))
    : new Uint8Array(8).fill(0xa6);
  const parts = blocksOf(padded(material, 8), 8);
  for (let step = 0; step < 6 * parts.length; step++) {
    const block = ecb(key, concat(check, parts[step % parts.length]));
    check = xor(block.subarray(0, 8), toBytes(step + 1, 8));
    parts[step % parts.length] = block.subarray(8);
  }
  return concat(check, ...parts);
}
