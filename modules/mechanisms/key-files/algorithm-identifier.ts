/** The AlgorithmIdentifier that gives the kind of a key in SPKI and PKCS#8 (RFC 3279, RFC 5480 and RFC 8410). */
import { isRsaKey } from '../../api/key-kinds.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ensure } from '../../base/errors.js';
import type { KeyDraft } from '../../base/key.js';
import { WANT } from '../../config.js';
import { HAS_EDWARDS, HAS_MONTGOMERY, HAS_WEIERSTRASS } from '../../features.js';
import { nextTag, readElement, type DerReader } from '../der/reader.js';
import { NULL, OID, SEQUENCE } from '../der/tags.js';
import { derElement, derSequence, type Der } from '../der/writer.js';
import { curveNamed, namedCurveOf, type NamedCurve } from './named-curves.js';
import { ecDh, ecPublicKey, isOid, rsaEncryption, type Oid } from './oids.js';

export interface KeyAlgorithm {
  /** Missing for RSA. */
  readonly $namedCurve: NamedCurve | undefined;
  readonly $isForEcdhAlone: boolean;
}

export function rsaAlgorithm(): KeyAlgorithm {
  return { $namedCurve: undefined, $isForEcdhAlone: false };
}

export function isRsa(key: KeyDraft): boolean {
  return WANT.KEY_TYPE_RSA_PUBLIC_KEY && (!WANT.KEY_TYPE_ECC_PUBLIC_KEY || isRsaKey(key.$type));
}

/** Passes over parameters that are NULL or left out. */
export function skipNull(reader: DerReader): void {
  if (nextTag(reader) === NULL) ensure(!readElement(reader, NULL).length);
}

/** ECParameters. A curve that is spelled out in numbers is refused, as RFC 5480 has it. */
export function readWeierstrassCurve(reader: DerReader): NamedCurve {
  ensure(nextTag(reader) !== SEQUENCE, PSA_ERROR_NOT_SUPPORTED);
  const curve = curveNamed(readElement(reader, OID));
  ensure(curve.$equation);
  return curve;
}

/** Reads the members of the identifier. */
export function readAlgorithm(reader: DerReader): KeyAlgorithm {
  const oid = readElement(reader, OID);
  if (WANT.KEY_TYPE_RSA_PUBLIC_KEY && isOid(oid, rsaEncryption())) {
    skipNull(reader);
    return rsaAlgorithm();
  }
  ensure(WANT.KEY_TYPE_ECC_PUBLIC_KEY, PSA_ERROR_NOT_SUPPORTED);
  if (HAS_WEIERSTRASS && (isOid(oid, ecPublicKey()) || isOid(oid, ecDh()))) {
    return { $namedCurve: readWeierstrassCurve(reader), $isForEcdhAlone: isOid(oid, ecDh()) };
  }
  ensure(HAS_MONTGOMERY || HAS_EDWARDS, PSA_ERROR_NOT_SUPPORTED);
  const curve = curveNamed(oid);
  ensure(!curve.$equation, PSA_ERROR_NOT_SUPPORTED);
  return { $namedCurve: curve, $isForEcdhAlone: false };
}

export function derOid(oid: Oid): Der {
  return derElement(OID, [oid]);
}

export function derAlgorithm(key: KeyDraft, isForEcdhAlone: boolean): Der {
  if (isRsa(key)) return derSequence([derOid(rsaEncryption()), derElement(NULL, [])]);
  const curve = namedCurveOf(key);
  if (!HAS_WEIERSTRASS || !curve.$equation) return derSequence([derOid(curve.$oid)]);
  return derSequence([derOid(isForEcdhAlone ? ecDh() : ecPublicKey()), derOid(curve.$oid)]);
}
