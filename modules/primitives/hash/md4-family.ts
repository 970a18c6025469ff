/** What MD5, SHA-1 and RIPEMD-160 inherit from MD4. */

export const initialMd5 = (): number[] => [0x67452301, 0xefcdab89 | 0, 0x98badcfe | 0, 0x10325476];

/** RIPEMD-160 starts from the same words. */
export const initialSha1 = (): number[] => [0x67452301, 0xefcdab89 | 0, 0x98badcfe | 0, 0x10325476, 0xc3d2e1f0 | 0];
