/** What both versions of ChaCha20 share. */

export const CHACHA20_BLOCK_LENGTH = 64;

/** "expand 32-byte k", the first row of the state (RFC 8439, section 2.3). */
export const SIGMA = [0x61707865, 0x3320646e, 0x79622d32, 0x6b206574];
