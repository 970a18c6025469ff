/** Reads private keys: PKCS#8 (RFC 5958), SEC 1 (RFC 5915) and PKCS#1, in DER or PEM. */
import { bitsToBytes } from '../../api/key-sizes.js';
import { PSA_ERROR_INVALID_ARGUMENT, PSA_ERROR_INVALID_PADDING, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { equalBytes, newBytes, range, wipeOnFailure, withSecret } from '../../base/bytes.js';
import { ensure, fail } from '../../base/errors.js';
import { OPTION, WANT } from '../../config.js';
import { exportPublicKey } from '../../dispatch/keys.js';
import { HAS_EDWARDS, HAS_HASH, HAS_MONTGOMERY, HAS_WEIERSTRASS } from '../../features.js';
import { nextTag, parseSequence, readAll, readBitString, readElement, readerOf, readNumber } from '../der/reader.js';
import { readSequence, type DerReader } from '../der/reader.js';
import { CONSTRUCTED_FIELD, INTEGER, OCTET_STRING, PRIMITIVE_FIELD, SEQUENCE } from '../der/tags.js';
import { readAlgorithm, readWeierstrassCurve, rsaAlgorithm, type KeyAlgorithm } from './algorithm-identifier.js';
import { compress, isCompressed } from './compressed-points.js';
import { fileKey, type FileKey } from './file-key.js';
import { decryptPkcs8 } from './pbes2.js';
import { decodePem, ENCRYPTED_PKCS8_LABEL, PKCS1_PRIVATE_LABEL, PKCS8_LABEL, SEC1_LABEL } from './pem.js';

const SEC1_VERSION = 1;
/** The version of PKCS#8 that may hold the public key too. */
const PKCS8_V2 = 1;

/** Passes a key on unless the file also holds a public key that is not its own. */
function matching(pair: FileKey, stated: Uint8Array | undefined): FileKey {
  if (stated) {
    wipeOnFailure(pair.$heldKey.$data, () => {
      const actual = exportPublicKey(pair.$heldKey);
      const isShort = HAS_WEIERSTRASS && stated.length < actual.length && isCompressed(stated);
      ensure(equalBytes(stated, isShort ? compress(actual) : actual));
    });
  }
  return pair;
}

/** Some writers drop a scalar's leading zeros, or add one. */
function withLength(scalar: Uint8Array, length: number): Uint8Array {
  const excess = Math.max(scalar.length - length, 0);
  ensure(equalBytes(range(scalar, 0, excess), newBytes(excess)));
  const padded = newBytes(length);
  padded.set(range(scalar, excess), length + excess - scalar.length);
  return padded;
}

/** Reads the tagged field of a SEC 1 key with this number, if it comes next. */
function optionalField<Result>(
  reader: DerReader,
  number: number,
  read: (field: DerReader) => Result,
): Result | undefined {
  const tag = CONSTRUCTED_FIELD + number;
  return nextTag(reader) === tag ? readAll(readElement(reader, tag), read) : undefined;
}

/** `outer` is the algorithm of the PKCS#8 structure that holds it, if one does. */
function readSec1(der: Uint8Array, outer?: KeyAlgorithm): FileKey {
  ensure(WANT.KEY_TYPE_ECC_KEY_PAIR_BASIC && HAS_WEIERSTRASS, PSA_ERROR_NOT_SUPPORTED);
  const { $secret, $statedCurve, $statedPublic } = parseSequence(der, (reader) => {
    ensure(readNumber(reader) === SEC1_VERSION);
    return {
      $secret: readElement(reader, OCTET_STRING),
      $statedCurve: optionalField(reader, 0, readWeierstrassCurve),
      $statedPublic: optionalField(reader, 1, (field) => readBitString(field)),
    };
  });
  const curve = outer?.$namedCurve || $statedCurve;
  ensure(curve);
  ensure(!$statedCurve || ($statedCurve.$family === curve.$family && $statedCurve.$keyBits === curve.$keyBits));
  const algorithm = outer || { $namedCurve: curve, $isForEcdhAlone: false };
  return withSecret(withLength($secret, bitsToBytes(curve.$keyBits)), (scalar) =>
    matching(fileKey(algorithm, true, scalar), $statedPublic),
  );
}

function readPkcs1(der: Uint8Array): FileKey {
  ensure(WANT.KEY_TYPE_RSA_KEY_PAIR_BASIC, PSA_ERROR_NOT_SUPPORTED);
  return fileKey(rsaAlgorithm(), true, der);
}

/** The privateKey field of PKCS#8. */
function readInnerKey(algorithm: KeyAlgorithm, der: Uint8Array): FileKey {
  const curve = algorithm.$namedCurve;
  if (!curve) return readPkcs1(der);
  if (!(HAS_MONTGOMERY || HAS_EDWARDS) || curve.$equation) return readSec1(der, algorithm);
  return fileKey(algorithm, true, readAll(der, (reader) => readElement(reader, OCTET_STRING)));
}

function readPkcs8(der: Uint8Array): FileKey {
  const { $keyAlgorithm, $secret, $statedPublic } = parseSequence(der, (reader) => {
    const version = readNumber(reader);
    ensure(version <= PKCS8_V2);
    const algorithm = readSequence(reader, readAlgorithm);
    const secret = readElement(reader, OCTET_STRING);
    // Attributes, such as a name, mean nothing to PSA.
    if (nextTag(reader) === CONSTRUCTED_FIELD) readElement(reader, CONSTRUCTED_FIELD);
    const publicKey = version === PKCS8_V2 && nextTag(reader) ? readBitString(reader, PRIMITIVE_FIELD + 1) : undefined;
    return { $keyAlgorithm: algorithm, $secret: secret, $statedPublic: publicKey };
  });
  return matching(readInnerKey($keyAlgorithm, $secret), $statedPublic);
}

function readEncryptedPkcs8(der: Uint8Array, password: Uint8Array): FileKey {
  ensure(
    OPTION.MBEDTLS_PKCS5_C && HAS_HASH && WANT.KEY_TYPE_AES && !OPTION.MBEDTLS_BLOCK_CIPHER_NO_DECRYPT,
    PSA_ERROR_NOT_SUPPORTED,
  );
  return withSecret(decryptPkcs8(der, password), (plain) => {
    try {
      readAll(plain, (reader) => readElement(reader, SEQUENCE));
    } catch {
      // One wrong password in 256 leaves a valid padding.
      fail(PSA_ERROR_INVALID_PADDING);
    }
    return readPkcs8(plain);
  });
}

/** Tells the formats apart by their first two members, and names them as PEM does. */
function labelOf(der: Uint8Array): string {
  const reader = readerOf(readElement(readerOf(der), SEQUENCE));
  if (nextTag(reader) === SEQUENCE) return ENCRYPTED_PKCS8_LABEL;
  readElement(reader, INTEGER);
  if (nextTag(reader) === INTEGER) return PKCS1_PRIVATE_LABEL;
  if (nextTag(reader) === OCTET_STRING) return SEC1_LABEL;
  return nextTag(reader) === SEQUENCE ? PKCS8_LABEL : fail(PSA_ERROR_INVALID_ARGUMENT);
}

function readFormat(label: string, der: Uint8Array, password: Uint8Array): FileKey {
  if (label === PKCS1_PRIVATE_LABEL) return readPkcs1(der);
  if (label === SEC1_LABEL) return readSec1(der);
  return label === PKCS8_LABEL ? readPkcs8(der) : readEncryptedPkcs8(der, password);
}

/** An empty password is none. */
export function readPrivateKey(file: Uint8Array, password: Uint8Array): FileKey {
  if (OPTION.MBEDTLS_PEM_PARSE_C) {
    for (const label of [PKCS1_PRIVATE_LABEL, SEC1_LABEL, PKCS8_LABEL, ENCRYPTED_PKCS8_LABEL]) {
      const der = decodePem(file, label);
      if (der) return withSecret(der, () => readFormat(label, der, password));
    }
  }
  return readFormat(labelOf(file), file, password);
}
