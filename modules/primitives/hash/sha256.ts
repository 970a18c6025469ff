/** SHA-256 (FIPS 180-4). */
import {
  blockHashStateSize,
  finishBlockHash,
  startBlockHash,
  updateBlockHash,
  type BlockHash,
} from './merkle-damgard.js';
import { compressSha256, primeRoots } from './sha256-compact.js';

export const SHA256_STATE_SIZE = /* @__PURE__ */ blockHashStateSize(64);

export const sha256: BlockHash = {
  $digestLength: 32,
  $blockLength: 64,
  $stateSize: SHA256_STATE_SIZE,
  $startHash: startBlockHash,
  $updateHash: updateBlockHash,
  $finishHash: finishBlockHash,
  $initialize: (chain) => primeRoots(8, 2).forEach((word, i) => chain.setInt32(4 * i, word)),
  $compress: compressSha256,
};
