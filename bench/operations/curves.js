/** Signatures and key agreement on elliptic curves. */
import { ed25519, x25519 } from '@noble/curves/ed25519.js';
import { ed448, x448 } from '@noble/curves/ed448.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { importKey, sample, withoutNode } from './support.js';

const MESSAGE = sample(64);
const KEY_PAIR = ['KEY_TYPE_ECC_KEY_PAIR_BASIC', 'KEY_TYPE_ECC_KEY_PAIR_IMPORT'];
/** PSA neither makes nor demands a low S. */
const ANY_S = { lowS: false };

/** Node's object for a private key, or with no `secret` for a public one. */
function nativeKey(crypto, { name }, point, secret) {
  const text = (bytes) => Buffer.from(bytes).toString('base64url');
  const middle = (point.length + 1) / 2;
  const key = name.startsWith('P-')
    ? { kty: 'EC', crv: name, x: text(point.subarray(1, middle)), y: text(point.subarray(middle)) }
    : { kty: 'OKP', crv: name, x: text(point) };
  return secret
    ? crypto.createPrivateKey({ format: 'jwk', key: { ...key, d: text(secret) } })
    : crypto.createPublicKey({ format: 'jwk', key });
}

const keyType = (psa, part, { family }) => psa[`PSA_KEY_TYPE_ECC_${part}`](psa[`PSA_ECC_FAMILY_${family}`]);
const curveOption = ({ family, bits }) => `ECC_${family}_${bits}`;

/** P-521's first byte holds one bit. */
const secretOf = ({ length, bits }, seed) => sample(length, seed).fill(1, 0, bits === 521 ? 1 : 0);

function signing(curve, scheme) {
  const secret = secretOf(curve, 1);
  const sign = () => curve.noble.sign(MESSAGE, secret, scheme.settings);
  return {
    name: `${curve.name} sign`,
    kind: 'public key',
    wants: [...scheme.wants, curveOption(curve), ...KEY_PAIR],
    meaningOf: ({ output }) => curve.noble.verify(output, MESSAGE, curve.publicOf(secret), scheme.settings),
    ours({ psa }) {
      const alg = scheme.algorithm(psa);
      const key = importKey(psa, keyType(psa, 'KEY_PAIR', curve), alg, ['SIGN_MESSAGE'], secret);
      return () => psa.psa_sign_message(key, alg, MESSAGE);
    },
    noble: () => sign,
    node({ crypto }) {
      const key = nativeKey(crypto, curve, curve.publicOf(secret), secret);
      return () => crypto.sign(scheme.nodeHash, MESSAGE, { key, dsaEncoding: 'ieee-p1363' });
    },
  };
}

function verifying(curve, scheme) {
  const secret = secretOf(curve, 1);
  return {
    name: `${curve.name} verify`,
    kind: 'public key',
    wants: [...scheme.wants, curveOption(curve), 'KEY_TYPE_ECC_PUBLIC_KEY'],
    prepare: () => ({ point: curve.publicOf(secret), signature: curve.noble.sign(MESSAGE, secret, scheme.settings) }),
    ours({ psa, data: { point, signature } }) {
      const alg = scheme.algorithm(psa);
      const key = importKey(psa, keyType(psa, 'PUBLIC_KEY', curve), alg, ['VERIFY_MESSAGE'], point);
      return () => {
        psa.psa_verify_message(key, alg, MESSAGE, signature);
        return true;
      };
    },
    noble: ({ data }) => () => curve.noble.verify(data.signature, MESSAGE, data.point, scheme.settings),
    node({ crypto, data }) {
      const key = nativeKey(crypto, curve, data.point);
      return () => crypto.verify(scheme.nodeHash, MESSAGE, { key, dsaEncoding: 'ieee-p1363' }, data.signature);
    },
  };
}

/** The peer's key comes as bytes, so each side parses it in each call. */
function agreeing(curve) {
  const secret = secretOf(curve, 1);
  return {
    name: `${curve.name} agree`,
    kind: 'public key',
    wants: ['ALG_ECDH', curveOption(curve), ...KEY_PAIR],
    prepare: () => curve.publicOf(secretOf(curve, 2)),
    ours({ psa, data }) {
      const key = importKey(psa, keyType(psa, 'KEY_PAIR', curve), psa.PSA_ALG_ECDH, ['DERIVE'], secret);
      return () => psa.psa_raw_key_agreement(psa.PSA_ALG_ECDH, key, data);
    },
    noble: ({ data }) => () => curve.noble.getSharedSecret(secret, data).subarray(-curve.length),
    node({ crypto, data }) {
      const privateKey = nativeKey(crypto, curve, curve.publicOf(secret), secret);
      return () => crypto.diffieHellman({ privateKey, publicKey: nativeKey(crypto, curve, data) });
    },
  };
}

function weierstrass(name, family, bits, hashBits, noble) {
  const publicOf = (secret) => noble.getPublicKey(secret, false);
  const curve = { name, family, bits, length: Math.ceil(bits / 8), noble, publicOf };
  const ecdsa = {
    wants: ['ALG_ECDSA', `ALG_SHA_${hashBits}`],
    algorithm: (psa) => psa.PSA_ALG_ECDSA(psa[`PSA_ALG_SHA_${hashBits}`]),
    settings: ANY_S,
    nodeHash: `sha${hashBits}`,
  };
  return [signing(curve, ecdsa), verifying(curve, ecdsa), agreeing(curve)];
}

const curveOf = (name, family, bits, length, noble) =>
  ({ name, family, bits, length, noble, publicOf: (secret) => noble.getPublicKey(secret) });

function edwards(name, bits, length, hash, noble) {
  const curve = curveOf(name, 'TWISTED_EDWARDS', bits, length, noble);
  const eddsa = { wants: ['ALG_PURE_EDDSA', hash], algorithm: (psa) => psa.PSA_ALG_PURE_EDDSA, nodeHash: null };
  return [signing(curve, eddsa), verifying(curve, eddsa)];
}

export const curves = [
  ...weierstrass('P-256', 'SECP_R1', 256, 256, p256),
  ...weierstrass('P-384', 'SECP_R1', 384, 384, p384),
  ...edwards('Ed25519', 255, 32, 'ALG_SHA_512', ed25519),
  agreeing(curveOf('X25519', 'MONTGOMERY', 255, 32, x25519)),
  ...[
    ...weierstrass('P-521', 'SECP_R1', 521, 512, p521),
    ...weierstrass('secp256k1', 'SECP_K1', 256, 256, secp256k1),
    ...edwards('Ed448', 448, 57, 'ALG_SHAKE256_512', ed448),
    agreeing(curveOf('X448', 'MONTGOMERY', 448, 56, x448)),
  ].map(withoutNode),
];
