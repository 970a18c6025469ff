/** Small applications, each written twice: `NAME.psa.js` and `NAME.noble.js` export the same `run`. */
import { ed25519, x25519 } from '@noble/curves/ed25519.js';
import { p256 } from '@noble/curves/nist.js';
import { sample } from '../operations/support.js';

const SECRET = sample(32, 1);
const NONCE = sample(12, 2);
const HEADER = sample(13, 3);
const MESSAGE = sample(100);

const KEY_PAIR = ['KEY_TYPE_ECC_KEY_PAIR_BASIC', 'KEY_TYPE_ECC_KEY_PAIR_IMPORT'];
const HKDF = ['ALG_HKDF', 'ALG_SHA_256'];
const GCM = ['ALG_GCM', 'KEY_TYPE_AES'];
const P256_VERIFY = ['ALG_ECDSA', 'ALG_SHA_256', 'ECC_SECP_R1_256', 'KEY_TYPE_ECC_PUBLIC_KEY'];
const X25519 = ['ALG_ECDH', 'ECC_MONTGOMERY_255', ...KEY_PAIR];

const share = () => x25519.getPublicKey(sample(32, 4));
const signedWithP256 = (message) => [p256.getPublicKey(SECRET, false), message, p256.sign(message, SECRET)];
const job = (name, title, wants, inputs) => ({ name, title, wants: [...new Set(wants)], inputs });

export const JOBS = [
  job('sha256', 'SHA-256', ['ALG_SHA_256'], () => [MESSAGE]),
  job('hmac-sha256', 'HMAC-SHA-256', ['ALG_HMAC', 'ALG_SHA_256', 'KEY_TYPE_HMAC'], () => [SECRET, MESSAGE]),
  job('hkdf-sha256', 'HKDF-SHA-256', HKDF, () => [SECRET, NONCE, HEADER]),
  job('aes-cmac', 'AES-CMAC', ['ALG_CMAC', 'KEY_TYPE_AES'], () => [SECRET, MESSAGE]),
  job('aes-gcm', 'AES-GCM', GCM, () => [SECRET, NONCE, HEADER, MESSAGE]),
  job('chacha20-poly1305', 'ChaCha20-Poly1305', ['ALG_CHACHA20_POLY1305', 'KEY_TYPE_CHACHA20'], () => [
    SECRET,
    NONCE,
    HEADER,
    MESSAGE,
  ]),
  job('x25519', 'X25519', X25519, () => [SECRET, share()]),
  job(
    'ed25519-verify',
    'Ed25519 verify',
    ['ALG_PURE_EDDSA', 'ALG_SHA_512', 'ECC_TWISTED_EDWARDS_255', 'KEY_TYPE_ECC_PUBLIC_KEY'],
    () => [ed25519.getPublicKey(SECRET), MESSAGE, ed25519.sign(MESSAGE, SECRET)],
  ),
  job('p256-verify', 'P-256 verify', P256_VERIFY, () => signedWithP256(MESSAGE)),
  job('p256-sign', 'P-256 sign', ['ALG_DETERMINISTIC_ECDSA', 'ALG_SHA_256', 'ECC_SECP_R1_256', ...KEY_PAIR], () => [
    SECRET,
    MESSAGE,
  ]),
  job('handshake', 'TLS 1.3 primitives', [...P256_VERIFY, ...X25519, ...HKDF, ...GCM], () => [
    ...signedWithP256(share()),
    SECRET,
    NONCE,
    MESSAGE,
  ]),
];
