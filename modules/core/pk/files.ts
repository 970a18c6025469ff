/** Mbed TLS's functions that read and write key files. */
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { checkBytes } from '../../base/arguments.js';
import { newBytes, withSecret } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { encodePem, SPKI_LABEL } from '../../mechanisms/key-files/pem.js';
import { readPrivateKey } from '../../mechanisms/key-files/read-private.js';
import { readPublicKey } from '../../mechanisms/key-files/read-public.js';
import { privateLabelOf, writePrivateKey, writePublicKey } from '../../mechanisms/key-files/write.js';
import { fileKeyIn, fill, keyPairIn, type mbedtls_pk_context } from './context.js';

/** Room for a key among a long chain of certificates. */
const MAX_FILE_LENGTH = 0x100000;

function checkFile(file: Uint8Array): Uint8Array {
  ensure(checkBytes(file).length <= MAX_FILE_LENGTH, PSA_ERROR_NOT_SUPPORTED);
  return file;
}

/**
 * Reads a private key in PKCS#8, SEC 1 or PKCS#1 into an empty context. An encrypted key is
 * `PSA_ERROR_NOT_PERMITTED` with no password, and `PSA_ERROR_INVALID_PADDING` with a wrong one.
 * @when HAS_PK_PAIRS && OPTION.MBEDTLS_PK_PARSE_C
 */
export function mbedtls_pk_parse_key(ctx: mbedtls_pk_context, key: Uint8Array, pwd?: Uint8Array | null): void {
  fill(ctx, () => readPrivateKey(checkFile(key), checkBytes(pwd ?? newBytes(0))));
}

/** Reads a public key in SPKI or PKCS#1 into an empty context. @when HAS_PK && OPTION.MBEDTLS_PK_PARSE_C */
export function mbedtls_pk_parse_public_key(ctx: mbedtls_pk_context, key: Uint8Array): void {
  fill(ctx, () => readPublicKey(checkFile(key)));
}

/**
 * The private key, not encrypted: PKCS#1 for RSA, SEC 1 for a Weierstrass curve, PKCS#8 for any other.
 * @when HAS_PK_PAIRS && OPTION.MBEDTLS_PK_WRITE_C
 */
export function mbedtls_pk_write_key_der(ctx: mbedtls_pk_context): Uint8Array {
  return writePrivateKey(keyPairIn(ctx));
}

/** The public key as a SubjectPublicKeyInfo. @when HAS_PK && OPTION.MBEDTLS_PK_WRITE_C */
export function mbedtls_pk_write_pubkey_der(ctx: mbedtls_pk_context): Uint8Array {
  return writePublicKey(fileKeyIn(ctx));
}

/**
 * `mbedtls_pk_write_key_der` as PEM: ASCII bytes, with no final NUL.
 * @when HAS_PK_PAIRS && OPTION.MBEDTLS_PK_WRITE_C && OPTION.MBEDTLS_PEM_WRITE_C
 */
export function mbedtls_pk_write_key_pem(ctx: mbedtls_pk_context): Uint8Array {
  const key = keyPairIn(ctx);
  return withSecret(writePrivateKey(key), (der) => encodePem(der, privateLabelOf(key)));
}

/**
 * `mbedtls_pk_write_pubkey_der` as PEM: ASCII bytes, with no final NUL.
 * @when HAS_PK && OPTION.MBEDTLS_PK_WRITE_C && OPTION.MBEDTLS_PEM_WRITE_C
 */
export function mbedtls_pk_write_pubkey_pem(ctx: mbedtls_pk_context): Uint8Array {
  return encodePem(mbedtls_pk_write_pubkey_der(ctx), SPKI_LABEL);
}
