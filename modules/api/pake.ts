/** The primitives, roles and steps of a password-authenticated key exchange. */
import { checkUint32 } from '../base/arguments.js';
import { ensure } from '../base/errors.js';

/** A PAKE on an elliptic curve. @when HAS_PAKE */
export const PSA_PAKE_PRIMITIVE_TYPE_ECC = 0x01;
/** A PAKE on a finite field, which no algorithm here supports. @when HAS_PAKE */
export const PSA_PAKE_PRIMITIVE_TYPE_DH = 0x02;

/** The exchange proves that the peer has the same key: SPAKE2+. @when HAS_PAKE */
export const PSA_PAKE_CONFIRMED_KEY = 0;
/** The exchange leaves that proof to the application: J-PAKE. @when HAS_PAKE */
export const PSA_PAKE_UNCONFIRMED_KEY = 1;

/** No role, as in J-PAKE. @when HAS_PAKE */
export const PSA_PAKE_ROLE_NONE = 0x00;
/** The first peer of a balanced PAKE that has roles. @when HAS_PAKE */
export const PSA_PAKE_ROLE_FIRST = 0x01;
/** The second peer of a balanced PAKE that has roles. @when HAS_PAKE */
export const PSA_PAKE_ROLE_SECOND = 0x02;
/** The client of an augmented PAKE: SPAKE2+'s prover. @when HAS_PAKE */
export const PSA_PAKE_ROLE_CLIENT = 0x11;
/** The server of an augmented PAKE: SPAKE2+'s verifier. @when HAS_PAKE */
export const PSA_PAKE_ROLE_SERVER = 0x12;

/** A key share: an uncompressed point. @when HAS_PAKE */
export const PSA_PAKE_STEP_KEY_SHARE = 0x01;
/** The commitment of a Schnorr proof: an uncompressed point. @when HAS_PAKE */
export const PSA_PAKE_STEP_ZK_PUBLIC = 0x02;
/** The response of a Schnorr proof: a big-endian number. @when HAS_PAKE */
export const PSA_PAKE_STEP_ZK_PROOF = 0x03;
/** A key confirmation value: a MAC. @when HAS_PAKE */
export const PSA_PAKE_STEP_CONFIRM = 0x04;

const BITS_FIELD = 0xffff;

export function eccPrimitive(family: number, bits: number): number {
  return (PSA_PAKE_PRIMITIVE_TYPE_ECC << 24) | (family << 16) | bits;
}

/** The group that a PAKE runs on, or 0 if `pake_bits` is above 65,535. @when HAS_PAKE */
export function PSA_PAKE_PRIMITIVE(pake_type: number, pake_family: number, pake_bits: number): number {
  ensure(checkUint32(pake_type) <= 0xff && checkUint32(pake_family) <= 0xff);
  return checkUint32(pake_bits) > BITS_FIELD ? 0 : ((pake_type << 24) | (pake_family << 16) | pake_bits) >>> 0;
}

/** A primitive's `PSA_PAKE_PRIMITIVE_TYPE_*`. @when HAS_PAKE */
export function PSA_PAKE_PRIMITIVE_GET_TYPE(pake_primitive: number): number {
  return checkUint32(pake_primitive) >>> 24;
}

/** A primitive's family of curves or groups. @when HAS_PAKE */
export function PSA_PAKE_PRIMITIVE_GET_FAMILY(pake_primitive: number): number {
  return (checkUint32(pake_primitive) >> 16) & 0xff;
}

/** A primitive's size in bits. @when HAS_PAKE */
export function PSA_PAKE_PRIMITIVE_GET_BITS(pake_primitive: number): number {
  return checkUint32(pake_primitive) & BITS_FIELD;
}
