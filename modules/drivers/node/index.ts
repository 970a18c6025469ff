/** The `node` driver: `node:crypto` behind the driver interface. ../node.json says what it is asked for. */
export {
  hashClone as node_hash_clone,
  hashCompute as node_hash_compute,
  hashFinish as node_hash_finish,
  hashSetup as node_hash_setup,
  hashUpdate as node_hash_update,
} from './hash.js';
export { abort as node_hash_abort } from './support.js';
