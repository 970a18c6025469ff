/** The fields and kinds of algorithm identifiers (PSA Crypto API, "Algorithm and key type encoding"), unchecked. */
import { PSA_ALG_ECDH, PSA_ALG_FFDH, PSA_ALG_NONE } from './algorithms.js';

/** Marks a MAC or AEAD policy whose length is a minimum. */
export const AT_LEAST_FLAG = 0x8000;
/** Set in the deterministic form of ECDSA, ML-DSA and SLH-DSA. */
export const DETERMINISTIC_FLAG = 0x100;
const LENGTH_FIELD = 0x3f0000;

function category(alg: number): number {
  return (alg >> 24) & 0x7f;
}

/** An algorithm without its hash. */
export function scheme(alg: number): number {
  return alg >> 8;
}

/** The hash that an algorithm is built on. */
export function hashPart(alg: number): number {
  return alg & 0xff ? 0x02000000 | (alg & 0xff) : PSA_ALG_NONE;
}

/** Whether `alg` is, or is built on, the hash `hashAlg`. */
export function usesHash(alg: number, hashAlg: number): boolean {
  return (alg & 0xff) === (hashAlg & 0xff);
}

/** The length of a MAC or a tag in its identifier. For a MAC, 0 is the full length. */
export function encodedLength(alg: number): number {
  return (alg >> 16) & 0x3f;
}

/** A MAC or AEAD with exactly this length. */
export function withLength(alg: number, length: number): number {
  return ((alg & ~(LENGTH_FIELD | AT_LEAST_FLAG)) | ((length << 16) & LENGTH_FIELD)) >>> 0;
}

/** Whether two MACs or AEADs, or policies for them, are the same but for their length. */
export function differInLengthAlone(a: number, b: number): boolean {
  return !((a ^ b) & ~(LENGTH_FIELD | AT_LEAST_FLAG));
}

export function agreementBase(alg: number): number {
  return alg & 0xff7f0000;
}

export function agreementKdf(alg: number): number {
  return alg & 0xfe80ffff;
}

export function isHash(alg: number): boolean {
  return category(alg) === 0x02;
}

export function isXof(alg: number): boolean {
  return category(alg) === 0x0d;
}

export function isMac(alg: number): boolean {
  return category(alg) === 0x03;
}

export function isCipher(alg: number): boolean {
  return category(alg) === 0x04;
}

export function isAead(alg: number): boolean {
  return category(alg) === 0x05;
}

export function isSign(alg: number): boolean {
  return category(alg) === 0x06;
}

export function isAsymmetricEncryption(alg: number): boolean {
  return category(alg) === 0x07;
}

export function isKeyDerivation(alg: number): boolean {
  return category(alg) === 0x08;
}

export function isKeyAgreement(alg: number): boolean {
  return category(alg) === 0x09;
}

export function isPake(alg: number): boolean {
  return category(alg) === 0x0a;
}

export function isKeyWrap(alg: number): boolean {
  return category(alg) === 0x0b;
}

export function isKeyEncapsulation(alg: number): boolean {
  return category(alg) === 0x0c;
}

export function isBlake2Hash(alg: number): boolean {
  return (alg & 0x7ffffffc) === 0x0200001c;
}

export function isHmac(alg: number): boolean {
  return (alg & 0x7fc07f00) === 0x03800000;
}

export function isBlockCipherMac(alg: number): boolean {
  return (alg & 0x7fc00000) === 0x03c00000;
}

export function isStreamCipher(alg: number): boolean {
  return (alg & 0x7f800000) === 0x04800000;
}

export function isAeadOnBlockCipher(alg: number): boolean {
  return (alg & 0x7f400000) === 0x05400000;
}

export function isKeyDerivationStretching(alg: number): boolean {
  return (alg & 0x7f800000) === 0x08800000;
}

export function isHkdf(alg: number): boolean {
  return scheme(alg) === 0x080001;
}

export function isHkdfExtract(alg: number): boolean {
  return scheme(alg) === 0x080004;
}

export function isHkdfExpand(alg: number): boolean {
  return scheme(alg) === 0x080005;
}

export function isSp800108CounterHmac(alg: number): boolean {
  return scheme(alg) === 0x080007;
}

export function isTls12Prf(alg: number): boolean {
  return scheme(alg) === 0x080002;
}

export function isTls12PskToMs(alg: number): boolean {
  return scheme(alg) === 0x080003;
}

export function isPbkdf2Hmac(alg: number): boolean {
  return scheme(alg) === 0x088001;
}

export function isRsaPkcs1v15Sign(alg: number): boolean {
  return scheme(alg) === 0x060002;
}

export function isRsaPss(alg: number): boolean {
  return (scheme(alg) & ~0x10) === 0x060003;
}

export function isRsaPssAnySalt(alg: number): boolean {
  return scheme(alg) === 0x060013;
}

export function isRsaPssStandardSalt(alg: number): boolean {
  return scheme(alg) === 0x060003;
}

export function isEcdsa(alg: number): boolean {
  return (scheme(alg) & ~1) === 0x060006;
}

export function isRandomizedEcdsa(alg: number): boolean {
  return scheme(alg) === 0x060006;
}

export function isDeterministicEcdsa(alg: number): boolean {
  return scheme(alg) === 0x060007;
}

export function isHashEddsa(alg: number): boolean {
  return scheme(alg) === 0x060009;
}

export function isSlhDsa(alg: number): boolean {
  return (alg & ~0x100) === 0x06004000;
}

export function isHashSlhDsa(alg: number): boolean {
  return (scheme(alg) & ~1) === 0x060042;
}

export function isHedgedHashSlhDsa(alg: number): boolean {
  return scheme(alg) === 0x060042;
}

export function isDeterministicHashSlhDsa(alg: number): boolean {
  return scheme(alg) === 0x060043;
}

export function isMlDsa(alg: number): boolean {
  return (alg & ~0x100) === 0x06004400;
}

export function isHashMlDsa(alg: number): boolean {
  return (scheme(alg) & ~1) === 0x060046;
}

export function isHedgedHashMlDsa(alg: number): boolean {
  return scheme(alg) === 0x060046;
}

export function isDeterministicHashMlDsa(alg: number): boolean {
  return scheme(alg) === 0x060047;
}

export function isRsaOaep(alg: number): boolean {
  return scheme(alg) === 0x070003;
}

export function isStandaloneKeyAgreement(alg: number): boolean {
  return (alg & 0x7f00ffff) === 0x09000000;
}

export function isFfdh(alg: number): boolean {
  return (alg & 0x7f7f0000) === PSA_ALG_FFDH;
}

export function isEcdh(alg: number): boolean {
  return (alg & 0x7f7f0000) === PSA_ALG_ECDH;
}

export function isJpake(alg: number): boolean {
  return scheme(alg) === 0x0a0001;
}

export function isSpake2p(alg: number): boolean {
  return (scheme(alg) & ~3) === 0x0a0004;
}

export function isSpake2pHmac(alg: number): boolean {
  return scheme(alg) === 0x0a0004;
}

export function isSpake2pCmac(alg: number): boolean {
  return scheme(alg) === 0x0a0005;
}
