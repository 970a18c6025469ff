/** Reads public keys: SubjectPublicKeyInfo (RFC 5280, section 4.1.2.7) and PKCS#1, in DER or PEM. */
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ensure } from '../../base/errors.js';
import { OPTION, WANT } from '../../config.js';
import { HAS_WEIERSTRASS } from '../../features.js';
import { nextTag, parseSequence, readBitString, readElement, readerOf, readSequence } from '../der/reader.js';
import { INTEGER, SEQUENCE } from '../der/tags.js';
import { readAlgorithm, rsaAlgorithm } from './algorithm-identifier.js';
import { decompress, isCompressed } from './compressed-points.js';
import { fileKey, type FileKey } from './file-key.js';
import { decodePem, PKCS1_PUBLIC_LABEL, SPKI_LABEL } from './pem.js';

function readPkcs1(der: Uint8Array): FileKey {
  ensure(WANT.KEY_TYPE_RSA_PUBLIC_KEY, PSA_ERROR_NOT_SUPPORTED);
  return fileKey(rsaAlgorithm(), false, der);
}

function readSpki(der: Uint8Array): FileKey {
  return parseSequence(der, (reader) => {
    const algorithm = readSequence(reader, readAlgorithm);
    const data = readBitString(reader);
    const equation = HAS_WEIERSTRASS && algorithm.$namedCurve?.$equation;
    return fileKey(algorithm, false, equation && isCompressed(data) ? decompress(equation(), data) : data);
  });
}

export function readPublicKey(file: Uint8Array): FileKey {
  if (OPTION.MBEDTLS_PEM_PARSE_C) {
    const pkcs1 = decodePem(file, PKCS1_PUBLIC_LABEL);
    if (pkcs1) return readPkcs1(pkcs1);
    const spki = decodePem(file, SPKI_LABEL);
    if (spki) return readSpki(spki);
  }
  return nextTag(readerOf(readElement(readerOf(file), SEQUENCE))) === INTEGER ? readPkcs1(file) : readSpki(file);
}
