/** The bundles and curves that the elliptic curve tests share. */
import { createPrivateKey, createPublicKey } from 'node:crypto';
import { loadBundle, seededRandom } from '../../../helpers/index.js';

export const SECP_R1 = 0x12;
export const SECP_K1 = 0x17;
export const BRAINPOOL = 0x30;
export const MONTGOMERY = 0x41;
export const EDWARDS = 0x42;

/** By OpenSSL's names. */
export const WEIERSTRASS = [
  ['prime192v1', SECP_R1, 192],
  ['secp224r1', SECP_R1, 224],
  ['prime256v1', SECP_R1, 256],
  ['secp384r1', SECP_R1, 384],
  ['secp521r1', SECP_R1, 521],
  ['secp192k1', SECP_K1, 192],
  ['secp224k1', SECP_K1, 225],
  ['secp256k1', SECP_K1, 256],
  ['brainpoolP256r1', BRAINPOOL, 256],
  ['brainpoolP384r1', BRAINPOOL, 384],
  ['brainpoolP512r1', BRAINPOOL, 512],
];

export const wants = (names) => names.trim().split(/\s+/).map((name) => `PSA_WANT_${name}`);

const EVERYTHING = wants(`
  ALG_ECDSA ALG_DETERMINISTIC_ECDSA ALG_ECDH ALG_PURE_EDDSA ALG_EDDSA_CTX ALG_ED25519PH ALG_ED448PH
  ALG_SHA_256 ALG_SHA_512 ALG_HKDF
  ECC_SECP_R1_192 ECC_SECP_R1_224 ECC_SECP_R1_256 ECC_SECP_R1_384 ECC_SECP_R1_521
  ECC_SECP_K1_192 ECC_SECP_K1_224 ECC_SECP_K1_256 ECC_BRAINPOOL_P_R1_256 ECC_BRAINPOOL_P_R1_384 ECC_BRAINPOOL_P_R1_512
  ECC_MONTGOMERY_255 ECC_MONTGOMERY_448 ECC_TWISTED_EDWARDS_255 ECC_TWISTED_EDWARDS_448
  KEY_TYPE_ECC_KEY_PAIR_BASIC KEY_TYPE_ECC_KEY_PAIR_GENERATE KEY_TYPE_ECC_KEY_PAIR_DERIVE
`);

const BUILDS = { balanced: {}, size: { optimize: 'size' }, es5: { target: 'es5' } };

/** A bundle with every curve. */
export const loadBuild = async (name) => (await loadBundle({ defines: EVERYTHING, ...BUILDS[name] })).psa;

/** `[name, psa]` for each kind of build. */
export async function everyBuild() {
  const loaded = [];
  for (const name of Object.keys(BUILDS)) loaded.push([name, await loadBuild(name)]);
  return loaded;
}

/** Starts a bundle afresh, with seeded entropy unless another source is given. */
export function restart(psa, random = seededRandom('entropy').bytes) {
  psa.mbedtls_psa_crypto_free();
  psa.psa_crypto_init({ random });
}

export const noEntropy = () => {
  throw new Error('no entropy');
};

/** Export, both ways of signing and verifying, and derivation. */
export const USAGE = 0x7001;
export const pairType = (family) => 0x7100 | family;
export const publicType = (family) => 0x4100 | family;

export const importPair = (psa, family, alg, data) =>
  psa.psa_import_key({ type: pairType(family), alg, usage: USAGE }, data);
export const importPublic = (psa, family, alg, data) =>
  psa.psa_import_key({ type: publicType(family), alg, usage: USAGE }, data);
export const generate = (psa, family, bits, alg) =>
  psa.psa_generate_key({ type: pairType(family), bits, alg, usage: USAGE });

/** node:crypto's key pair for a private key of X25519, X448, Ed25519 or Ed448, and the public key's bytes. */
export function nodePair(crv, secret) {
  const jwk = { kty: 'OKP', crv, x: '', d: Buffer.from(secret).toString('base64url') };
  const privateKey = createPrivateKey({ format: 'jwk', key: jwk });
  const publicKey = createPublicKey(privateKey);
  const point = new Uint8Array(Buffer.from(publicKey.export({ format: 'jwk' }).x, 'base64url'));
  return { privateKey, publicKey, point };
}

export function flipBit(data, index) {
  const changed = new Uint8Array(data);
  changed[index >> 3] ^= 1 << (index & 7);
  return changed;
}
