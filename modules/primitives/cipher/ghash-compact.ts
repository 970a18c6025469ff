/**
 * GHASH (SP 800-38D, section 6.4), written for size. A field element is four big-endian words.
 * Timing: no branch or index depends on the hash key or the running value. Long input goes through tables, which only
 * its own bytes index: those are ciphertext, additional data or a nonce, and GCM keeps none of them secret.
 * @primitive GHASH
 */
import { wipe } from '../../base/bytes.js';
import type { State } from '../../base/state.js';
import { HAS_GCM_TABLES } from '../../features.js';
import { bigWordAt } from './words.js';

/** x^128, reduced, in the first word. */
const R = 0xe1 << 24;
/** The words of one table: a power of the hash key times each of the 256 bytes. */
const TABLE_LENGTH = 1024;
const MAX_TABLES = 12;

/** Adds the block at `at`, padded with zeros, to `y`. */
function addBlock(y: number[], bytes: Uint8Array, at: number): number[] {
  for (let i = 0; i < 4; i++) y[i] ^= bigWordAt(bytes, at + 4 * i);
  return y;
}

/**
 * Multiplies `y` by `h`, a bit at a time, and adds a block from `at` on for each table, times that table's power.
 * @param length how many of the bytes of `y` can be other than zero
 */
function multiply(y: number[], length: number, h: number[], tables?: Int32Array, data?: Uint8Array, at = 0): number[] {
  const h0 = h[0];
  const h1 = h[1];
  const h2 = h[2];
  const h3 = h[3];
  let z0 = 0;
  let z1 = 0;
  let z2 = 0;
  let z3 = 0;
  for (let i = length; i--; ) {
    // Byte i goes to the top of a word, and its lowest bit is first. Shifts count modulo 32.
    for (let bits = y[i >> 2] << (8 * i), shift = 8; shift--; ) {
      const mask = (bits << shift) >> 31;
      const overflow = ((z3 << 31) >> 31) & R;
      z3 = (z3 >>> 1) ^ (z2 << 31) ^ (h3 & mask);
      z2 = (z2 >>> 1) ^ (z1 << 31) ^ (h2 & mask);
      z1 = (z1 >>> 1) ^ (z0 << 31) ^ (h1 & mask);
      z0 = (z0 >>> 1) ^ overflow ^ (h0 & mask);
    }
    if (tables) {
      for (let table = tables.length, from = at + i; table; from += 16) {
        const entry = (table -= TABLE_LENGTH) + 4 * (data as Uint8Array)[from];
        z0 ^= tables[entry];
        z1 ^= tables[entry + 1];
        z2 ^= tables[entry + 2];
        z3 ^= tables[entry + 3];
      }
    }
  }
  return [z0, z1, z2, z3];
}

/** Fills the tables for h, h^2 and so on, and returns the last power. */
function fillTables(tables: Int32Array, h: number[]): number[] {
  let power = h;
  for (let table = 0; table < tables.length; table += TABLE_LENGTH) {
    if (table) power = multiply(power, 16, h);
    // Each bit doubles the entries that are known.
    for (let known = 4; known < TABLE_LENGTH; known *= 2) {
      const product = multiply([known << 22], 1, power);
      for (let i = table; i < table + known; i++) tables[i + known] = tables[i] ^ product[i & 3];
    }
  }
  return power;
}

/** Absorbs each part, padded with zeros. The state is the running value, then the hash key. */
export function compactGhash(state: State, parts: readonly Uint8Array[]): void {
  const h = addBlock([0, 0, 0, 0], state, 16);
  let y = addBlock([0, 0, 0, 0], state, 0);
  for (const part of parts) {
    let at = 0;
    // With n tables, only one product in n blocks has a secret for each factor. A table pays for itself within 1 KiB.
    const count = Math.min(part.length >>> 10, MAX_TABLES);
    if (HAS_GCM_TABLES && count > 1) {
      const tables = new Int32Array(count * TABLE_LENGTH);
      const power = fillTables(tables, h);
      for (; at + 16 * count <= part.length; at += 16 * count) y = multiply(y, 16, power, tables, part, at);
      wipe(tables);
      wipe(power);
    }
    for (; at < part.length; at += 16) y = multiply(addBlock(y, part, at), 16, h);
  }
  for (let i = 0; i < 16; i++) state[i] = y[i >> 2] >> (8 * ~i);
  wipe(h);
}
