/** What both versions of ChaCha20 share. */
import { WANT } from '../../config.js';

/** XChaCha20 as a stream cipher counts blocks in 64 bits. Every other use is stopped before its 32 bits wrap. */
export const HAS_LONG_COUNTER = WANT.ALG_STREAM_CIPHER && WANT.KEY_TYPE_XCHACHA20;

export const CHACHA20_BLOCK_LENGTH = 64;

/** "expand 32-byte k", the first row of the state (RFC 8439, section 2.3). */
export const SIGMA = [0x61707865, 0x3320646e, 0x79622d32, 0x6b206574];
