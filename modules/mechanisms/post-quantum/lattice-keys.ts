/** ML-DSA and ML-KEM keys. A key pair's material is its seed. */
import { isKeyPair } from '../../api/key-kinds.js';
import { ML_DSA_SEED_SIZE, ML_KEM_SEEDS_SIZE } from '../../api/key-sizes.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ensure, fail } from '../../base/errors.js';
import type { Key, KeyDraft } from '../../base/key.js';
import { randomBytes } from '../../base/platform.js';
import { BUILTIN, WANT } from '../../config.js';
import { mlDsaPublicKey } from '../../primitives/post-quantum/ml-dsa-noble.js';
import { mlKemPublicKey } from '../../primitives/post-quantum/ml-kem-noble.js';
import type { KeyFormat } from '../key-format.js';

/** A public key is a seed for its matrix, and a polynomial for each row. */
const MATRIX_SEED_SIZE = 32;
const ML_DSA_ROW_SIZE = 320;
const ML_KEM_ROW_SIZE = 384;
const ML_KEM_MODULUS = 3329;

/** A seed does not show its parameter set. One that is imported with no size is of the middle set. */
const ML_DSA_DEFAULT_BITS = 192;
const ML_KEM_DEFAULT_BITS = 768;

type Draw = (length: number) => Uint8Array;

function supportedMlDsa(bits: number): number {
  ensure(
    (BUILTIN.ML_DSA_KEY_SIZE_44 && bits === 128) ||
      (BUILTIN.ML_DSA_KEY_SIZE_65 && bits === 192) ||
      (BUILTIN.ML_DSA_KEY_SIZE_87 && bits === 256),
    PSA_ERROR_NOT_SUPPORTED,
  );
  return bits;
}

function checkMlDsaKey(draft: KeyDraft, data: Uint8Array): number {
  if (isKeyPair(draft.$type)) {
    ensure(WANT.KEY_TYPE_ML_DSA_KEY_PAIR_IMPORT, PSA_ERROR_NOT_SUPPORTED);
    ensure(data.length === ML_DSA_SEED_SIZE);
    return supportedMlDsa(draft.$bits || ML_DSA_DEFAULT_BITS);
  }
  // FIPS 204, section 3.6.2: any bytes of the right length are a public key.
  const rows = (data.length - MATRIX_SEED_SIZE) / ML_DSA_ROW_SIZE;
  ensure(rows === 4 || rows === 6 || rows === 8);
  return supportedMlDsa(32 * rows);
}

function drawMlDsaSeed(offered: boolean, draft: KeyDraft, draw: Draw): Uint8Array {
  ensure(isKeyPair(draft.$type));
  ensure(offered, PSA_ERROR_NOT_SUPPORTED);
  supportedMlDsa(draft.$bits);
  return draw(ML_DSA_SEED_SIZE);
}

/** The public key of a key pair or of a public key. It may be the key's own buffer. */
export function mlDsaPublicPart(key: Key): Uint8Array {
  return WANT.KEY_TYPE_ML_DSA_KEY_PAIR_BASIC && isKeyPair(key.$type) ? mlDsaPublicKey(key.$bits, key.$data) : key.$data;
}

export const mlDsaKeys: KeyFormat = {
  $checkKey: checkMlDsaKey,
  $generateKey: (draft) => drawMlDsaSeed(WANT.KEY_TYPE_ML_DSA_KEY_PAIR_GENERATE, draft, randomBytes),
  $deriveKey: (draft, draw) => drawMlDsaSeed(WANT.KEY_TYPE_ML_DSA_KEY_PAIR_DERIVE, draft, draw),
  $publicKey: (key) => (WANT.KEY_TYPE_ML_DSA_KEY_PAIR_BASIC ? mlDsaPublicPart(key) : fail(PSA_ERROR_NOT_SUPPORTED)),
};

function supportedMlKem(bits: number): number {
  ensure(
    (BUILTIN.ML_KEM_KEY_SIZE_512 && bits === 512) ||
      (BUILTIN.ML_KEM_KEY_SIZE_768 && bits === 768) ||
      (BUILTIN.ML_KEM_KEY_SIZE_1024 && bits === 1024),
    PSA_ERROR_NOT_SUPPORTED,
  );
  return bits;
}

function checkMlKemKey(draft: KeyDraft, data: Uint8Array): number {
  if (isKeyPair(draft.$type)) {
    ensure(WANT.KEY_TYPE_ML_KEM_KEY_PAIR_IMPORT, PSA_ERROR_NOT_SUPPORTED);
    ensure(data.length === ML_KEM_SEEDS_SIZE);
    return supportedMlKem(draft.$bits || ML_KEM_DEFAULT_BITS);
  }
  // FIPS 203, section 7.2: the length, and that each 12-bit coefficient is reduced.
  const end = data.length - MATRIX_SEED_SIZE;
  const rows = end / ML_KEM_ROW_SIZE;
  ensure(rows === 2 || rows === 3 || rows === 4);
  for (let at = 0; at < end; at += 3) {
    const pair = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16);
    ensure((pair & 0xfff) < ML_KEM_MODULUS && pair >> 12 < ML_KEM_MODULUS);
  }
  return supportedMlKem(256 * rows);
}

function drawMlKemSeeds(offered: boolean, draft: KeyDraft, draw: Draw): Uint8Array {
  ensure(isKeyPair(draft.$type));
  ensure(offered, PSA_ERROR_NOT_SUPPORTED);
  supportedMlKem(draft.$bits);
  return draw(ML_KEM_SEEDS_SIZE);
}

/** The public key of a key pair or of a public key. It may be the key's own buffer. */
export function mlKemPublicPart(key: Key): Uint8Array {
  return WANT.KEY_TYPE_ML_KEM_KEY_PAIR_BASIC && isKeyPair(key.$type) ? mlKemPublicKey(key.$bits, key.$data) : key.$data;
}

export const mlKemKeys: KeyFormat = {
  $checkKey: checkMlKemKey,
  $generateKey: (draft) => drawMlKemSeeds(WANT.KEY_TYPE_ML_KEM_KEY_PAIR_GENERATE, draft, randomBytes),
  $deriveKey: (draft, draw) => drawMlKemSeeds(WANT.KEY_TYPE_ML_KEM_KEY_PAIR_DERIVE, draft, draw),
  $publicKey: (key) => (WANT.KEY_TYPE_ML_KEM_KEY_PAIR_BASIC ? mlKemPublicPart(key) : fail(PSA_ERROR_NOT_SUPPORTED)),
};
