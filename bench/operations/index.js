/**
 * The operations whose speed is measured. Each has:
 *
 * - `name`, `kind`, and `wants`: the options of its bundle, without `PSA_WANT_`;
 * - `ours`, and `noble` or `node` or both: each takes `{ psa, crypto, data }` and returns the call to be timed;
 * - perhaps `prepare`, which turns a plain message into `data`;
 * - perhaps `meaningOf`, for output that is random: it decrypts or verifies that, so that the sides can be compared.
 */
import { ciphers } from './ciphers.js';
import { curves } from './curves.js';
import { hashes } from './hashes.js';
import { lattices } from './lattices.js';
import { rsa } from './rsa.js';

export const OPERATIONS = [...hashes, ...ciphers, ...curves, ...lattices, ...rsa];

/** Whether its time depends on the length of a message. */
export const isBulk = ({ kind }) => !['public key', 'stretching', 'wrapping'].includes(kind);
