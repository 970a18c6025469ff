/** Moves keys between PK contexts and the key store, by the rules of Mbed TLS's `pk.c`. */
import { hashPart, isRsaOaep, isRsaPss, usesHash } from '../../api/algorithm-kinds.js';
import * as macros from '../../api/algorithm-macros.js';
import * as algs from '../../api/algorithms.js';
import * as usages from '../../api/key-attributes.js';
import { isEccKey, isKeyPair, isPublicKey, isRsaKey, publicTypeOf } from '../../api/key-kinds.js';
import { change, checkUint32 } from '../../base/arguments.js';
import { withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { WANT } from '../../config.js';
import { exportPublicKey } from '../../dispatch/keys.js';
import { isEdwardsKey, isMontgomeryKey } from '../../mechanisms/ecc/families.js';
import { isRsa } from '../../mechanisms/key-files/algorithm-identifier.js';
import { checkedKey, type FileKey } from '../../mechanisms/key-files/file-key.js';
import { readAttributes, type psa_key_attributes_t } from '../keys/create.js';
import { psa_export_key, psa_export_public_key, psa_get_key_attributes, psa_import_key } from '../keys/management.js';
import { fileKeyIn, fill, keyPairIn, type mbedtls_pk_context } from './context.js';

const HASH_USAGES = usages.PSA_KEY_USAGE_SIGN_HASH | usages.PSA_KEY_USAGE_VERIFY_HASH;
const SIGNATURE_USAGES = HASH_USAGES | usages.PSA_KEY_USAGE_SIGN_MESSAGE | usages.PSA_KEY_USAGE_VERIFY_MESSAGE;
const PUBLIC_USAGES =
  usages.PSA_KEY_USAGE_VERIFY_HASH | usages.PSA_KEY_USAGE_VERIFY_MESSAGE | usages.PSA_KEY_USAGE_ENCRYPT;

/** The usage that undoes a private one. */
function counterpartOf(usage: number): number {
  if (usage === usages.PSA_KEY_USAGE_SIGN_HASH) return usages.PSA_KEY_USAGE_VERIFY_HASH;
  if (usage === usages.PSA_KEY_USAGE_SIGN_MESSAGE) return usages.PSA_KEY_USAGE_VERIFY_MESSAGE;
  return usage === usages.PSA_KEY_USAGE_DECRYPT ? usages.PSA_KEY_USAGE_ENCRYPT : 0;
}

/** The padding is that of PKCS#1 v1.5, unless the key was copied from one whose policy is PSS or OAEP. */
function rsaPolicy({ $alg: source }: Key, usage: number): number {
  const isV21 = isRsaOaep(source) || isRsaPss(source);
  if (usage & SIGNATURE_USAGES) {
    const anyHash = algs.PSA_ALG_ANY_HASH;
    return isV21 ? macros.PSA_ALG_RSA_PSS_ANY_SALT(anyHash) : macros.PSA_ALG_RSA_PKCS1V15_SIGN(anyHash);
  }
  ensure(usage === usages.PSA_KEY_USAGE_ENCRYPT || usage === usages.PSA_KEY_USAGE_DECRYPT);
  if (!isV21) return algs.PSA_ALG_RSA_PKCS1V15_CRYPT;
  return macros.PSA_ALG_RSA_OAEP(usesHash(source, algs.PSA_ALG_ANY_HASH) ? algs.PSA_ALG_NONE : hashPart(source));
}

function eccPolicy({ $heldKey: key, $isForEcdhAlone }: FileKey, usage: number): number {
  if (usage === usages.PSA_KEY_USAGE_DERIVE && !isEdwardsKey(key.$type)) return algs.PSA_ALG_ECDH;
  ensure(usage & SIGNATURE_USAGES && !$isForEcdhAlone && !isMontgomeryKey(key.$type));
  if (isEdwardsKey(key.$type)) {
    if (!(usage & HASH_USAGES)) return algs.PSA_ALG_PURE_EDDSA;
    return key.$bits === 255 ? algs.PSA_ALG_ED25519PH : algs.PSA_ALG_ED448PH;
  }
  if (WANT.ALG_DETERMINISTIC_ECDSA) return macros.PSA_ALG_DETERMINISTIC_ECDSA(algs.PSA_ALG_ANY_HASH);
  return macros.PSA_ALG_ECDSA(algs.PSA_ALG_ANY_HASH);
}

/**
 * Sets the type, size and policy that suit the key and one usage flag, and returns the attributes. Their id and
 * lifetime stay as they are. The policy also permits export and copying, and verifying or encrypting if it can sign or
 * decrypt.
 * @when HAS_PK
 */
export function mbedtls_pk_get_psa_attributes(
  pk: mbedtls_pk_context,
  usage: number,
  attributes: psa_key_attributes_t = {},
): psa_key_attributes_t {
  const contents = fileKeyIn(pk);
  const key = contents.$heldKey;
  const isOneFlag = !(checkUint32(usage) & (usage - 1));
  ensure(isOneFlag && (usage & PUBLIC_USAGES || isKeyPair(key.$type)));
  const alg = isRsa(key) ? rsaPolicy(key, usage) : eccPolicy(contents, usage);
  const flags = usage | counterpartOf(usage) | usages.PSA_KEY_USAGE_EXPORT | usages.PSA_KEY_USAGE_COPY;
  change(attributes, () => {
    attributes.type = usage & PUBLIC_USAGES ? publicTypeOf(key.$type) : key.$type;
    attributes.bits = key.$bits;
    attributes.usage = usages.withImpliedUsage(flags);
    attributes.alg = alg;
    attributes.alg2 = algs.PSA_ALG_NONE;
  });
  return attributes;
}

/** Makes a PSA key of the context's key, or of its public key, as the type says. Returns its id. @when HAS_PK */
export function mbedtls_pk_import_into_psa(pk: mbedtls_pk_context, attributes: psa_key_attributes_t): number {
  const type = readAttributes(attributes).$type;
  const wantsPublic = isPublicKey(type);
  const key = wantsPublic ? fileKeyIn(pk).$heldKey : keyPairIn(pk);
  ensure(type === (wantsPublic ? publicTypeOf(key.$type) : key.$type));
  return psa_import_key(attributes, wantsPublic ? exportPublicKey(key) : key.$data);
}

function copyFromPsa(id: number, publicOnly: boolean): FileKey {
  const { type, bits, alg } = psa_get_key_attributes(id);
  ensure(isRsaKey(type) || isEccKey(type));
  const key = withSecret(publicOnly ? psa_export_public_key(id) : psa_export_key(id), (data) =>
    checkedKey(publicOnly ? publicTypeOf(type) : type, bits, data),
  );
  key.$alg = alg;
  return { $heldKey: key, $isForEcdhAlone: false };
}

/** Copies an RSA or ECC key that can be exported into an empty context. @when HAS_PK */
export function mbedtls_pk_copy_from_psa(key_id: number, pk: mbedtls_pk_context): void {
  fill(pk, () => copyFromPsa(key_id, false));
}

/** Copies the public key of any RSA or ECC key into an empty context. @when HAS_PK */
export function mbedtls_pk_copy_public_from_psa(key_id: number, pk: mbedtls_pk_context): void {
  fill(pk, () => copyFromPsa(key_id, true));
}
