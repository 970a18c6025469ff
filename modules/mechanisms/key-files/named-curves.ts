/** The config's curves by their object identifiers (RFC 5480, RFC 5639, RFC 8410 and SEC 2). */
import { familyOf } from '../../api/key-kinds.js';
import { PSA_ECC_FAMILY_BRAINPOOL_P_R1, PSA_ECC_FAMILY_SECP_K1, PSA_ECC_FAMILY_SECP_R1 } from '../../api/key-types.js';
import { PSA_ECC_FAMILY_MONTGOMERY, PSA_ECC_FAMILY_TWISTED_EDWARDS } from '../../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ensure } from '../../base/errors.js';
import type { KeyDraft } from '../../base/key.js';
import { WANT } from '../../config.js';
import * as curves from '../../primitives/curve/weierstrass-parameters.js';
import { ansiX962, certicom, isOid, type Oid } from './oids.js';

export interface NamedCurve {
  readonly $oid: Oid;
  readonly $family: number;
  readonly $keyBits: number;
  /** Missing for the curves of RFC 8410. */
  readonly $equation: (() => curves.WeierstrassParameters) | undefined;
}

const brainpool = (arc: number): Oid => [0x2b, 36, 3, 3, 2, 8, 1, 1, arc];
const rfc8410 = (arc: number): Oid => [0x2b, 101, arc];

function namedCurves(): NamedCurve[] {
  const list: NamedCurve[] = [];
  const name = (oid: Oid, family: number, bits: number, equation?: NamedCurve['$equation']): number =>
    list.push({ $oid: oid, $family: family, $keyBits: bits, $equation: equation });
  if (WANT.ECC_SECP_R1_192) name(ansiX962([3, 1, 1]), PSA_ECC_FAMILY_SECP_R1, 192, curves.secp192r1);
  if (WANT.ECC_SECP_R1_224) name(certicom([0, 33]), PSA_ECC_FAMILY_SECP_R1, 224, curves.secp224r1);
  if (WANT.ECC_SECP_R1_256) name(ansiX962([3, 1, 7]), PSA_ECC_FAMILY_SECP_R1, 256, curves.secp256r1);
  if (WANT.ECC_SECP_R1_384) name(certicom([0, 34]), PSA_ECC_FAMILY_SECP_R1, 384, curves.secp384r1);
  if (WANT.ECC_SECP_R1_521) name(certicom([0, 35]), PSA_ECC_FAMILY_SECP_R1, 521, curves.secp521r1);
  if (WANT.ECC_SECP_K1_192) name(certicom([0, 31]), PSA_ECC_FAMILY_SECP_K1, 192, curves.secp192k1);
  if (WANT.ECC_SECP_K1_224) name(certicom([0, 32]), PSA_ECC_FAMILY_SECP_K1, 225, curves.secp224k1);
  if (WANT.ECC_SECP_K1_256) name(certicom([0, 10]), PSA_ECC_FAMILY_SECP_K1, 256, curves.secp256k1);
  if (WANT.ECC_BRAINPOOL_P_R1_256) name(brainpool(7), PSA_ECC_FAMILY_BRAINPOOL_P_R1, 256, curves.brainpoolP256r1);
  if (WANT.ECC_BRAINPOOL_P_R1_384) name(brainpool(11), PSA_ECC_FAMILY_BRAINPOOL_P_R1, 384, curves.brainpoolP384r1);
  if (WANT.ECC_BRAINPOOL_P_R1_512) name(brainpool(13), PSA_ECC_FAMILY_BRAINPOOL_P_R1, 512, curves.brainpoolP512r1);
  if (WANT.ECC_MONTGOMERY_255) name(rfc8410(110), PSA_ECC_FAMILY_MONTGOMERY, 255);
  if (WANT.ECC_MONTGOMERY_448) name(rfc8410(111), PSA_ECC_FAMILY_MONTGOMERY, 448);
  if (WANT.ECC_TWISTED_EDWARDS_255) name(rfc8410(112), PSA_ECC_FAMILY_TWISTED_EDWARDS, 255);
  if (WANT.ECC_TWISTED_EDWARDS_448) name(rfc8410(113), PSA_ECC_FAMILY_TWISTED_EDWARDS, 448);
  return list;
}

function findCurve(matches: (curve: NamedCurve) => boolean): NamedCurve {
  const curve = namedCurves().filter(matches)[0];
  ensure(curve, PSA_ERROR_NOT_SUPPORTED);
  return curve;
}

export function curveNamed(oid: Uint8Array): NamedCurve {
  return findCurve((curve) => isOid(oid, curve.$oid));
}

export function namedCurveOf(key: KeyDraft): NamedCurve {
  return findCurve((curve) => curve.$family === familyOf(key.$type) && curve.$keyBits === key.$bits);
}
