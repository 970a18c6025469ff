/** PBKDF2 by drivers, so that its iterations need not each be a call. */
import { PSA_ALG_PBKDF2_HMAC } from '../../api/algorithm-macros.js';
import { hashPart } from '../../api/algorithm-kinds.js';
import { hashLength } from '../../api/hash-sizes.js';
import { copyOf, range, withSecret } from '../../base/bytes.js';
import { bytesFrom, callDriver, tryRoutes } from './call.js';
import { withMessage } from './hash.js';
import * as table from './table.js';

/** A driver starts from the first block each time, so further on the library's own loop is the quicker. */
const MAX_BLOCKS = 8;

/** The block with this number, counted from 1. `hashAlg` is anything whose low byte names the hash. */
export function pbkdf2BlockByDriver(
  hashAlg: number,
  password: Uint8Array,
  saltParts: readonly Uint8Array[],
  iterations: number,
  counter: number,
): Uint8Array | undefined {
  if (counter > MAX_BLOCKS) return undefined;
  const alg = PSA_ALG_PBKDF2_HMAC(hashPart(hashAlg));
  const length = counter * hashLength(alg);
  return tryRoutes(table.pbkdf2_compute, alg, undefined, ({ $entryPoint }) => {
    const result = withMessage(saltParts, (salt) => callDriver($entryPoint, [alg, password, salt, iterations, length]));
    return withSecret(bytesFrom(result, length), (blocks) => copyOf(range(blocks, length - hashLength(alg))));
  });
}
