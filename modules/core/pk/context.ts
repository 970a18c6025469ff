/** Mbed TLS's PK context, which holds a key on its way between a file and the key store. */
import { familyOf, isKeyPair, publicTypeOf } from '../../api/key-kinds.js';
import { bitsToBytes } from '../../api/key-sizes.js';
import { PSA_ECC_FAMILY_SECP_K1 } from '../../api/key-types.js';
import { checkUint32 } from '../../base/arguments.js';
import { equalBytes, wipe } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import type { Key } from '../../base/key.js';
import { WANT } from '../../config.js';
import { exportPublicKey } from '../../dispatch/keys.js';
import { isRsa } from '../../mechanisms/key-files/algorithm-identifier.js';
import type { FileKey } from '../../mechanisms/key-files/file-key.js';

/** The type of an empty context. @when HAS_PK */
export const MBEDTLS_PK_NONE = 0;
/** The type of an RSA key. @when HAS_PK */
export const MBEDTLS_PK_RSA = 1;
/** The type of a key on any elliptic curve. @when HAS_PK */
export const MBEDTLS_PK_ECKEY = 2;
/** The type of an ECC key that its file restricts to ECDH. @when HAS_PK */
export const MBEDTLS_PK_ECKEY_DH = 3;
/** For `mbedtls_pk_can_do`: an ECC key that is not restricted to ECDH. @when HAS_PK */
export const MBEDTLS_PK_ECDSA = 4;
/** For `mbedtls_pk_can_do`: any RSA key. @when HAS_PK */
export const MBEDTLS_PK_RSASSA_PSS = 6;

/** Holds an RSA or ECC key outside the key store, or is empty. @opaque */
export interface mbedtls_pk_context {
  readonly $isPkContext: boolean;
  $fileKey: FileKey | undefined;
}

/** Checks that a caller's argument is a context. */
function contentsOf(context: mbedtls_pk_context): FileKey | undefined {
  ensure(context && context.$isPkContext && !Object.isFrozen(context));
  return context.$fileKey;
}

export function fileKeyIn(context: mbedtls_pk_context): FileKey {
  const contents = contentsOf(context);
  ensure(contents);
  return contents;
}

export function keyPairIn(context: mbedtls_pk_context): Key {
  const key = fileKeyIn(context).$heldKey;
  ensure(isKeyPair(key.$type));
  return key;
}

/** Puts a key in an empty context, which stays empty if `read` fails. */
export function fill(context: mbedtls_pk_context, read: () => FileKey): void {
  ensure(!contentsOf(context));
  context.$fileKey = read();
}

/** An empty context. @when HAS_PK */
export function mbedtls_pk_init(): mbedtls_pk_context {
  return { $isPkContext: true, $fileKey: undefined };
}

/** Wipes the context's key, and leaves it empty and ready for another. @when HAS_PK */
export function mbedtls_pk_free(ctx: mbedtls_pk_context): void {
  const contents = contentsOf(ctx);
  if (contents) wipe(contents.$heldKey.$data);
  ctx.$fileKey = undefined;
}

/** `MBEDTLS_PK_RSA`, `MBEDTLS_PK_ECKEY`, `MBEDTLS_PK_ECKEY_DH` or `MBEDTLS_PK_NONE`. @when HAS_PK */
export function mbedtls_pk_get_type(ctx: mbedtls_pk_context): number {
  const contents = contentsOf(ctx);
  if (!contents) return MBEDTLS_PK_NONE;
  if (isRsa(contents.$heldKey)) return MBEDTLS_PK_RSA;
  return contents.$isForEcdhAlone ? MBEDTLS_PK_ECKEY_DH : MBEDTLS_PK_ECKEY;
}

/** `RSA`, `EC`, `EC_DH`, or `invalid PK` for an empty context. @when HAS_PK */
export function mbedtls_pk_get_name(ctx: mbedtls_pk_context): string {
  return ['invalid PK', 'RSA', 'EC', 'EC_DH'][mbedtls_pk_get_type(ctx)];
}

/** The bits of the modulus or of the curve's field; 0 for an empty context. @when HAS_PK */
export function mbedtls_pk_get_bitlen(ctx: mbedtls_pk_context): number {
  const key = contentsOf(ctx)?.$heldKey;
  if (!key) return 0;
  // PSA gives secp224k1 the size of its order.
  return WANT.ECC_SECP_K1_224 && familyOf(key.$type) === PSA_ECC_FAMILY_SECP_K1 ? key.$bits & ~1 : key.$bits;
}

/** `mbedtls_pk_get_bitlen` in bytes, rounded up. @when HAS_PK */
export function mbedtls_pk_get_len(ctx: mbedtls_pk_context): number {
  return bitsToBytes(mbedtls_pk_get_bitlen(ctx));
}

/** Whether the key can serve as one of this `MBEDTLS_PK_*` type. @when HAS_PK */
export function mbedtls_pk_can_do(ctx: mbedtls_pk_context, type: number): boolean {
  const own = mbedtls_pk_get_type(ctx);
  checkUint32(type);
  if (own === MBEDTLS_PK_RSA) return type === MBEDTLS_PK_RSA || type === MBEDTLS_PK_RSASSA_PSS;
  if (type === MBEDTLS_PK_ECDSA) return own === MBEDTLS_PK_ECKEY;
  return own !== MBEDTLS_PK_NONE && (type === MBEDTLS_PK_ECKEY || type === MBEDTLS_PK_ECKEY_DH);
}

/** Throws `PSA_ERROR_INVALID_ARGUMENT` unless `pub` holds the public key of the pair in `prv`. @when HAS_PK_PAIRS */
export function mbedtls_pk_check_pair(pub: mbedtls_pk_context, prv: mbedtls_pk_context): void {
  const claimed = fileKeyIn(pub).$heldKey;
  const pair = keyPairIn(prv);
  ensure(publicTypeOf(claimed.$type) === publicTypeOf(pair.$type));
  ensure(equalBytes(exportPublicKey(claimed), exportPublicKey(pair)));
}
