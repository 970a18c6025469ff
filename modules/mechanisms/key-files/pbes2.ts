/** Decrypts PKCS#8 keys that a password protects with PBES2, PBKDF2 and AES-CBC (RFC 8018, appendices A and B). */
import * as algs from '../../api/algorithms.js';
import { PSA_KEY_TYPE_AES } from '../../api/key-types.js';
import { PSA_ERROR_NOT_PERMITTED, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { withSecret } from '../../base/bytes.js';
import { ensure, fail } from '../../base/errors.js';
import { OPTION, WANT } from '../../config.js';
import { decryptCbcPkcs7 } from '../cipher/cbc-pkcs7.js';
import { nextTag, parseSequence, readElement, readNumber, readSequence, type DerReader } from '../der/reader.js';
import { INTEGER, OCTET_STRING, OID } from '../der/tags.js';
import { pbkdf2 } from '../derivation/pbkdf2.js';
import { skipNull } from './algorithm-identifier.js';
import { isOid, nistAlgorithm, rsadsi, type Oid } from './oids.js';

/** A file sets the work, so there is a limit. It is above OWASP's advice for every hash. */
const MAX_ITERATIONS = 2_000_000;
const AES_BLOCK_LENGTH = 16;

interface Stretching {
  readonly $salt: Uint8Array;
  readonly $iterations: number;
  /** If the file states it. */
  readonly $derivedLength: number | undefined;
  readonly $prfHash: number;
}

function expectOid(reader: DerReader, oid: Oid): void {
  ensure(isOid(readElement(reader, OID), oid), PSA_ERROR_NOT_SUPPORTED);
}

/** The hash of an HMAC. */
function readPrf(reader: DerReader): number {
  const oid = readElement(reader, OID);
  skipNull(reader);
  if (WANT.ALG_SHA_1 && isOid(oid, rsadsi([2, 7]))) return algs.PSA_ALG_SHA_1;
  if (WANT.ALG_SHA_224 && isOid(oid, rsadsi([2, 8]))) return algs.PSA_ALG_SHA_224;
  if (WANT.ALG_SHA_256 && isOid(oid, rsadsi([2, 9]))) return algs.PSA_ALG_SHA_256;
  if (WANT.ALG_SHA_384 && isOid(oid, rsadsi([2, 10]))) return algs.PSA_ALG_SHA_384;
  if (WANT.ALG_SHA_512 && isOid(oid, rsadsi([2, 11]))) return algs.PSA_ALG_SHA_512;
  if (WANT.ALG_SHA_512_224 && isOid(oid, rsadsi([2, 12]))) return algs.PSA_ALG_SHA_512_224;
  if (WANT.ALG_SHA_512_256 && isOid(oid, rsadsi([2, 13]))) return algs.PSA_ALG_SHA_512_256;
  if (WANT.ALG_SHA3_224 && isOid(oid, nistAlgorithm([2, 13]))) return algs.PSA_ALG_SHA3_224;
  if (WANT.ALG_SHA3_256 && isOid(oid, nistAlgorithm([2, 14]))) return algs.PSA_ALG_SHA3_256;
  if (WANT.ALG_SHA3_384 && isOid(oid, nistAlgorithm([2, 15]))) return algs.PSA_ALG_SHA3_384;
  if (WANT.ALG_SHA3_512 && isOid(oid, nistAlgorithm([2, 16]))) return algs.PSA_ALG_SHA3_512;
  if (WANT.ALG_RIPEMD160 && isOid(oid, [0x2b, 6, 1, 5, 5, 8, 1, 4])) return algs.PSA_ALG_RIPEMD160;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

function readPbkdf2(reader: DerReader): Stretching {
  expectOid(reader, rsadsi([1, 5, 12]));
  return readSequence(reader, (parameters) => ({
    $salt: readElement(parameters, OCTET_STRING),
    $iterations: readNumber(parameters),
    $derivedLength: nextTag(parameters) === INTEGER ? readNumber(parameters) : undefined,
    $prfHash: nextTag(parameters) ? readSequence(parameters, readPrf) : algs.PSA_ALG_SHA_1,
  }));
}

function aesKeyLength(oid: Uint8Array): number {
  if (isOid(oid, nistAlgorithm([1, 2]))) return 16;
  if (!OPTION.MBEDTLS_AES_ONLY_128_BIT_KEY_LENGTH && isOid(oid, nistAlgorithm([1, 22]))) return 24;
  if (!OPTION.MBEDTLS_AES_ONLY_128_BIT_KEY_LENGTH && isOid(oid, nistAlgorithm([1, 42]))) return 32;
  fail(PSA_ERROR_NOT_SUPPORTED);
}

function readPbes2(reader: DerReader): { $stretching: Stretching; $aesKeyLength: number; $aesIv: Uint8Array } {
  expectOid(reader, rsadsi([1, 5, 13]));
  return readSequence(reader, (parameters) => {
    const stretching = readSequence(parameters, readPbkdf2);
    return readSequence(parameters, (cipher) => ({
      $stretching: stretching,
      $aesKeyLength: aesKeyLength(readElement(cipher, OID)),
      $aesIv: readElement(cipher, OCTET_STRING),
    }));
  });
}

/** The contents of an EncryptedPrivateKeyInfo (RFC 5958, section 3). All of it is checked before the slow part. */
export function decryptPkcs8(der: Uint8Array, password: Uint8Array): Uint8Array {
  const { $pbes2, $encrypted } = parseSequence(der, (reader) => ({
    $pbes2: readSequence(reader, readPbes2),
    $encrypted: readElement(reader, OCTET_STRING),
  }));
  const { $stretching, $aesKeyLength, $aesIv } = $pbes2;
  const { $salt, $iterations, $derivedLength, $prfHash } = $stretching;
  ensure($iterations && ($derivedLength === undefined || $derivedLength === $aesKeyLength));
  ensure($aesIv.length === AES_BLOCK_LENGTH && $encrypted.length && $encrypted.length % AES_BLOCK_LENGTH === 0);
  ensure($iterations <= MAX_ITERATIONS && (WANT.ALG_SHA_1 || $prfHash !== algs.PSA_ALG_SHA_1), PSA_ERROR_NOT_SUPPORTED);
  ensure(password.length, PSA_ERROR_NOT_PERMITTED);
  return withSecret(pbkdf2($prfHash, password, $salt, $iterations, $aesKeyLength), (key) =>
    decryptCbcPkcs7(PSA_KEY_TYPE_AES, key, $aesIv, $encrypted),
  );
}
