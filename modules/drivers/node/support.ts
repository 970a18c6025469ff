/** What the parts of the `node` driver share. */
import { hashPart } from '../../api/algorithm-kinds.js';
import * as algs from '../../api/algorithms.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { fail } from '../../base/errors.js';
import { WANT } from '../../config.js';

export interface Attributes {
  type: number;
  bits: number;
}

/** Every operation of this driver is a native object, so it has a handle and no context. */
export interface Operation<Handle> {
  handle: Handle;
}

export type Output = Uint8Array | Uint8Array[] | ArrayBuffer;

/** Spares the library a copy of a new output, unless that shares its memory with others. */
export function handOver(bytes: Uint8Array): Output {
  return bytes.length === bytes.buffer.byteLength ? (bytes.buffer as ArrayBuffer) : bytes;
}

/** OpenSSL's name for the hash that `alg` is, or is built on. */
export function hashName(alg: number): string {
  const hash = hashPart(alg);
  if (WANT.ALG_SHA_256 && hash === algs.PSA_ALG_SHA_256) return 'sha256';
  if (WANT.ALG_SHA_384 && hash === algs.PSA_ALG_SHA_384) return 'sha384';
  if (WANT.ALG_SHA_512 && hash === algs.PSA_ALG_SHA_512) return 'sha512';
  if (WANT.ALG_SHA_224 && hash === algs.PSA_ALG_SHA_224) return 'sha224';
  if (WANT.ALG_SHA_1 && hash === algs.PSA_ALG_SHA_1) return 'sha1';
  if (WANT.ALG_MD5 && hash === algs.PSA_ALG_MD5) return 'md5';
  if (WANT.ALG_RIPEMD160 && hash === algs.PSA_ALG_RIPEMD160) return 'ripemd160';
  if (WANT.ALG_SHA_512_224 && hash === algs.PSA_ALG_SHA_512_224) return 'sha512-224';
  if (WANT.ALG_SHA_512_256 && hash === algs.PSA_ALG_SHA_512_256) return 'sha512-256';
  if (WANT.ALG_SHA3_224 && hash === algs.PSA_ALG_SHA3_224) return 'sha3-224';
  if (WANT.ALG_SHA3_256 && hash === algs.PSA_ALG_SHA3_256) return 'sha3-256';
  if (WANT.ALG_SHA3_384 && hash === algs.PSA_ALG_SHA3_384) return 'sha3-384';
  if (WANT.ALG_SHA3_512 && hash === algs.PSA_ALG_SHA3_512) return 'sha3-512';
  if (WANT.ALG_BLAKE2S_HASH256 && hash === algs.PSA_ALG_BLAKE2S_HASH256) return 'blake2s256';
  if (WANT.ALG_BLAKE2B_HASH512 && hash === algs.PSA_ALG_BLAKE2B_HASH512) return 'blake2b512';
  return fail(PSA_ERROR_NOT_SUPPORTED);
}

/** Runs a native call whose only way to fail is this one. */
export function orFail<Result>(status: number, call: () => Result): Result {
  try {
    return call();
  } catch {
    return fail(status);
  }
}

/** A native object cannot be wiped, only dropped. */
export function abort(operation: Operation<unknown>): void {
  operation.handle = undefined;
}

/** For whatever this build of OpenSSL may lack, or may refuse where the API does not. */
export function orDecline<Result>(call: () => Result): Result {
  return orFail(PSA_ERROR_NOT_SUPPORTED, call);
}
