/** Writes keys in the formats that Mbed TLS picks. */
import { concat, copyOf } from '../../base/bytes.js';
import type { Key } from '../../base/key.js';
import { exportPublicKey } from '../../dispatch/keys.js';
import { isWeierstrassKey } from '../ecc/families.js';
import { CONSTRUCTED_FIELD, INTEGER, OCTET_STRING } from '../der/tags.js';
import { derBitString, derElement, derSequence, type Der } from '../der/writer.js';
import { derAlgorithm, derOid, isRsa } from './algorithm-identifier.js';
import type { FileKey } from './file-key.js';
import { namedCurveOf } from './named-curves.js';
import { PKCS1_PRIVATE_LABEL, PKCS8_LABEL, SEC1_LABEL } from './pem.js';

const derVersion = (version: number): Der => derElement(INTEGER, [[version]]);

/** A SubjectPublicKeyInfo. */
export function writePublicKey({ $heldKey: key, $isForEcdhAlone }: FileKey): Uint8Array {
  return concat(derSequence([derAlgorithm(key, $isForEcdhAlone), derBitString(exportPublicKey(key))]));
}

/** PKCS#1 for RSA, SEC 1 for a Weierstrass curve, and PKCS#8 for the curves of RFC 8410, which have nothing else. */
export function writePrivateKey(key: Key): Uint8Array {
  if (isRsa(key)) return copyOf(key.$data);
  const secret = derElement(OCTET_STRING, [key.$data]);
  if (!isWeierstrassKey(key.$type)) {
    return concat(derSequence([derVersion(0), derAlgorithm(key, false), derElement(OCTET_STRING, secret)]));
  }
  const curve = derElement(CONSTRUCTED_FIELD, derOid(namedCurveOf(key).$oid));
  const publicKey = derElement(CONSTRUCTED_FIELD + 1, derBitString(exportPublicKey(key)));
  return concat(derSequence([derVersion(1), secret, curve, publicKey]));
}

/** The PEM label of what `writePrivateKey` gives. */
export function privateLabelOf(key: Key): string {
  if (isRsa(key)) return PKCS1_PRIVATE_LABEL;
  return isWeierstrassKey(key.$type) ? SEC1_LABEL : PKCS8_LABEL;
}
