/** What the token does with a private key: signing, decrypting and key agreement. */
import * as kinds from '../../api/algorithm-kinds.js';
import * as algs from '../../api/algorithms.js';
import { hashLength } from '../../api/hash-sizes.js';
import { publicTypeOf } from '../../api/key-kinds.js';
import { bitsToBytes } from '../../api/key-sizes.js';
import { PSA_ERROR_INVALID_PADDING, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { concat, copyOf, newBytes, range } from '../../base/bytes.js';
import { ensure, fail } from '../../base/errors.js';
import { WANT } from '../../config.js';
import { checkKey } from '../../dispatch/keys.js';
import { digestInfo } from '../../mechanisms/rsa/pkcs1-signature.js';
import { pkcs11js, type Mechanism } from './binding.js';
import { refuse, type Exception } from './errors.js';
import { isRsa, localDraft, toLength, type Attributes } from './formats.js';
import { attribute, destroyObject, privateKeyAt, read } from './objects.js';
import { onToken } from './session.js';

// pkcs11js has no names for these two.
const CKM_EDDSA = 0x1057;
const CKZ_DATA_SPECIFIED = 1;

const PKCS1_OVERHEAD = 11;
/** As in Mbed TLS, a PSS salt may be this much shorter than the hash, where the key is too small for both. */
const MAX_SALT_SHORTFALL = 2;

/** The mechanism that serves an algorithm or a policy, if any does. */
export function mechanismFor(alg: number): number | undefined {
  if (kinds.isEcdsa(alg)) return pkcs11js.CKM_ECDSA;
  if (kinds.isEcdh(alg)) return pkcs11js.CKM_ECDH1_DERIVE;
  if (alg === algs.PSA_ALG_PURE_EDDSA) return CKM_EDDSA;
  if (kinds.isRsaPss(alg)) return pkcs11js.CKM_RSA_PKCS_PSS;
  if (kinds.isRsaOaep(alg)) return pkcs11js.CKM_RSA_PKCS_OAEP;
  return kinds.isRsaPkcs1v15Sign(alg) || alg === algs.PSA_ALG_RSA_PKCS1V15_CRYPT ? pkcs11js.CKM_RSA_PKCS : undefined;
}

function withParameter(alg: number, parameter: object | undefined): Mechanism {
  return { mechanism: mechanismFor(alg) as number, parameter };
}

function hashParameters(alg: number): { hashAlg: number; mgf: number } {
  const uses = (hash: number): boolean => kinds.usesHash(alg, hash);
  if (uses(algs.PSA_ALG_SHA_1)) return { hashAlg: pkcs11js.CKM_SHA_1, mgf: pkcs11js.CKG_MGF1_SHA1 };
  if (uses(algs.PSA_ALG_SHA_224)) return { hashAlg: pkcs11js.CKM_SHA224, mgf: pkcs11js.CKG_MGF1_SHA224 };
  if (uses(algs.PSA_ALG_SHA_256)) return { hashAlg: pkcs11js.CKM_SHA256, mgf: pkcs11js.CKG_MGF1_SHA256 };
  if (uses(algs.PSA_ALG_SHA_384)) return { hashAlg: pkcs11js.CKM_SHA384, mgf: pkcs11js.CKG_MGF1_SHA384 };
  if (uses(algs.PSA_ALG_SHA_512)) return { hashAlg: pkcs11js.CKM_SHA512, mgf: pkcs11js.CKG_MGF1_SHA512 };
  return fail(PSA_ERROR_NOT_SUPPORTED);
}

function pssParameter(alg: number, keyLength: number, hash: Uint8Array): object {
  const saltLen = Math.min(hash.length, keyLength - hash.length - 2);
  ensure(hash.length === hashLength(alg) && saltLen >= hash.length - MAX_SALT_SHORTFALL);
  return { type: pkcs11js.CK_PARAMS_RSA_PSS, ...hashParameters(alg), saltLen };
}

function pkcs1Payload(alg: number, keyLength: number, hash: Uint8Array): Uint8Array {
  const payload = alg === algs.PSA_ALG_RSA_PKCS1V15_SIGN_RAW ? hash : digestInfo(alg, hash);
  ensure(payload.length + PKCS1_OVERHEAD <= keyLength);
  return payload;
}

/** A copy that has an address even if it is empty. Tokens refuse a null pointer, and may leave the operation open. */
function addressable(bytes: Uint8Array): Uint8Array {
  return range(concat([bytes, [0]]), 0, bytes.length);
}

/** How some tokens turn down a mechanism's parameters. */
const badParameter = (): Exception => [/^ARGUMENTS_BAD$/, PSA_ERROR_NOT_SUPPORTED];

/** The input is a hash, but for EdDSA. */
export function sign(attributes: Attributes, reference: Uint8Array, alg: number, input: Uint8Array): Uint8Array {
  const length = bitsToBytes(attributes.bits);
  const parameter = WANT.ALG_RSA_PSS && kinds.isRsaPss(alg) ? pssParameter(alg, length, input) : undefined;
  const isPkcs1 = WANT.ALG_RSA_PKCS1V15_SIGN && kinds.isRsaPkcs1v15Sign(alg);
  const payload = addressable(isPkcs1 ? pkcs1Payload(alg, length, input) : input);
  const signature = newBytes(isRsa(attributes) ? length : 2 * length);
  const key = privateKeyAt(reference);
  onToken((cryptoki, session) => cryptoki.C_SignInit(session, withParameter(alg, parameter), key), badParameter());
  return onToken((cryptoki, session) => cryptoki.C_Sign(session, payload, signature));
}

export function decrypt(
  _attributes: Attributes,
  reference: Uint8Array,
  alg: number,
  input: Uint8Array,
  salt: Uint8Array,
): Uint8Array {
  // A token that ignores the label would accept a ciphertext that was made without it, and SoftHSM2 2.6 is one.
  if (salt.length) refuse(PSA_ERROR_NOT_SUPPORTED, 'OAEP takes no label here');
  const parameter = kinds.isRsaOaep(alg)
    ? { type: pkcs11js.CK_PARAMS_RSA_OAEP, ...hashParameters(alg), source: CKZ_DATA_SPECIFIED }
    : undefined;
  const key = privateKeyAt(reference);
  onToken((cryptoki, session) => cryptoki.C_DecryptInit(session, withParameter(alg, parameter), key), badParameter());
  // One status for every way that a token refuses a ciphertext, so that none tells more than another.
  const badCiphertext: Exception = [/DATA_|^(GENERAL_ERROR|FUNCTION_FAILED)$/, PSA_ERROR_INVALID_PADDING];
  return onToken((cryptoki, session) => cryptoki.C_Decrypt(session, input, newBytes(input.length)), badCiphertext);
}

export function agree({ type, bits }: Attributes, reference: Uint8Array, alg: number, peerKey: Uint8Array): Uint8Array {
  // A point off the curve would leak the key from a token that does not check.
  const publicData = copyOf(peerKey);
  checkKey(localDraft({ type: publicTypeOf(type), bits }), publicData);
  const length = bitsToBytes(bits);
  const mechanism = withParameter(alg, { type: pkcs11js.CK_PARAMS_EC_DH, kdf: pkcs11js.CKD_NULL, publicData });
  const key = privateKeyAt(reference);
  const secret = onToken((cryptoki, session) =>
    cryptoki.C_DeriveKey(session, mechanism, key, [
      attribute(pkcs11js.CKA_CLASS, pkcs11js.CKO_SECRET_KEY),
      attribute(pkcs11js.CKA_KEY_TYPE, pkcs11js.CKK_GENERIC_SECRET),
      attribute(pkcs11js.CKA_VALUE_LEN, length),
      attribute(pkcs11js.CKA_TOKEN, false),
      attribute(pkcs11js.CKA_SENSITIVE, false),
      attribute(pkcs11js.CKA_EXTRACTABLE, true),
    ]),
  );
  try {
    return toLength(read(secret, pkcs11js.CKA_VALUE), length);
  } finally {
    destroyObject(secret);
  }
}
