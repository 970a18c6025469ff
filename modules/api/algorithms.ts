/** The algorithms that have one fixed identifier. */

/** No algorithm. @when true */
export const PSA_ALG_NONE = 0;
/** In a signature policy, stands for every hash. @when HAS_SIGN */
export const PSA_ALG_ANY_HASH = 0x020000ff;
/** MD5, which is broken: for old protocols alone. @when WANT.ALG_MD5 */
export const PSA_ALG_MD5 = 0x02000003;
/** RIPEMD-160. @when WANT.ALG_RIPEMD160 */
export const PSA_ALG_RIPEMD160 = 0x02000004;
/** SHA-1, which is broken: for old protocols alone. @when WANT.ALG_SHA_1 */
export const PSA_ALG_SHA_1 = 0x02000005;
/** SHA-224. @when WANT.ALG_SHA_224 */
export const PSA_ALG_SHA_224 = 0x02000008;
/** SHA-256. @when WANT.ALG_SHA_256 */
export const PSA_ALG_SHA_256 = 0x02000009;
/** SHA-384. @when WANT.ALG_SHA_384 */
export const PSA_ALG_SHA_384 = 0x0200000a;
/** SHA-512. @when WANT.ALG_SHA_512 */
export const PSA_ALG_SHA_512 = 0x0200000b;
/** SHA-512/224. @when WANT.ALG_SHA_512_224 */
export const PSA_ALG_SHA_512_224 = 0x0200000c;
/** SHA-512/256. @when WANT.ALG_SHA_512_256 */
export const PSA_ALG_SHA_512_256 = 0x0200000d;
/** SHA-256, cut to 192 bits. @when WANT.ALG_SHA_256_192 */
export const PSA_ALG_SHA_256_192 = 0x0200000e;
/** SHA3-224. @when WANT.ALG_SHA3_224 */
export const PSA_ALG_SHA3_224 = 0x02000010;
/** SHA3-256. @when WANT.ALG_SHA3_256 */
export const PSA_ALG_SHA3_256 = 0x02000011;
/** SHA3-384. @when WANT.ALG_SHA3_384 */
export const PSA_ALG_SHA3_384 = 0x02000012;
/** SHA3-512. @when WANT.ALG_SHA3_512 */
export const PSA_ALG_SHA3_512 = 0x02000013;
/** 512 bits of SHAKE256. @when WANT.ALG_SHAKE256_512 */
export const PSA_ALG_SHAKE256_512 = 0x02000015;
/** 256 bits of SHAKE128. @when WANT.ALG_SHAKE128_256 */
export const PSA_ALG_SHAKE128_256 = 0x02000016;
/** 192 bits of SHAKE256. @when WANT.ALG_SHAKE256_192 */
export const PSA_ALG_SHAKE256_192 = 0x02000017;
/** 256 bits of SHAKE256. @when WANT.ALG_SHAKE256_256 */
export const PSA_ALG_SHAKE256_256 = 0x02000018;
/** Ascon-Hash256. @when WANT.ALG_ASCON_HASH256 */
export const PSA_ALG_ASCON_HASH256 = 0x02000019;
/** BLAKE2s-256. @when WANT.ALG_BLAKE2S_HASH256 */
export const PSA_ALG_BLAKE2S_HASH256 = 0x0200001c;
/** BLAKE2b-512. @when WANT.ALG_BLAKE2B_HASH512 */
export const PSA_ALG_BLAKE2B_HASH512 = 0x0200001e;
/** The SHAKE128 extendable-output function. @when WANT.ALG_SHAKE128 */
export const PSA_ALG_SHAKE128 = 0x0d000100;
/** The SHAKE256 extendable-output function. @when WANT.ALG_SHAKE256 */
export const PSA_ALG_SHAKE256 = 0x0d000200;
/** Ascon-XOF128. @when WANT.ALG_ASCON_XOF128 */
export const PSA_ALG_ASCON_XOF128 = 0x0d000300;
/** Ascon-CXOF128, which takes a context. @when WANT.ALG_ASCON_CXOF128 */
export const PSA_ALG_ASCON_CXOF128 = 0x0d008300;
/** CMAC on a block cipher. @when WANT.ALG_CMAC */
export const PSA_ALG_CMAC = 0x03c00200;
/** The stream cipher that the key's type names. @when WANT.ALG_STREAM_CIPHER */
export const PSA_ALG_STREAM_CIPHER = 0x04800100;
/** Counter mode. @when WANT.ALG_CTR */
export const PSA_ALG_CTR = 0x04c01000;
/** CCM* with no authentication. @when WANT.ALG_CCM_STAR_NO_TAG */
export const PSA_ALG_CCM_STAR_NO_TAG = 0x04c01300;
/** In a policy, permits CCM* with no tag or one of 4, 8 or 16 bytes. @when WANT.ALG_CCM_STAR_NO_TAG */
export const PSA_ALG_CCM_STAR_ANY_TAG = 0x04c09300;
/** Cipher feedback mode. @when WANT.ALG_CFB */
export const PSA_ALG_CFB = 0x04c01100;
/** Output feedback mode. @when WANT.ALG_OFB */
export const PSA_ALG_OFB = 0x04c01200;
/** XTS mode, with a key of twice the cipher's length. @when WANT.ALG_XTS */
export const PSA_ALG_XTS = 0x0440ff00;
/** Whole blocks, each encrypted alone. @when WANT.ALG_ECB_NO_PADDING */
export const PSA_ALG_ECB_NO_PADDING = 0x04404400;
/** CBC on whole blocks. @when WANT.ALG_CBC_NO_PADDING */
export const PSA_ALG_CBC_NO_PADDING = 0x04404000;
/** CBC with PKCS#7 padding. @when WANT.ALG_CBC_PKCS7 */
export const PSA_ALG_CBC_PKCS7 = 0x04404100;
/** CCM with a 16-byte tag. @when WANT.ALG_CCM */
export const PSA_ALG_CCM = 0x05500100;
/** GCM with a 16-byte tag. @when WANT.ALG_GCM */
export const PSA_ALG_GCM = 0x05500200;
/** ChaCha20-Poly1305. @when WANT.ALG_CHACHA20_POLY1305 */
export const PSA_ALG_CHACHA20_POLY1305 = 0x05100500;
/** XChaCha20-Poly1305. @when WANT.ALG_XCHACHA20_POLY1305 */
export const PSA_ALG_XCHACHA20_POLY1305 = 0x05100600;
/** Ascon-AEAD128. @when WANT.ALG_ASCON_AEAD128 */
export const PSA_ALG_ASCON_AEAD128 = 0x05100700;
/** Key wrapping without padding (RFC 3394). @when WANT.ALG_KW */
export const PSA_ALG_KW = 0x0b400100;
/** Key wrapping with padding (RFC 5649). @when WANT.ALG_KWP */
export const PSA_ALG_KWP = 0x0bc00200;
/** The SP 800-108 counter KDF on CMAC. @when WANT.ALG_SP800_108_COUNTER_CMAC */
export const PSA_ALG_SP800_108_COUNTER_CMAC = 0x08000800;
/** Turns an EC J-PAKE secret into a TLS 1.2 premaster secret. @when WANT.ALG_TLS12_ECJPAKE_TO_PMS */
export const PSA_ALG_TLS12_ECJPAKE_TO_PMS = 0x08000609;
/** PBKDF2 on AES-CMAC-PRF-128. @when WANT.ALG_PBKDF2_AES_CMAC_PRF_128 */
export const PSA_ALG_PBKDF2_AES_CMAC_PRF_128 = 0x08800200;
/** An RSA PKCS#1 v1.5 signature of bytes that the caller has encoded. @when WANT.ALG_RSA_PKCS1V15_SIGN_RAW */
export const PSA_ALG_RSA_PKCS1V15_SIGN_RAW = 0x06000200;
/** Randomized ECDSA of a hash of any kind. @when WANT.ALG_ECDSA_ANY */
export const PSA_ALG_ECDSA_ANY = 0x06000600;
/** Ed25519 or Ed448. @when WANT.ALG_PURE_EDDSA */
export const PSA_ALG_PURE_EDDSA = 0x06000800;
/** Ed25519ctx, or Ed448 with a context. @when WANT.ALG_EDDSA_CTX */
export const PSA_ALG_EDDSA_CTX = 0x06000a00;
/** Ed25519 of a SHA-512 hash. @when WANT.ALG_ED25519PH */
export const PSA_ALG_ED25519PH = 0x0600090b;
/** Ed448 of a SHAKE256 hash. @when WANT.ALG_ED448PH */
export const PSA_ALG_ED448PH = 0x06000915;
/** Hedged SLH-DSA. @when WANT.ALG_SLH_DSA */
export const PSA_ALG_SLH_DSA = 0x06004000;
/** Deterministic SLH-DSA. @when WANT.ALG_DETERMINISTIC_SLH_DSA */
export const PSA_ALG_DETERMINISTIC_SLH_DSA = 0x06004100;
/** Hedged ML-DSA. @when WANT.ALG_ML_DSA */
export const PSA_ALG_ML_DSA = 0x06004400;
/** Deterministic ML-DSA. @when WANT.ALG_DETERMINISTIC_ML_DSA */
export const PSA_ALG_DETERMINISTIC_ML_DSA = 0x06004500;
/** Leighton-Micali signatures, for verifying. @when WANT.ALG_LMS */
export const PSA_ALG_LMS = 0x06004800;
/** Hierarchical LMS signatures, for verifying. @when WANT.ALG_HSS */
export const PSA_ALG_HSS = 0x06004900;
/** RSA PKCS#1 v1.5 encryption. @when WANT.ALG_RSA_PKCS1V15_CRYPT */
export const PSA_ALG_RSA_PKCS1V15_CRYPT = 0x07000200;
/** Finite-field Diffie-Hellman. @when WANT.ALG_FFDH */
export const PSA_ALG_FFDH = 0x09010000;
/** Elliptic-curve Diffie-Hellman. @when WANT.ALG_ECDH */
export const PSA_ALG_ECDH = 0x09020000;
/** ML-KEM key encapsulation. @when WANT.ALG_ML_KEM */
export const PSA_ALG_ML_KEM = 0x0c000200;
/** SPAKE2+ as Matter uses it. @when WANT.ALG_SPAKE2P_MATTER */
export const PSA_ALG_SPAKE2P_MATTER = 0x0a000609;
